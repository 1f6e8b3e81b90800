using System.Collections.Frozen;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>What a formula reads, through any defined names, and whether the items' order matters to it.</summary>
internal sealed class Reading
{
    public List<(Sheet Sheet, Area Area, Call? Call)> Areas { get; } = [];

    public bool DependsOnOrder { get; set; }
}

/// <summary>
/// Decides whether a formula keeps its result when the rows move. It does if each thing that it reads holds the same
/// values as before: cells that stay, a row that the reference follows, or all the items in a function such as SUM.
/// Whatever is not known to be so counts as depending on the order.
/// </summary>
internal sealed class FormulaJudge(Book book, Sheet items, RowMoves moves)
{
    private static readonly FrozenSet<string> IgnoreOrder = (
        "SUM SUMSQ PRODUCT COUNT COUNTA COUNTBLANK AVERAGE AVERAGEA MIN MINA MAX MAXA MEDIAN LARGE SMALL RANK RANK.EQ "
        + "RANK.AVG STDEV STDEVP STDEV.S STDEV.P VAR VARP VAR.S VAR.P PERCENTILE PERCENTILE.INC QUARTILE QUARTILE.INC "
        + "SUBTOTAL AGGREGATE SUMIF SUMIFS COUNTIF COUNTIFS AVERAGEIF AVERAGEIFS MINIFS MAXIFS SUMPRODUCT ROWS COLUMNS"
    )
        .Split(' ')
        .ToFrozenSet();

    public Sheet Items => items;

    public bool IsItem(Sheet sheet, Corner cell) => sheet == items && moves.IsItem(cell);

    public Reading Read(Formula formula, Sheet home, Corner cell)
    {
        var reading = new Reading();
        Collect(formula, new(home, cell, reading, []), null);
        reading.DependsOnOrder |= reading.Areas.Exists(read => read.Sheet == items && moves.CrossesEdge(read.Area));
        var ranges = reading.Areas.FindAll(read => !read.Area.IsOneRow);
        foreach (var (sheet, area, call) in ranges)
        {
            if (sheet == items && moves.Touches(area))
            {
                // A function that pairs up the rows of its ranges needs them all to move alike.
                var isAligned = ranges
                    .Where(other => other.Call == call || call?.Function == "SUMPRODUCT")
                    .All(other => other.Sheet == items && other.Area.Top == area.Top && moves.IsWhole(other.Area));
                reading.DependsOnOrder |= !isAligned || !IgnoreOrder.Contains(call?.Function ?? "");
            }
            else if (IsItem(home, cell) && call is null && area.HasRow(cell.Row))
            {
                // Where one value is wanted, a range gives that in the formula's own row.
                reading.DependsOnOrder = true;
            }
        }

        return reading;
    }

    /// <summary>The text with each reference to one item's row following that item.</summary>
    public string Followed(Formula formula, Sheet home, bool fixedRowsOnly = false) =>
        formula.Respelled(
            (sheet, address) =>
            {
                var meansPlace = formula.ComputesPlace || formula.AsksPlace;
                var follows = !meansPlace && address.Area.IsOneRow && !(fixedRowsOnly && address.HasRelativeRow);
                var isOnItems = book.SheetsOf(sheet, home) is [var only] && only == items;
                var moveAlike = moves.Touches(address.Area) && !moves.CrossesEdge(address.Area);
                return follows && isOnItems && moveAlike ? address.InRow(moves.Target(address.First.Row)) : address;
            }
        );

    /// <summary>Whether it reads some of the items in a way that cannot follow them.</summary>
    public bool ReadsSomeItems(Formula formula, Sheet home, Corner cell) =>
        Read(formula, home, cell)
            .Areas.Where(read => read.Sheet == items && moves.Touches(read.Area) && !moves.IsWhole(read.Area))
            .Any(read => !read.Area.IsOneRow || formula.ComputesPlace || moves.CrossesEdge(read.Area));

    private void Collect(Formula formula, Visit visit, Call? outer)
    {
        var before = visit.Reading.Areas.Count;
        foreach (var operand in formula.Operands)
        {
            var call = operand.Call ?? outer;
            if (operand.Address is { } address)
            {
                AddAddress(address, book.SheetsOf(operand.Sheet, visit.Home), visit, call);
            }
            else if (book.TableOf(operand.Name) is { } table)
            {
                AddTable(table, operand.Name, visit, call);
            }
            else if (book.Definition(operand, visit.Home) is { } definition && !visit.Names.Contains(definition))
            {
                Collect(definition, visit with { Names = visit.Names.Add(definition) }, call);
            }
            else if (operand.Name.StartsWith('['))
            {
                // Without a table's name it is the formula's own table.
                var isOwnRow = operand.Name.StartsWith("[@", StringComparison.Ordinal);
                visit.Reading.DependsOnOrder |= visit.Home == items && !isOwnRow;
            }
        }

        var onSheet = visit.Reading.Areas.Skip(before).Where(read => read.Sheet == items);
        var isItem = IsItem(visit.Home, visit.Cell);
        visit.Reading.DependsOnOrder |=
            formula.Functions.Contains("INDIRECT")
            || (formula.ComputesPlace && (isItem || onSheet.Any()))
            || (formula.AsksPlace && (isItem || onSheet.Any(read => moves.Touches(read.Area))));
    }

    private void AddAddress(Address address, List<Sheet> sheets, Visit visit, Call? call)
    {
        // A defined name is stored as seen from A1, and a relative row in it cannot be made to follow anything.
        var isFloating = !visit.Names.IsEmpty && address.HasRelativeRow;
        var area = isFloating ? address.Shifted(visit.Row - 1, visit.Cell.Column - 1).Area : address.Area;
        sheets.ForEach(sheet => visit.Reading.Areas.Add((sheet, area, call)));
        var readsItems = sheets.Contains(items) && moves.Touches(area);
        var isItem = IsItem(visit.Home, visit.Cell);
        if (isItem && address.HasRelativeRow && (readsItems || isFloating))
        {
            var isOwnRow = readsItems && area.IsOneRow && area.Top == visit.Row;
            var isGrowing = address.First.IsRowFixed != address.Last.IsRowFixed;
            var isAllItems = !isFloating && !area.IsOneRow;
            visit.Reading.DependsOnOrder |= isGrowing || !(isOwnRow || isAllItems);
        }

        visit.Reading.DependsOnOrder |= readsItems && (sheets.Count > 1 || (isFloating && !isItem));
    }

    private void AddTable(Table table, string reference, Visit visit, Call? call)
    {
        if (table.AreaOf(reference) is { } area)
        {
            visit.Reading.Areas.Add((table.Sheet, area, call));
            visit.Reading.DependsOnOrder |= area.IsOneRow && IsItem(table.Sheet, area.TopLeft);
            return;
        }

        // "This row" holds the same cells only if the formula and the table's row move together, within the table.
        visit.Reading.Areas.Add((table.Sheet, table.Data with { Top = visit.Row, Bottom = visit.Row }, call));
        var isItem = IsItem(visit.Home, visit.Cell);
        var leavesTable = isItem && !table.Data.HasRow(moves.Target(visit.Row));
        visit.Reading.DependsOnOrder |= leavesTable || isItem != IsItem(table.Sheet, new(visit.Row, table.Data.Left));
    }

    /// <summary>The cell whose formula is being read, and the defined names that led from it to here.</summary>
    private sealed record Visit(Sheet Home, Corner Cell, Reading Reading, ImmutableList<Formula> Names)
    {
        public int Row => Cell.Row;
    }
}
