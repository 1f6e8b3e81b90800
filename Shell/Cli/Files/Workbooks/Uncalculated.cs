using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>
/// Tells the formulas of a sheet that were never calculated. A program that only writes workbooks stores no result, or
/// else 0 for each and a request to recalculate. So 0 is true without that request, or beside other results in its
/// column.
/// </summary>
internal sealed class Uncalculated
{
    /// <summary>Whether some formulas store results, so that a column of zeros may be true after all.</summary>
    private readonly bool hasResults;

    public Uncalculated(List<SheetRow> rows, bool mayHavePlaceholders)
    {
        if (!mayHavePlaceholders)
        {
            return;
        }

        var zeros = new Dictionary<int, int>();
        var calculated = new HashSet<int>();
        foreach (var cell in rows.Where(row => row.HasFormula).SelectMany(row => row.Stored()))
        {
            if (cell.Origin == Origin.FormulaWithZero)
            {
                zeros[cell.Column] = zeros.GetValueOrDefault(cell.Column) + 1;
            }
            else if (cell.Origin == Origin.Formula)
            {
                calculated.Add(cell.Column);
            }
        }

        // Where other columns have results, a single 0 is no sign of anything.
        hasResults = calculated.Count > 0;
        var fewest = hasResults ? 2 : 1;
        PlaceholderColumns = [.. zeros.Keys.Except(calculated).Where(column => zeros[column] >= fewest)];
    }

    /// <summary>The columns, from 0, in which a formula's 0 is taken for a placeholder.</summary>
    public HashSet<int> PlaceholderColumns { get; } = [];

    public static string Message(SheetRow row, SheetCell cell) =>
        $"The formula in {AddressOf(row, cell)} was never calculated, so its value is unknown. {Recalculation.Advice}";

    public bool Contains(SheetCell cell) =>
        cell.Origin == Origin.FormulaWithoutValue
        || (cell.Origin == Origin.FormulaWithZero && PlaceholderColumns.Contains(cell.Column));

    /// <summary>Refuses unknown values, in one column or in all. Zeros that may be true get a note.</summary>
    public void Require(IEnumerable<SheetRow> rows, Action<string> note, int? column = null)
    {
        var isNoted = false;
        foreach (var (row, cell) in Among(rows).Where(found => column is null || found.Cell.Column == column))
        {
            if (cell.Origin == Origin.FormulaWithoutValue || !hasResults)
            {
                throw new InputFault(row.Place, Message(row, cell));
            }

            if (!isNoted)
            {
                note(
                    $"The formula in {AddressOf(row, cell)} and all others in its column store 0, "
                        + $"so perhaps they were never calculated. {Recalculation.Advice}"
                );
                isNoted = true;
            }
        }
    }

    public IEnumerable<(SheetRow Row, SheetCell Cell)> Among(IEnumerable<SheetRow> rows) =>
        from row in rows
        where row.HasFormula
        from cell in row.Stored()
        where Contains(cell)
        select (row, cell);

    private static Corner AddressOf(SheetRow row, SheetCell cell) => new(row.Number, cell.Column + 1);
}
