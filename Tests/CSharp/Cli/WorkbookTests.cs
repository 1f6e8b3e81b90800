using ClosedXML.Excel;
using CsCheck;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Tests.Cli;

public sealed class WorkbookTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Reordering_keeps_the_other_sheets_and_moves_all_that_belongs_to_a_row()
    {
        tool.With(
            "in.xlsx",
            Book(sheet =>
            {
                sheet.Workbook.AddWorksheet("Notes").Cell("A1").Value = "keep me";
                sheet.Column(3).Width = 33;
                sheet.Cell("C5").Style.Fill.BackgroundColor = XLColor.Yellow;
                sheet.Cell("C5").CreateComment().AddText("rush");
                sheet.Cell("B5").SetHyperlink(new("https://example.com/2"));
                sheet.Cell("D5").Value = new DateTime(2026, 3, 4);
                sheet.Cell("E5").FormulaA1 = "B5*10";
            })
        );
        tool.Run("solve @in.xlsx -k 2").AssertRefused("More than one sheet", "1 \"Orders\", 2 \"Notes\"");
        Assert.Equal(0, tool.Run("solve @in.xlsx -k 2 --sheet orders --output @in.xlsx").Exit);
        using var workbook = new XLWorkbook(tool["in.xlsx"]);
        var orders = workbook.Worksheet("Orders");
        Assert.Equal(
            "Plan|Id|Color|2|blue|1|red|3|red",
            string.Join('|', orders.Range("A1:C9").CellsUsed().Select(cell => cell.GetString()))
        );
        Assert.Equal(("keep me", 33), (workbook.Worksheet("Notes").Cell("A1").GetText(), orders.Column(3).Width));
        Assert.Equal(
            (XLColor.Yellow, "rush", "https://example.com/2"),
            (
                orders.Cell("C4").Style.Fill.BackgroundColor,
                orders.Cell("C4").GetComment().Text,
                orders.Cell("B4").GetHyperlink().ExternalAddress.ToString()
            )
        );
        Assert.Equal(
            (new DateTime(2026, 3, 4), "B4*10", 20.0),
            (orders.Cell("D4").GetDateTime(), orders.Cell("E4").FormulaA1, orders.Cell("E4").CachedValue.GetNumber())
        );
        Assert.Equal(
            (false, false, true, true),
            (
                orders.Cell("C5").HasComment,
                orders.Cell("B5").HasHyperlink,
                orders.Cell("D5").IsEmpty(),
                orders.Cell("E5").IsEmpty()
            )
        );
        Assert.NotEqual(XLColor.Yellow, orders.Cell("C5").Style.Fill.BackgroundColor);
    }

    [Fact]
    public void A_formula_that_cannot_move_leaves_its_value_in_a_valid_workbook()
    {
        var run = tool.With(
                "in.xlsx",
                Book(sheet => (sheet.Cell("B5").FormulaA1, sheet.Cell("C7").FormulaA1) = ("B4+1", "C4"))
            )
            .Run("solve @in.xlsx -k 2 --output @out.xlsx");
        Assert.Contains(
            "2 formulas would have given another result in a new row, such as that in B5",
            run.Error,
            StringComparison.Ordinal
        );
        Assert.Equal(
            "Id,Color\n2,blue\n1,red\n3,red\n",
            tool.Run("solve @out.xlsx -k 1 --output -")
                .Output.Replace("\n,", "\n", StringComparison.Ordinal)
                .TrimStart(',')
        );
        using var document = DocumentFormat.OpenXml.Packaging.SpreadsheetDocument.Open(
            tool["out.xlsx"],
            isEditable: false
        );
        Assert.Empty(new DocumentFormat.OpenXml.Validation.OpenXmlValidator().Validate(document));
    }

    [Fact]
    public void A_total_row_is_no_item() =>
        Assert.Equal(
            "red|blue|red",
            ReadingTests.Spelled(
                InputFile.Parse(
                    Book(sheet =>
                        sheet.Range("B3:C7").CreateTable().SetShowTotalsRow().Field(0).TotalsRowLabel = "Total"
                    ),
                    "",
                    new()
                )
            )
        );

    [Fact]
    public void Whole_numbers_beside_the_color_become_numbers_if_nothing_is_lost()
    {
        tool.With("in.csv", "Id,Color,Code,Weight\n12,7,007,1.250\n").Run("solve @in.csv -k 1 --output @out.xlsx");
        using var workbook = new XLWorkbook(tool["out.xlsx"]);
        Assert.Equal(
            [true, false, false, false],
            workbook.Worksheet(1).Row(2).CellsUsed().Select(cell => cell.Value.IsNumber)
        );
    }

    [Fact]
    public void Text_stays_text_in_a_new_workbook()
    {
        string[] labels = ["=1+1", "007", "'q", "1/2", "TRUE", "#N/A", "a\u001bb", "_x0041_"];
        tool.With("in.txt", string.Join('\n', labels)).Run("solve @in.txt -k 1 --output @out.xlsx");
        using var workbook = new XLWorkbook(tool["out.xlsx"]);
        Assert.Equal(
            labels.Select(label => (label, false)),
            workbook.Worksheet(1).CellsUsed().Select(cell => (cell.GetText(), cell.HasFormula))
        );
    }

    [Fact]
    public void Values_are_read_as_the_sheet_shows_them() =>
        Assert.Equal(
            "0042|red|2026-03-04",
            ReadingTests.Spelled(
                InputFile.Parse(
                    Book(sheet =>
                    {
                        (sheet.Cell("C4").Value, sheet.Cell("C4").Style.NumberFormat.Format) = (42, "0000");
                        (sheet.Cell("C5").FormulaA1, sheet.Cell("C7").Value) = (
                            "LOWER(\"RED\")",
                            new DateTime(2026, 3, 4)
                        );
                    }),
                    "",
                    new()
                )
            )
        );

    [Fact]
    public void Faults_name_their_row()
    {
        ReadingTests.AssertFault(
            () => InputFile.Parse(Book(sheet => sheet.Cell("C5").Clear()), "", new()),
            "row 5",
            "The color is empty"
        );
        ReadingTests.AssertFault(
            () => InputFile.Parse(Book(sheet => sheet.Cell("C7").Value = XLError.NoValueAvailable), "", new()),
            "row 7",
            "#N/A"
        );
        ReadingTests.AssertFault(
            () => InputFile.Parse(Book(_ => { }), "", new(Sheet: "7")),
            null,
            "There is no sheet \"7\""
        );
        ReadingTests.AssertFault(
            () => InputFile.Parse(Book(_ => { }), "", new() { Limits = new(WorkbookBytes: 1000) }),
            null,
            "unpacks to more than 1,000 bytes"
        );
        ReadingTests.AssertFault(
            () =>
                InputFile.Parse(
                    Book(sheet => sheet.Cell("XFD4").Value = 1),
                    "",
                    new() { Limits = new(WorkbookCells: 1000) }
                ),
            "row 4",
            "more than 1,000 cells"
        );
    }

    [Fact]
    public void Merged_rows_are_not_torn_apart() =>
        tool.With("in.xlsx", Book(sheet => sheet.Range("D4:D5").Merge()))
            .Run("solve @in.xlsx -k 2 --output @out.xlsx")
            .AssertRefused("D4:D5 are merged");

    [Fact]
    public void A_damaged_workbook_is_refused_or_read_rightly()
    {
        var whole = Book(_ => { });
        Gen.Select(Gen.Int[4, whole.Length - 1], Gen.Byte)
            .ForAll(300, change =>
            {
                var damaged = whole.ToArray();
                damaged[change.Item1] = change.Item2;
                var failure = Record.Exception(() =>
                    Assert.Equal("red|blue|red", ReadingTests.Spelled(InputFile.Parse(damaged, "", new())))
                );
                Assert.True(failure is null or InputFault, failure?.ToString());
            });
    }

    /// <summary>A title, a header in row 3 that starts in column B, and items in rows 4, 5 and 7.</summary>
    private static byte[] Book(Action<IXLWorksheet> change)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Orders");
        sheet.Cell("A1").Value = "Plan";
        sheet.Range("A1:C1").Merge();
        sheet.Cell("B3").InsertData(new object[][] { ["Id", "Color"], [1, "red"], [2, "blue"], [], [3, "red"] });
        change(sheet);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream, validate: false, evaluateFormulae: true);
        return stream.ToArray();
    }
}
