using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace SortingBuffer.Benchmarks;

internal sealed class WorkbookBenchmark : IBenchmark
{
    private const int Rows = 100_000;
    private const int Repeats = 3;

    private static readonly string[] Headings =
    [
        "Order",
        "Color",
        "Customer",
        "Part",
        "Week",
        "Qty",
        "Price",
        "Amount",
    ];

    public string Name => "workbook";

    public string Summary => "Time and peak memory for 100,000 rows with a formula, from .xlsx to .xlsx.";

    public void Run(string? dataFolder) =>
        Measure.InScratchFolder(folder =>
        {
            var input = Path.Combine(folder, "orders.xlsx");
            var output = Path.Combine(folder, "out.xlsx");
            Save(input);

            // With two slots, solving is a small part of the whole.
            var runs = Enumerable
                .Range(0, Repeats)
                .Select(_ => Measure.Sortbuf("solve", input, "-k", "2", "--output", output))
                .ToList();
            Measure.Header("rows", "columns", "time", "peak memory");
            Measure.Row(
                $"{Rows:N0}",
                Headings.Length,
                $"{runs.Select(run => run.Seconds).Median():0.0} s",
                $"{runs.Max(run => run.Megabytes)} MB"
            );
        });

    /// <summary>With shared strings and calculated formulas, as a spreadsheet program saves it.</summary>
    private static void Save(string path)
    {
        using var document = SpreadsheetDocument.Create(path, SpreadsheetDocumentType.Workbook);
        var book = document.AddWorkbookPart();
        var sheet = book.AddNewPart<WorksheetPart>();
        book.Workbook = new(
            new Sheets(
                new Sheet
                {
                    Name = "Plan",
                    SheetId = 1,
                    Id = book.GetIdOfPart(sheet),
                }
            )
        );

        var texts = new OrderedDictionary<string, int>();
        Cell Text(string text)
        {
            texts.TryAdd(text, texts.Count);
            return new() { DataType = CellValues.SharedString, CellValue = new(texts[text]) };
        }

        var random = new Random(1);
        using var writer = OpenXmlWriter.Create(sheet);
        writer.WriteStartElement(new Worksheet());
        writer.WriteStartElement(new SheetData());
        writer.WriteElement(RowOf(1, [.. Headings.Select(Text)]));
        for (var row = 2; row <= Rows + 1; row++)
        {
            var quantity = random.Next(1, 100);
            var price = random.Next(100, 10_000) / 100m;
            Cell[] cells =
            [
                Text($"A-{row}"),
                Text($"RAL {9000 + random.Next(12)}"),
                Text($"Customer {random.Next(500)}"),
                Text($"Part {random.Next(5000)}"),
                new() { CellValue = new(random.Next(1, 53)) },
                new() { CellValue = new(quantity) },
                new() { CellValue = new(price) },
                new() { CellFormula = new($"F{row}*G{row}"), CellValue = new(quantity * price) },
            ];
            writer.WriteElement(RowOf(row, cells));
        }

        writer.WriteEndElement();
        writer.WriteEndElement();
        var items = texts.Keys.Select(text => new SharedStringItem { Text = new(text) });
        book.AddNewPart<SharedStringTablePart>().SharedStringTable = new(items);
    }

    private static Row RowOf(int number, Cell[] cells)
    {
        foreach (var (index, cell) in cells.Index())
        {
            cell.CellReference = $"{(char)('A' + index)}{number}";
        }

        return new(cells.AsEnumerable()) { RowIndex = (uint)number };
    }
}
