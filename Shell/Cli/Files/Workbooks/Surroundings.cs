using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>What stands beside and below a list. It is not read, and stays where it is.</summary>
internal sealed class Surroundings
{
    private readonly List<Area> otherTables;
    private readonly List<Area> plainCells = [];

    public Surroundings(Area list, List<SheetRow> rows, List<Table> tables)
    {
        List = list;
        Below = rows.FindAll(row => row.Number > list.Bottom);
        var band = list with { Left = 1, Right = Area.LastColumn };
        otherTables =
        [
            .. tables.Select(table => table.Whole).Where(area => band.Overlaps(area) && !list.Overlaps(area)),
        ];
        var columns = new SortedDictionary<int, Area>();
        foreach (var row in rows)
        {
            foreach (var cell in row.CellsIn(band).Where(cell => !list.HasColumn(cell.Column + 1)))
            {
                var place = Area.OfCell(row.Number, cell.Column + 1);
                if (!otherTables.Exists(place.Overlaps))
                {
                    columns[place.Left] = columns.GetValueOrDefault(place.Left, place) with { Bottom = row.Number };
                }
            }
        }

        plainCells.AddRange(columns.Values);
    }

    /// <summary>The list itself, with its header.</summary>
    public Area List { get; }

    public List<SheetRow> Below { get; }

    public bool HasNeighbor => otherTables.Count + plainCells.Count > 0;

    /// <summary>Why the list cannot grow to a column, from 1; or null.</summary>
    public string? RefusalToReach(int column)
    {
        // Plain cells that came to adjoin the list would be taken for a part of it in the next run.
        var gaps = plainCells.Select(area => (Area: area, Missing: column + 2 - area.Left));
        var inTheWay = otherTables
            .Select(area => (Area: area, Missing: column + 1 - area.Left))
            .Concat(gaps)
            .Where(each => column > List.Right && each.Area.Left > List.Right && each.Missing > 0)
            .OrderByDescending(each => each.Missing)
            .ToList();
        return inTheWay is [var (nearest, missing), ..]
            ? $"{nearest} is in the way. Insert {Words.Count(missing, "empty column")} before it, or write a .csv file."
            : null;
    }

    /// <summary>Where the list is not just its table, a wrong guess would tear data from its row.</summary>
    public IEnumerable<string> Notes(Table? table, int skipLast)
    {
        if (table is not null && List != table.Whole)
        {
            yield return $"The cells next to the table {table.Whole} count as part of the list, which is {List}. "
                + "To leave them out, make them a table of their own.";
        }

        if (HasNeighbor)
        {
            var places = new Places();
            otherTables.Concat(plainCells).ToList().ForEach(area => places.Add("", area));
            var advice = plainCells.Count > 0 ? " If it belongs to the items, extend their table over it." : "";
            yield return $"What stands beside the items, in {places}, is not read and stays where it is.{advice}";
        }

        if (Below.Exists(row => row.CellsIn(List with { Bottom = Area.LastRow }).Any()))
        {
            yield return $"The items end on row {List.Bottom}. What stands below it is not among the items.";
        }

        if (skipLast > 0 && Below.Count > 0)
        {
            yield return "--skip-last counts from the sheet's last row, and the sheet has "
                + $"{Words.Count(Below.Count, "row")} below the items.";
        }
    }
}
