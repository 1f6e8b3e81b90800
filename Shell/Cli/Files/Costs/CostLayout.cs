using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Tells a cost file's form by where the input's colors stand in it.</summary>
internal static class CostLayout
{
    /// <summary>How many rows may stand above the header, and the header itself.</summary>
    public const int TopRows = 21;

    private const int MostShared = 100_000;

    private const string Forms =
        "A cost file has one or two columns of colors and one of costs, or is a matrix with colors along two sides.";

    public static CostReading Read(List<TableRow> rows, CostLabels labels, CostChoices choices)
    {
        if (rows.Count < 2)
        {
            throw new InputFault(null, $"There are no costs. {Forms}");
        }

        var texts = new HashSet<string>(StringComparer.Ordinal);
        rows.ForEach(row => ShareTexts(row.Cells, texts));
        bool HeadsMatrix(TableRow row) => row.Filled.Skip(1).Select(row.TextAt).Count(labels.IsColor) > 1;
        bool HeadsList(TableRow row) => CostHeadings.HeadsList(row) && !HeadsMatrix(row);
        var isList = choices.Columns.Any() || rows.Take(TopRows).Any(HeadsList);
        var matrix = isList
            ? null
            : UnlabeledMatrix.Read(rows, labels, choices.First) ?? CostMatrix.Find(rows, labels)?.Read(choices.First);
        return matrix ?? new CostList(rows, labels, choices).Read() ?? throw NoForm(rows, labels);
    }

    public static string Label(TableRow row, int column) =>
        row.Has(column)
            ? row.TextAt(column)
            : throw new InputFault(
                row.PlaceOf(column),
                "The color is empty. Fill it in, write * for any color, or delete the row if it is a total."
            );

    public static string TextOf(IEnumerable<TableRow> rows) =>
        string.Join(' ', rows.SelectMany(row => row.Filled.Select(row.TextAt)));

    /// <summary>Such a cell is a sign that the row has slipped, as when a decimal comma splits a number.</summary>
    public static void RefuseUnheadedCells(TableRow header, TableRow row, int firstColumn)
    {
        foreach (var column in row.Filled.Where(column => column >= firstColumn && !header.Has(column)))
        {
            throw new InputFault(
                row.PlaceOf(column),
                $"{Words.Quote(row.TextAt(column))} has no heading. "
                    + "Give the column one, or put quotes around a number that holds the separator."
            );
        }
    }

    /// <summary>A large matrix has millions of cells, but few different texts.</summary>
    public static void ShareTexts(Cell[] cells, HashSet<string> texts)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            if (texts.TryGetValue(cells[column].Text, out var shared))
            {
                cells[column] = cells[column] with { Text = shared };
            }
            else if (texts.Count < MostShared)
            {
                texts.Add(cells[column].Text);
            }
        }
    }

    private static InputFault NoForm(List<TableRow> rows, CostLabels labels)
    {
        if (rows.Exists(row => row.Cells.Any(cell => labels.IsColor(cell.Text))))
        {
            return new(null, $"This is no table of costs. {Forms}");
        }

        var example = Words.Quote(rows[^1].TextAt(rows[^1].Filled.First()));
        return new(null, $"No label of this table, such as {example}, is a color of the input. {Forms}");
    }
}
