using System.IO.Compression;
using ClosedXML.Excel;
using SortingBuffer.Tests.Support.Workbooks;

namespace SortingBuffer.Tests.Cli;

/// <summary>The jobs stand in D2:E6. Jobs 1 to 4 are teal, plum, teal and plum, and leave as 2, 1, 3, 4.</summary>
public sealed class TableEdgeTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void A_table_below_stays_and_added_columns_join_the_list()
    {
        SaveWithNeighborAt("A7");
        tool.Run("solve @in.xlsx -k 2 --add-columns run -o @out.xlsx");
        using var book = new XLWorkbook(tool["out.xlsx"]);
        Assert.Equal("A1:B5", book.Table("Jobs").RangeAddress.ToString());
        Assert.Equal("North", book.Worksheet(1).Cell("A8").GetText());
    }

    [Theory]
    [InlineData("A2", true)]
    [InlineData("B1", true)]
    [InlineData("F2", true)]
    [InlineData("G4", true)]
    [InlineData("A2", false)]
    [InlineData("G1", false)]
    [InlineData("D8", false)]
    public void A_neighbor_of_any_length_stays(string corner, bool isTable)
    {
        var halls = Enumerable.Range(1, 12).Select(number => new[] { $"hall {number}", $"gate {number}" }).ToList();
        var run = Solve(sheet =>
        {
            var range = sheet.Cell(corner).InsertData(halls);
            _ = isTable ? range.CreateTable("Halls") : null;
        });
        var output = Output();
        var first = output.Cell(corner);
        Assert.Equal("2 1 3 4", Texts(output, "D3:D6"));
        Assert.Equal(
            halls.SelectMany(hall => hall),
            output.Range(first, first.CellBelow(11).CellRight()).Cells().Select(cell => cell.GetText())
        );
        Assert.Contains("What stands", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_beside_a_plain_list_stays()
    {
        Solve(sheet => sheet.Cell("G2").InsertData("Hall North South".Split(' ')).CreateTable(), isTable: false);
        Assert.Equal(("2 1 3 4", "Hall North South"), (Texts(Output(), "D3:D6"), Texts(Output(), "G2:G4")));
    }

    [Fact]
    public void Two_tables_of_colors_need_a_choice()
    {
        void AddStock(IXLWorksheet sheet) => sheet.Cell("G2").InsertData("Color red tan".Split(' ')).CreateTable();
        Solve(AddStock).AssertRefused("D2:E6", "G2:G4", "--column 5 or 7");
        Solve(AddStock, "--column 5");
        Assert.Equal(("2 1 3 4", "red tan"), (Texts(Output(), "D3:D6"), Texts(Output(), "G3:G4")));
    }

    [Fact]
    public void What_is_attached_to_a_cell_goes_or_stays_with_it()
    {
        var run = Solve(sheet =>
        {
            sheet.Cell("G3").Value = "memo";
            sheet.Range("H3:H4").Merge();
            sheet.Row(3).Height = 40;
            sheet.Row(4).Hide();
            sheet.Range("D3:G3").CreateDataValidation().TextLength.LessThan(9);
            foreach (var cell in sheet.Cells("E3,G3"))
            {
                cell.Style.Font.Bold = true;
                cell.CreateComment().AddText("check");
                cell.SetHyperlink(new XLHyperlink("A1"));
                cell.AddConditionalFormat().WhenNotBlank().Font.SetItalic();
            }
        });
        var output = Output();
        string Where(Func<IXLCell, bool> has) =>
            string.Join(' ', output.Range("E3:G6").Cells().Where(has).Select(cell => cell.Address));
        Assert.Equal("G3 E4", Where(cell => cell.Style.Font.Bold));
        Assert.Equal("G3 E4", Where(cell => cell.HasComment));
        Assert.Equal("G3 E4", Where(cell => cell.HasHyperlink));
        Assert.Equal("F3 G3 E4", Where(cell => cell.HasDataValidation));
        Assert.Equal("H3:H4", output.MergedRanges.Single().RangeAddress.ToString());
        Assert.Equal((40, true), (output.Row(3).Height, output.Row(4).IsHidden));
        Assert.Contains("hidden rows stay hidden", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("F3", "D3*G3", "F4", "D4*G3")]
    [InlineData("F3", "D3/SUM($G$3:$G$4)", "F4", "D4/SUM($G$3:$G$4)")]
    [InlineData("C3", "SUM(D3:G3)", "C4", "")]
    [InlineData("H3", "G3*2", "H3", "G3*2")]
    [InlineData("H3", "D3+G3", "H3", "D4+G3")]
    [InlineData("H3", "SUM(D3:D6)", "H3", "SUM(D3:D6)")]
    public void A_formula_reads_the_same_values_across_the_edge(string from, string formula, string to, string moved)
    {
        var run = Solve(sheet =>
        {
            sheet.Cell("G3").InsertData(Enumerable.Range(5, 2)).CreateTable();
            sheet.Cell(from).FormulaA1 = formula;
        });
        Assert.Equal(moved, Output().Cell(to).FormulaA1);
        Assert.DoesNotContain("may depend", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SUM(D3:G3)")]
    [InlineData("SUMPRODUCT(D3:D6,G3:G6)")]
    public void A_neighbors_formula_that_pairs_the_two_sides_gets_a_note(string formula) =>
        Assert.Contains(
            "may depend on their order, such as that in H3",
            Solve(sheet => sheet.Cell("H3").FormulaA1 = formula).Error,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("F2", "Note a", "F4", "D2:F6")]
    [InlineData("C2", "Note a", "C4", "C2:E6")]
    [InlineData("H2", "Note a b c d", "H4", "D2:H6")]
    public void A_column_that_was_written_next_to_the_table_moves_with_it(
        string top,
        string cells,
        string to,
        string list
    )
    {
        var run = Solve(sheet => sheet.Cell(top).InsertData(cells.Split(' ')), "--add-columns run");
        Assert.Equal("a", Output().Cell(to).GetText());
        Assert.Contains($"the list, which is {list}", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--skip-last 1")]
    public void Rows_directly_below_are_items_and_a_footer_is_not(string options)
    {
        Solve(
            sheet => (sheet.Cell("D7").Value, sheet.Cell("E7").Value, sheet.Cell("D9").Value) = (5, "teal", "End"),
            options
        );
        var colors = tool.Run($"solve @in.xlsx -k 1 -o - {options}".TrimEnd()).Output.Split('\n');
        Assert.Equal(3, colors.Count(line => line.EndsWith("teal", StringComparison.Ordinal)));
        Assert.Equal("End", Output().Cell("D9").GetText());
    }

    [Fact]
    public void Added_columns_join_the_table_and_its_filter_but_overwrite_no_neighbor()
    {
        void AddHalls(IXLWorksheet sheet) => sheet.Cell("H2").InsertData("Hall North".Split(' ')).CreateTable();
        Solve(AddHalls, "--add-columns position,run,delay").AssertRefused("H2:H3", "Insert 1 empty column");
        Solve(sheet => sheet.Cell("G3").Value = "memo", "--add-columns run").AssertRefused("G3", "in the way");
        Solve(AddHalls, "--add-columns position,run");
        var table = Output().Table("Jobs");
        Assert.Equal(
            "Job Color sortbuf_position sortbuf_run",
            string.Join(' ', table.Fields.Select(field => field.Name))
        );
        Assert.Equal("2 plum 1 1 North 1 teal 2 2 ", Texts(Output(), "D3:H4"));
        Assert.Matches("autoFilter ref=\"D2:G6\"", Parts("xl/tables/"));
    }

    [Fact]
    public void Added_columns_join_the_sheets_filter_and_its_hidden_name()
    {
        Solve(sheet => sheet.Range("D2:E6").SetAutoFilter(), "--add-columns position,run", isTable: false);
        Assert.Equal("D2:G6", Output().AutoFilter.Range.RangeAddress.ToString());
        Assert.Matches(@"_FilterDatabase[^>]*>Plan!\$D\$2:\$G\$6<", Parts("xl/workbook.xml"));
    }

    [LibreOfficeFact]
    public void A_spreadsheet_gets_the_same_results_on_both_sides()
    {
        Solve(sheet =>
        {
            sheet.Cell("H3").Value = 10;
            sheet.Cell("H4").FormulaA1 = "D3+H3";
            sheet.Cell("F3").FormulaA1 = "D3*H3+H4";
        });
        var values = LibreOffice.Recalculate(tool, ["out.xlsx"])["out.xlsx"].Values;
        Assert.Equal(("1", "21", "10", "11"), (values["D4"], values["F4"], values["H3"], values["H4"]));
    }

    [Fact]
    public void The_guard_is_no_part_of_a_label()
    {
        tool.With("in.csv", "id,color\n1,'=Teal\n");
        tool.Run("solve @in.csv -k 1 -o @out.jsonl");
        Assert.Contains("\"=Teal\"", File.ReadAllText(tool["out.jsonl"]), StringComparison.Ordinal);
    }

    private static string Texts(IXLWorksheet sheet, string range) =>
        string.Join(' ', sheet.Range(range).Cells().Select(cell => cell.GetString()));

    private ToolRun Solve(Action<IXLWorksheet> change, string options = "", bool isTable = true)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Plan");
        object[][] jobs =
        [
            ["Job", "Color"],
            [1, "teal"],
            [2, "plum"],
            [3, "teal"],
            [4, "plum"],
        ];
        var range = sheet.Cell("D2").InsertData(jobs);
        _ = isTable ? range.CreateTable("Jobs") : null;
        change(sheet);
        book.SaveAs(tool["in.xlsx"], validate: false, evaluateFormulae: true);
        return tool.Run($"solve @in.xlsx -k 2 --start-color plum -o @out.xlsx {options}".TrimEnd());
    }

    private IXLWorksheet Output()
    {
        Assert.Empty(Book.SchemaFaults(tool["out.xlsx"]));
        return new XLWorkbook(new MemoryStream(File.ReadAllBytes(tool["out.xlsx"]))).Worksheet(1);
    }

    private string Parts(string prefix)
    {
        using var archive = ZipFile.OpenRead(tool["out.xlsx"]);
        var parts = archive.Entries.Where(entry => entry.FullName.StartsWith(prefix, StringComparison.Ordinal));
        return string.Concat(parts.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }

    private void SaveWithNeighborAt(string corner)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        string[] jobs = ["Color", "teal", "plum", "teal", "plum"];
        string[] halls = ["Hall", "North"];
        sheet.Cell("A1").InsertData(jobs).CreateTable("Jobs");
        sheet.Cell(corner).InsertData(halls).CreateTable("Halls");
        book.SaveAs(tool["in.xlsx"]);
    }
}
