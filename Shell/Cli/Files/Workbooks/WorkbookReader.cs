using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using ClosedXML.Excel;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Reads a sheet of an .xlsx workbook.</summary>
internal static class WorkbookReader
{
    public static OrderList Read(byte[] bytes, ReadOptions options)
    {
        using var workbook = Open(bytes, options.Limits);
        var sheet = Choose(workbook, options);
        var used = sheet.CellsUsed(XLCellsUsedOptions.Contents).ToList();
        var rows = FilledRows(sheet, used, options);
        var sample = rows.Take(Heading.SampleSize)
            .Select(row => new SampleRow($"row {row.Number}", [.. row.Cells.Select(cell => cell.Text)]));
        var heading = Heading.Find([.. sample], options);
        var headerRow = heading.Header is null ? 0 : rows[heading.FirstItem - 1].Number;
        rows.RemoveRange(0, heading.FirstItem);
        options.Limits.CheckItems(rows.Count);
        var hidden = rows.Count(row => sheet.Row(row.Number).IsHidden);
        if (hidden > 0)
        {
            options.Note($"The items include {Words.Count(hidden, "hidden row")}.");
        }

        var palette = new Palette(options);
        var colors = rows.Select(row =>
            row.Cells.ElementAtOrDefault(heading.Column) switch
            {
                { Kind: CellKind.Error } cell => throw new InputFault(
                    $"row {row.Number}",
                    $"The color is the error {cell.Text}. Correct the formula, or paste its values."
                ),
                { Text: { } label } when Palette.Trim(label).Length > 0 => palette.ColorOf(label),
                _ => throw Palette.EmptyCell($"row {row.Number}"),
            }
        );
        var items = new WorkbookRows(bytes, sheet.Name, rows, options.Note)
        {
            Header = heading.Names,
            HeaderRow = headerRow,
        };
        return palette.Finish(items, heading.Column, [.. colors]);
    }

    /// <summary>The only sheet with data, or else the one that is named Costs.</summary>
    public static List<TableRow> ReadTable(byte[] bytes, ReadOptions options)
    {
        using var workbook = Open(bytes, options.Limits);
        var filled = workbook.Worksheets.Where(sheet => !sheet.IsEmpty()).ToList();
        var named = filled.Find(sheet => Palette.Key(sheet.Name) == "COSTS");
        if (named is null && filled.Count(sheet => sheet.Visibility == XLWorksheetVisibility.Visible) > 1)
        {
            throw new InputFault(null, "More than one sheet has data. Name the one with the costs \"Costs\".");
        }

        var chosen = named ?? Choose(workbook, options);
        var rows = FilledRows(chosen, [.. chosen.CellsUsed(XLCellsUsedOptions.Contents)], options);
        return rows.ConvertAll(row => new TableRow(
            $"row {row.Number}",
            Array.ConvertAll(row.Cells, SheetCell.AsShown)
        ));
    }

    private static List<(int Number, Cell[] Cells)> FilledRows(
        IXLWorksheet sheet,
        List<IXLCell> used,
        ReadOptions options
    )
    {
        var totals = sheet
            .Tables.Where(table => table.ShowTotalsRow)
            .Select(table => table.RangeAddress.LastAddress.RowNumber)
            .ToList();
        totals.ForEach(row => options.Note($"Row {row} is a table's total row, and not among the items."));
        var rows = new List<(int Number, Cell[] Cells)>();
        var cellCount = 0L;
        foreach (var row in used.GroupBy(cell => cell.Address.RowNumber).Where(row => !totals.Contains(row.Key)))
        {
            var width = row.Max(cell => cell.Address.ColumnNumber);
            cellCount += width;
            if (cellCount > options.Limits.WorkbookCells)
            {
                throw new InputFault(
                    $"row {row.Key}",
                    $"The sheet spans more than {options.Limits.WorkbookCells:N0} cells. "
                        + "Delete what is not needed, or save it as CSV."
                );
            }

            var cells = Enumerable.Repeat(new Cell(""), width).ToArray();
            foreach (var cell in row)
            {
                cells[cell.Address.ColumnNumber - 1] = SheetCell.Read(cell);
            }

            if (Array.Exists(cells, cell => Palette.Trim(cell.Text).Length > 0))
            {
                rows.Add((row.Key, cells));
            }
        }

        return rows;
    }

    private static XLWorkbook Open(byte[] bytes, InputLimits limits)
    {
        try
        {
            // The reader stops at an entry's declared length, so these lengths bound what is unpacked.
            using (var archive = new ZipArchive(new MemoryStream(bytes)))
            {
                if (archive.Entries.Sum(entry => (double)entry.Length) > limits.WorkbookBytes)
                {
                    throw new InputFault(
                        null,
                        $"The workbook unpacks to more than {limits.WorkbookBytes:N0} bytes. Save the sheet as CSV."
                    );
                }

                // The framework does not compare the checksums, and a damaged sheet can read as a shorter one.
                if (archive.Entries.FirstOrDefault(entry => ChecksumOf(entry) != entry.Crc32) is { } damaged)
                {
                    throw new InputFault(
                        null,
                        $"The workbook is damaged in {damaged.FullName}. Copy or save it again."
                    );
                }
            }

            return new XLWorkbook(new MemoryStream(bytes));
        }
        catch (Exception fault) when (fault is not (InputFault or OutOfMemoryException))
        {
            // A damaged part can fail anywhere in the library, with any exception.
            throw new InputFault(
                null,
                "This is a zip file, but not a readable .xlsx workbook. Save it again as .xlsx or as CSV."
            );
        }
    }

    private static uint ChecksumOf(ZipArchiveEntry entry)
    {
        using var contents = entry.Open();
        var checksum = new Crc32();
        checksum.Append(contents);
        return checksum.GetCurrentHashAsUInt32();
    }

    private static IXLWorksheet Choose(XLWorkbook workbook, ReadOptions options)
    {
        var sheets = workbook.Worksheets.OrderBy(sheet => sheet.Position).ToList();
        string Listed(IEnumerable<IXLWorksheet> some) =>
            string.Join(", ", some.Select(sheet => $"{sheets.IndexOf(sheet) + 1} {Words.Quote(sheet.Name)}"));
        if (options.Sheet is { } asked)
        {
            var byName = sheets.Find(sheet => Palette.Key(sheet.Name) == Palette.Key(asked));
            var isNumber = int.TryParse(asked, CultureInfo.InvariantCulture, out var number);
            var byNumber = isNumber ? sheets.ElementAtOrDefault(number - 1) : null;
            return byName
                ?? byNumber
                ?? throw new InputFault(
                    null,
                    $"There is no sheet {Words.Quote(asked)}. "
                        + $"Pass --sheet with the name or number of one of these: {Listed(sheets)}."
                );
        }

        var filled = sheets.FindAll(sheet => !sheet.IsEmpty());
        var visible = filled.FindAll(sheet => sheet.Visibility == XLWorksheetVisibility.Visible);
        var candidates = visible.Count > 0 ? visible : filled;
        return candidates switch
        {
            [] => sheets.FirstOrDefault()
                ?? throw new InputFault(null, "The workbook has no sheet. Save it again as .xlsx or as CSV."),
            [var only] => only,
            _ => throw new InputFault(
                null,
                "More than one sheet has data. "
                    + $"Pass --sheet with the name or number of one of these: {Listed(candidates)}."
            ),
        };
    }
}
