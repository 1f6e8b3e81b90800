using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Finds how far a list reaches on a sheet with tables, from its header to its last row.</summary>
internal static class ListEdges
{
    /// <summary>
    /// People write next to a table without extending it. So the list takes in the rows and columns that adjoin it, and
    /// a column with a value for each of its rows. It never takes in another table.
    /// </summary>
    public static Area OfTable(Table table, List<SheetRow> rows, List<Table> tables)
    {
        var others = tables.Where(other => other != table).Select(other => other.Whole).ToList();
        var list = table.Whole;
        foreach (var row in rows.Where(row => row.Number > table.Whole.Bottom))
        {
            var next = list with { Top = list.Bottom + 1, Bottom = list.Bottom + 1 };
            if (!row.CellsIn(next).Any() || others.Exists(next.Overlaps))
            {
                break;
            }

            list = list with { Bottom = row.Number };
        }

        var band = rows.FindAll(row => list.HasRow(row.Number));
        var data = band.FindAll(row => table.Data.HasRow(row.Number) && row.CellsIn(list).Any());
        var used = band.SelectMany(row => row.Stored()).Select(cell => cell.Column + 1).Distinct().Order().ToList();
        var counts = data.SelectMany(row => row.Stored()).CountBy(cell => cell.Column + 1).ToDictionary();
        var below = rows.Find(row => row.Number == list.Bottom + 1);
        bool FitsTheRows(int column) =>
            counts.GetValueOrDefault(column) == data.Count
            && below?.At(column - 1) is not { Origin: Origin.Constant, Value.Text.Length: > 0 };

        int Reach(int edge, IEnumerable<int> outward)
        {
            foreach (var column in outward)
            {
                var step = list with { Left = Math.Min(edge, column), Right = Math.Max(edge, column) };
                var belongs = Math.Abs(column - edge) == 1 || FitsTheRows(column);
                if (!belongs || others.Exists(step.Overlaps))
                {
                    break;
                }

                edge = column;
            }

            return edge;
        }

        return list with
        {
            Left = Reach(list.Left, used.Where(column => column < list.Left).Reverse()),
            Right = Reach(list.Right, used.Where(column => column > list.Right)),
        };
    }

    /// <summary>A plain list reaches to the tables around it. One with just its rows is a part of it.</summary>
    /// <param name="first">The first item's color.</param>
    /// <param name="rows">The sheet's rows.</param>
    /// <param name="tables">Its tables.</param>
    public static Area OfPlainList(Corner first, List<SheetRow> rows, List<Table> tables)
    {
        var lower = tables.Where(table => table.Whole.Top > first.Row && table.Whole.HasColumn(first.Column));
        var bottom = lower.Select(table => table.Whole.Top - 1).Append(Area.LastRow).Min();
        var colors = new Area(first.Row, first.Column, bottom, first.Column);
        var last = rows.FindLast(row => row.CellsIn(colors).Any())?.Number ?? first.Row;
        bool IsPart(Table table) =>
            table.Whole.Top <= first.Row && (table.Data.Bottom == last || table.Whole.Bottom == last);
        var beside = tables
            .Where(table => !IsPart(table) && table.Whole.Top <= last && table.Whole.Bottom >= first.Row)
            .Select(table => table.Whole)
            .ToList();
        var left = beside.Select(area => area.Right + 1).Where(column => column <= first.Column).Append(1).Max();
        var rights = beside.Select(area => area.Left - 1).Where(column => column >= first.Column);
        return new(1, left, bottom, rights.Append(Area.LastColumn).Min());
    }
}
