using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Finds the table that holds the items.</summary>
/// <param name="rows">The sheet's rows.</param>
/// <param name="tables">Its tables.</param>
/// <param name="options">What the user has said.</param>
internal sealed class TableChoice(List<SheetRow> rows, List<Table> tables, ReadOptions options)
{
    private const int MostTitleRows = 20;

    /// <summary>The table with the color column, or else one that fills the sheet; null for a plain list.</summary>
    public Table? OfItems()
    {
        if (options.HasHeader == false)
        {
            return null;
        }

        var headed = tables.Where(table => HeaderOf(table) is not null).OrderBy(table => table.Whole.Top).ToList();
        var exact = headed.FindAll(table => ColorOf(table, IsExact) is not null);
        var named = exact.Count > 0 ? exact : headed.FindAll(table => ColorOf(table, MayBeColor) is not null);
        var plainColors = PlainColorColumns();
        if (named.Find(FillsTheSheet) is { } large)
        {
            return Unrivaled(large, named);
        }

        if (named.Count > 0 && plainColors.Count == 0)
        {
            return Unrivaled(named[0], named);
        }

        // The color may stand in a column that was written next to the table.
        bool ReachesColor(Table table) =>
            plainColors.Count == 0 || plainColors.Exists(ListEdges.OfTable(table, rows, tables).HasColumn);
        return headed.Find(table => FillsTheSheet(table) && ReachesColor(table));
    }

    private Table Unrivaled(Table chosen, List<Table> named)
    {
        foreach (var other in named.Where(table => table != chosen))
        {
            var both = $"The tables {chosen.Whole} and {other.Whole} both have a color column.";
            if (other.Whole.Top == chosen.Whole.Top)
            {
                var numbers = $"{ColorOf(chosen, MayBeColor) + 1} or {ColorOf(other, MayBeColor) + 1}";
                throw new InputFault($"row {chosen.Whole.Top}", $"{both} Pass --column {numbers}.");
            }

            options.Note($"{both} The items are taken from {chosen.Whole}.");
        }

        return chosen;
    }

    private SheetRow? HeaderOf(Table table) =>
        table.Data.Top == table.Whole.Top ? null : rows.Find(row => row.Number == table.Whole.Top && row.HasValue);

    private int? ColorOf(Table table, Func<SheetCell, bool> isColor) =>
        HeaderOf(table)!
            .Stored()
            .Where(cell => table.Whole.HasColumn(cell.Column + 1) && isColor(cell))
            .Select(cell => (int?)cell.Column)
            .FirstOrDefault();

    private bool IsExact(SheetCell cell) =>
        ColorColumn.AskedNumber(options) is { } number
            ? cell.Column + 1 == number
            : ColorColumn.IsExact(cell.Value.Text, options);

    private bool MayBeColor(SheetCell cell) =>
        IsExact(cell) || (options.Column is null && ColorColumn.SpeaksOfColor(cell.Value.Text));

    /// <summary>The columns, from 1, that may give the color of a list outside all tables.</summary>
    private List<int> PlainColorColumns()
    {
        var top = rows.Take(MostTitleRows + 1).ToList();
        bool IsPlain(SheetRow row, SheetCell cell) =>
            !tables.Exists(table => table.Whole.HasRow(row.Number) && table.Whole.HasColumn(cell.Column + 1));
        bool HeadsValues(int index, SheetCell cell) =>
            rows.Skip(index + 1).Take(2).Count(row => IsPlain(row, cell) && row.At(cell.Column).Value.Text != "") == 2;
        return
        [
            .. from each in top.Index()
            from cell in each.Item.Stored()
            where MayBeColor(cell) && IsPlain(each.Item, cell) && HeadsValues(each.Index, cell)
            select cell.Column + 1,
        ];
    }

    /// <summary>Whether it has most of the cells below the title.</summary>
    private bool FillsTheSheet(Table table)
    {
        var index = rows.FindIndex(row => row.Number == table.Whole.Top);
        var lead = 0;
        foreach (var (position, row) in rows.Index().Skip(Math.Min(index, MostTitleRows)).Take(Heading.SampleSize))
        {
            // Rows may have been added below the table without extending it.
            lead += row.Stored().Sum(cell => position >= index && table.Whole.HasColumn(cell.Column + 1) ? 1 : -1);
        }

        return lead > 0;
    }
}
