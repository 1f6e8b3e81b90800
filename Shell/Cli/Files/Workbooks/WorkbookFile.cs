using System.IO.Compression;
using System.IO.Hashing;
using System.Xml.Linq;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>A workbook that is open for reading.</summary>
internal sealed class WorkbookFile
{
    private readonly Package package;
    private readonly InputLimits limits;
    private readonly XElement root;
    private readonly Book book;
    private readonly SheetScanner scanner;

    private WorkbookFile(Package package, InputLimits limits)
    {
        this.package = package;
        this.limits = limits;
        root = package.Root(package.Workbook);
        book = new(package);
        scanner = new(SharedStrings(), Formats());
    }

    public List<Sheet> Sheets => book.Sheets;

    /// <summary>Whether the program that saved it may have stored placeholders for its formulas' results.</summary>
    public bool MayHavePlaceholders => Recalculation.IsAskedByAnother(root);

    /// <summary>Opens a workbook for one use, and reports any damage that shows in it.</summary>
    public static T Use<T>(byte[] bytes, InputLimits limits, Func<WorkbookFile, T> use)
    {
        try
        {
            CheckArchive(bytes, limits);
            using var package = new Package(bytes);
            return use(new(package, limits));
        }
        catch (Exception fault) when (fault is not (InputFault or OutOfMemoryException))
        {
            // A damaged part can fail in the zip, the XML or any value, each with exceptions of its own.
            throw new InputFault(
                null,
                "This is a zip file, but not a readable .xlsx workbook. Save it again as .xlsx or as CSV."
            );
        }
    }

    public bool IsVisible(Sheet sheet) =>
        root.Child("sheets")!.Elements().ElementAt(sheet.Index).Text("state") is null or "visible";

    public bool HasData(Sheet sheet)
    {
        using var reader = package.Reader(sheet.Part);
        return scanner.Rows(reader).Any();
    }

    public List<Table> TablesOf(Sheet sheet) => [.. book.Tables.Where(table => table.Sheet == sheet)];

    /// <summary>The rows that have a value or a formula, from the top.</summary>
    public List<SheetRow> RowsOf(Sheet sheet)
    {
        using var reader = package.Reader(sheet.Part);
        var rows = new SortedList<int, SheetRow>();
        var cellCount = 0L;
        foreach (var row in scanner.Rows(reader))
        {
            cellCount += row.Width;
            if (cellCount > limits.WorkbookCells)
            {
                throw new InputFault(
                    row.Place,
                    $"The sheet spans more than {limits.WorkbookCells:N0} cells. "
                        + "Delete what is not needed, or save it as CSV."
                );
            }

            // Some programs store a row in several pieces.
            rows[row.Number] = rows.TryGetValue(row.Number, out var earlier) ? earlier.JoinedWith(row) : row;
        }

        return [.. rows.Values];
    }

    private static void CheckArchive(byte[] bytes, InputLimits limits)
    {
        // The reader stops at an entry's declared length, so these lengths bound what is unpacked.
        using var archive = new ZipArchive(new MemoryStream(bytes));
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
            throw new InputFault(null, $"The workbook is damaged in {damaged.FullName}. Copy or save it again.");
        }
    }

    private static uint ChecksumOf(ZipArchiveEntry entry)
    {
        using var contents = entry.Open();
        var checksum = new Crc32();
        checksum.Append(contents);
        return checksum.GetCurrentHashAsUInt32();
    }

    private List<string> SharedStrings()
    {
        if (package.Related(package.Workbook, "sharedStrings") is not [var part, ..])
        {
            return [];
        }

        using var reader = package.Reader(part);
        return [.. reader.Children("si").Select(_ => CellText.Read(reader))];
    }

    private List<CellFormat> Formats()
    {
        if (package.Related(package.Workbook, "styles") is not [var part, ..])
        {
            return [];
        }

        var styles = package.Root(part);
        var codes = new Dictionary<int, string>();
        foreach (var format in styles.Child("numFmts")?.Elements() ?? [])
        {
            codes[FormatIdOf(format)] = format.Text("formatCode") ?? "";
        }

        var countsFrom1904 = root.Child("workbookPr")?.Text("date1904") is "1" or "true";
        var ids = styles.Child("cellXfs")?.Elements().Select(FormatIdOf) ?? [];
        return
        [
            .. ids.Select(id => new CellFormat(codes.GetValueOrDefault(id, CellFormat.BuiltIn(id)), countsFrom1904)),
        ];
    }

    private static int FormatIdOf(XElement element) => (int?)element.Attribute("numFmtId") ?? 0;
}
