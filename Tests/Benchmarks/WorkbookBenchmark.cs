using ClosedXML.Excel;

namespace SortingBuffer.Benchmarks;

internal sealed class WorkbookBenchmark : IBenchmark
{
    private const int Rows = 100_000;
    private const int Repeats = 3;

    private static readonly string[] Headings = ["Order", "Color", "Customer", "Part", "Due", "Qty", "Price", "Amount"];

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

    private static void Save(string path)
    {
        var random = new Random(1);
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Plan");
        sheet.Cell(1, 1).InsertData(Headings, transpose: true);
        for (var row = 2; row <= Rows + 1; row++)
        {
            sheet.Cell(row, 1).Value = $"A-{row}";
            sheet.Cell(row, 2).Value = $"RAL {9000 + random.Next(12)}";
            sheet.Cell(row, 3).Value = $"Customer {random.Next(500)}";
            sheet.Cell(row, 4).Value = $"Part {random.Next(5000)}";
            sheet.Cell(row, 5).Value = new DateTime(2025, 1, 1).AddDays(random.Next(365));
            sheet.Cell(row, 6).Value = random.Next(1, 100);
            sheet.Cell(row, 7).Value = random.Next(100, 10_000) / 100.0;
            sheet.Cell(row, 8).FormulaA1 = $"F{row}*G{row}";
        }

        book.SaveAs(path, validate: false, evaluateFormulae: true);
    }
}
