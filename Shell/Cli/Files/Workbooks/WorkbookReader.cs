using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Reads a sheet of an .xlsx workbook.</summary>
internal static class WorkbookReader
{
    private static readonly ImmutableArray<string> Errors =
    [
        .. "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #SPILL! #CALC! #FIELD! #BLOCKED! #GETTING_DATA".Split(' '),
    ];

    public static OrderList Read(byte[] bytes, ReadOptions options)
    {
        var sheet = WithinEdges(Load(bytes, options), options);
        var filled = sheet.Rows.FindAll(row => row.HasValue);
        var heading = FindHeading(sheet, filled, options);
        var top = heading.FirstItem == 0 ? 0 : filled[heading.FirstItem - 1].Number;
        var body = sheet.Rows.FindAll(row => row.Number > top);
        DropTotals(body, sheet.Tables, heading.Column, options);

        // --skip-last counts from the sheet's end, so it covers the rows below the list first.
        var below = sheet.Surroundings?.Below ?? [];
        body.AddRange(below.TakeLast(options.SkipLast));
        var uncounted = options.SkipLast == 0 ? below.Count : 0;
        var choice = new RowChoice(options, heading.Column, () => body.Count + uncounted);
        var items = body.FindAll(row => Offer(row, heading.Column, choice, sheet.Uncalculated, options));
        var hidden = items.Count(row => row.IsHidden);
        if (hidden > 0)
        {
            options.Note($"The items include {Words.Count(hidden, "hidden row")}.");
        }

        return choice.Finish(
            new WorkbookRows(bytes, sheet.Name, items, options.Note)
            {
                Header = heading.Names,
                HeaderRow = heading.Header is null ? 0 : top,
                Uncalculated = sheet.Uncalculated,
                Surroundings = sheet.Surroundings,
                Skipped = [.. body.Except(items)],
            }
        );
    }

    private static Contents Load(byte[] bytes, ReadOptions options) =>
        WorkbookFile.Use(bytes, options.Limits, workbook =>
        {
            var sheet = SheetChoice.OfItems(workbook, options);
            var rows = workbook.RowsOf(sheet);
            var uncalculated = new Uncalculated(rows, workbook.MayHavePlaceholders);
            rows.RemoveAll(row => IsEmpty(row, uncalculated));
            return new Contents(sheet.Name, rows, workbook.TablesOf(sheet), uncalculated);
        });

    /// <summary>A formula without a value may yet show something, so its row is not known to be empty.</summary>
    private static bool IsEmpty(SheetRow row, Uncalculated uncalculated) =>
        !row.HasValue && !row.Stored().Any(uncalculated.Contains);

    /// <summary>The sheet without what stands beside and below the list. Only tables give a list edges.</summary>
    private static Contents WithinEdges(Contents sheet, ReadOptions options)
    {
        if (sheet.Tables.Count == 0)
        {
            return sheet;
        }

        var table = new TableChoice(sheet.Rows, sheet.Tables, options).OfItems();
        var list = table is null ? PlainList(sheet, options) : ListEdges.OfTable(table, sheet.Rows, sheet.Tables);
        var surroundings = new Surroundings(list, sheet.Rows, sheet.Tables);
        surroundings.Notes(table, options.SkipLast).ToList().ForEach(options.Note);
        var rows = sheet.Rows.Where(row => row.Number <= list.Bottom);
        var cut = surroundings.HasNeighbor ? rows.Select(row => row.CutTo(list)) : rows;
        return sheet with
        {
            Rows = [.. cut.Where(row => !IsEmpty(row, sheet.Uncalculated))],
            Tables = sheet.Tables.FindAll(each => each.Whole.Overlaps(list)),
            ItemsTable = table,
            Surroundings = surroundings,
        };
    }

    private static Area PlainList(Contents sheet, ReadOptions options)
    {
        var filled = sheet.Rows.FindAll(row => row.HasValue);
        var heading = FindHeading(sheet, filled, options with { Note = _ => { } });
        var firstRow = filled.ElementAtOrDefault(heading.FirstItem)?.Number ?? Area.LastRow;
        return ListEdges.OfPlainList(new(firstRow, heading.Column + 1), sheet.Rows, sheet.Tables);
    }

    private static Heading FindHeading(Contents sheet, List<SheetRow> filled, ReadOptions options)
    {
        // With no other value on the sheet, or none in its first row, the missing results are the likely cause.
        if (filled.Count == 0)
        {
            sheet.Uncalculated.Require(sheet.Rows, options.Note);
        }

        try
        {
            return SheetHeading.Find(filled, sheet.ItemsTable, options);
        }
        catch (InputFault)
        {
            sheet.Uncalculated.Require(sheet.Rows.Take(1), options.Note);
            throw;
        }
    }

    /// <summary>The totals of a table that stands beside the list may share their row with an item.</summary>
    public static void DropTotals(List<SheetRow> rows, List<Table> tables, int? colorColumn, ReadOptions options)
    {
        foreach (var table in tables.Where(table => table.Data.Bottom < table.Whole.Bottom))
        {
            bool IsItem(SheetRow row) =>
                colorColumn is { } column && !table.Whole.HasColumn(column + 1) && row.At(column).Value.Text != "";
            if (rows.RemoveAll(row => row.Number == table.Whole.Bottom && !IsItem(row)) > 0)
            {
                options.Note($"Row {table.Whole.Bottom} is a table's total row, and not among the items.");
            }
        }
    }

    /// <summary>Whether the row is an item.</summary>
    private static bool Offer(
        SheetRow row,
        int column,
        RowChoice choice,
        Uncalculated uncalculated,
        ReadOptions options
    )
    {
        var cells = row.Cells();
        if (choice.SkipsNext)
        {
            return choice.Take(cells, () => row.Place);
        }

        var color = row.At(column);
        if (uncalculated.Contains(color))
        {
            return choice.Take(cells, () => row.Place, Uncalculated.Message(row, color));
        }

        if (!row.HasValue)
        {
            return choice.PassOver(cells, () => row.Place, "uncalculated row");
        }

        // Pasted values keep an error as text. In the reordering of another format, such text is a label.
        var mayBeError = options.IsMainFile || color.Origin != Origin.Constant;
        if (mayBeError && Errors.Contains(Palette.Trim(color.Value.Text)))
        {
            cells[column] = color.Value with { Kind = CellKind.Error };
        }

        return choice.Take(cells, () => row.Place);
    }

    private sealed record Contents(string Name, List<SheetRow> Rows, List<Table> Tables, Uncalculated Uncalculated)
    {
        public Table? ItemsTable { get; init; }

        public Surroundings? Surroundings { get; init; }
    }
}
