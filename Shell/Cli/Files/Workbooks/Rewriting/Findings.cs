using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Places to name in a note: the first in each column, so that one note can speak for a whole sheet.</summary>
internal sealed class Places
{
    private const int MostNamed = 20;

    private readonly Dictionary<(string Sheet, int Column), string> firsts = [];

    public int Count { get; private set; }

    public void Add(string sheet, Area area)
    {
        Count++;
        if (!firsts.ContainsKey((sheet, area.Left)))
        {
            firsts[(sheet, area.Left)] = sheet.Length == 0 ? $"{area}" : $"{sheet}!{area}";
        }
    }

    public override string ToString() => string.Join(", ", firsts.Values.Take(MostNamed));
}

/// <summary>What the user must be told about a rewritten workbook.</summary>
internal sealed class Findings
{
    public Places Frozen { get; } = new();

    public Places Stale { get; } = new();

    public Places Rules { get; } = new();

    public Places ReadAddedColumns { get; } = new();

    public List<string> Names { get; } = [];

    /// <summary>The list's table, if the added columns could not join it.</summary>
    public Area? TableLeftNarrow { get; set; }

    public IEnumerable<string> Notes()
    {
        if (TableLeftNarrow is { } table)
        {
            yield return $"The added columns are outside the table {table} and its filter, "
                + "as other columns stand between them. Extend the table over them all.";
        }

        if (Frozen.Count > 0)
        {
            yield return $"{Words.Count(Frozen.Count, "formula")} would have given another result in a new row, "
                + $"such as that in {Frozen}. The output has the values instead.";
        }

        if (Stale.Count > 0)
        {
            yield return $"{Words.Count(Stale.Count, "formula")} outside the items may depend on their order, "
                + $"such as that in {Stale}. A spreadsheet works out the new results on opening the output.";
        }

        if (Rules.Count > 0)
        {
            yield return $"A validation or conditional format looks at rows by their position, in {Rules}. "
                + "It may find other values there now.";
        }

        if (Names.Count > 0)
        {
            yield return $"Defined names point to rows that may hold other items now: {string.Join(", ", Names)}.";
        }

        if (ReadAddedColumns.Count > 0)
        {
            yield return $"Formulas read the added columns, such as that in {ReadAddedColumns}. "
                + "Their stored results are out of date until a spreadsheet recalculates them.";
        }
    }
}
