using ClosedXML.Excel;

namespace SortingBuffer.Tests.Cli;

public sealed class CostFileTests : IDisposable
{
    // With one slot the order is fixed: a set-up of A, then A to B, then B to A.
    private const string Solve = "solve --sequence ABA -k 1 --json --costs @costs";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("color,cost\nA,1.5\nB,2\n", "5")]
    [InlineData("Cost (EUR);Note;Paint Colour\r\n1,5;; a \r\n2;dear;b\r\n9;extra;Z\r\n", "5")]
    [InlineData("Color costs, March\n\npaint;cost\nA;1,5\nB;2,0\n", "5")]
    [InlineData("from,A,B\nA,0.1,0.2\nB,4,9\n", "4.3")]
    [InlineData("\uFEFF\tB\tA\nB\t-\t4\nA\t0,2\tx\n", "4.2")]
    [InlineData("Changes;;;\n;;A;B\n;A;1;2\n;B;4;8\n", "7")]
    [InlineData("from,A,B,Remarks\nA,1,2,checked\nB,4,8,\n", "7")]
    [InlineData("sep=|\n|A|B\nA||2\nB|4\n", "6")]
    [InlineData("to,from,cost\nB,A,\"2,5\"\nA,B,4\n", "6.5")]
    [InlineData("""[{"color":"A","cost":1.5},{"cost":"2","color":"B"}]""", "5")]
    [InlineData("""[{"A":1,"B":2,"from":"A"},{"A":4,"B":null,"from":"B"}]""", "7")]
    [InlineData("{\"from\":\"A\",\"to\":\"B\",\"cost\":2e1}\n{\"from\":\"B\",\"to\":\"A\",\"cost\":0}\n", "20")]
    public void Every_form_is_read_in_every_dialect(string costs, string total) =>
        Assert.Equal(total, CostOf(tool.With("costs", costs).Run(Solve)));

    [Theory]
    [InlineData("color,cost\nA,1\nB,-2\n", "costs, line 3, column 2: \"-2\"")]
    [InlineData("from,A,B\nA,0,-\nB,1,0\n", "line 2, column 3", "from \"A\" to \"B\"")]
    [InlineData("color,cost\nA,1\nB,2\nZ,3 min\n", "line 4, column 2")]
    [InlineData("color;cost\nA;1.234,5\nB;2\n", "line 2, column 2")]
    [InlineData("color;cost\nA;1,200\nB;2.5\n", "line 2, column 2", "thousands")]
    [InlineData("color,cost\nA,1\nB,2\na,1\n", "line 4, column 2", "again, after line 2")]
    [InlineData("from,A,B,b\nA,0,1,1\nB,1,0,0\n", "line 2, column 4", "again")]
    [InlineData("color,cost\nA,1,5\nB,2\n", "line 2, column 3", "no heading")]
    [InlineData("color,cost\nA,1\n,2\n", "line 3, column 1", "empty")]
    [InlineData("color,cost\nA,1\n", "no costs for \"B\"", "--default-cost")]
    [InlineData("color,cost\nA,1\nB,\n", "no cost for \"B\"")]
    [InlineData("from,to,cost\nA,B,1\n", "no cost from \"B\" to \"A\"")]
    [InlineData("A\nB\n", "no table of costs")]
    [InlineData("", "no costs")]
    public void A_fault_is_refused_with_its_cell(string costs, params string[] parts) =>
        tool.With("costs", costs).Run(Solve).AssertRefused(parts);

    [Fact]
    public void The_default_fills_pairs_and_set_ups() =>
        Assert.Equal("2", CostOf(tool.With("costs", "from,to,cost\nA,B,1\n").Run($"{Solve} --default-cost 0,5")));

    [Fact]
    public void A_start_color_needs_only_the_changes_from_it()
    {
        tool.With("costs", "from,A,B\nA,1,2\nB,4,8\nZ,16,32\n");
        Assert.Equal("22", CostOf(tool.Run($"{Solve} --start-color z")));
        Assert.Equal("6", CostOf(tool.Run($"{Solve} --start-color a")));
        tool.Run($"{Solve} --start-color Y").AssertRefused("the start color \"Y\"");
        tool.Run($"{Solve} --start-color z --exact-labels").AssertRefused("the start color \"z\"");
    }

    [Theory]
    [InlineData("from,A,B\nA,-,2\nB,4,1\n", " --batch-size 2", "no set-up for \"A\", so further batches are free")]
    [InlineData("color;cost\nA;1,200\nB;1\n", "", "is read as 1.2,")]
    [InlineData("color,cost\nA,1\nBee,1\n", " --default-cost 1", "does not name \"B\"")]
    public void A_surprise_gets_a_note(string costs, string options, string note)
    {
        var run = tool.With("costs", costs).Run(Solve + options);
        Assert.Equal(0, run.Exit);
        Assert.Contains(note, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_gives_the_numbers_that_it_shows_from_the_sheet_named_costs()
    {
        using (var workbook = new XLWorkbook())
        {
            workbook.AddWorksheet("Orders").Cell("A1").Value = "Color";
            var sheet = workbook.AddWorksheet("Costs");
            sheet.Cell("B2").InsertData(new object[][] { ["color", "cost"], ["A", 0], ["B", 1] });
            sheet.Cell("C3").FormulaA1 = "0.1+0.2";
            workbook.SaveAs(tool["costs.xlsx"], validate: false, evaluateFormulae: true);
        }

        Assert.Equal("1.6", CostOf(tool.Run($"{Solve}.xlsx")));
    }

    [Theory]
    [InlineData("--output", ".csv")]
    [InlineData("--report", ".html")]
    public void Nothing_overwrites_the_cost_file(string option, string extension)
    {
        const string Costs = "color,cost\nA,1\nB,2\n";
        var name = $"costs{extension}";
        tool.With(name, Costs).Run($"{Solve}{extension} {option} @./{name}").AssertRefused("would overwrite");
        Assert.Equal(Costs, File.ReadAllText(tool[name]));
    }

    private static string CostOf(ToolRun run) => run.Json.GetProperty("cost").GetRawText();
}
