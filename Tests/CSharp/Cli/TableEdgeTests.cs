using ClosedXML.Excel;

namespace SortingBuffer.Tests.Cli;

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

    [Fact]
    public void A_table_beside_is_not_shuffled()
    {
        SaveWithNeighborAt("C1");
        tool.Run("solve @in.xlsx -k 2 -o @out.xlsx").AssertRefused("A1:A5", "C1:C2");
    }

    [Fact]
    public void The_guard_is_no_part_of_a_label()
    {
        tool.With("in.csv", "id,color\n1,'=Teal\n");
        tool.Run("solve @in.csv -k 1 -o @out.jsonl");
        Assert.Contains("\"=Teal\"", File.ReadAllText(tool["out.jsonl"]), StringComparison.Ordinal);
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
