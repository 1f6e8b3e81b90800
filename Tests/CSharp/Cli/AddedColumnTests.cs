using System.Text;
using ClosedXML.Excel;

namespace SortingBuffer.Tests.Cli;

public sealed class AddedColumnTests : IDisposable
{
    private const string Day = "Id,Color\n1,a\n2,b\n3,a\n";

    private readonly Tool tool = new();

    public static TheoryData<string, string, string, string> Files =>
        new()
        {
            {
                "in.csv",
                "",
                "sep=;\r\nPlan\r\nDelay;Color;\r\n1;\"a\";\r\n2;é;x\r\n\r\n3; A ",
                "sep=;\r\nPlan\r\nDelay;Color;;sortbuf_delay\r\n2;é;x;-1\r\n1;\"a\";;1\r\n\r\n3; A ;;0"
            },
            {
                "in.csv",
                " --no-header --column 2",
                "1|a\r\n2|b\r\n3|a\r\n",
                "column 1|color|sortbuf_delay\r\n2|b|-1\r\n1|a|1\r\n3|a|0\r\n"
            },
            { "in.csv", " --separator none", "a\nb,c\na\n", "color,sortbuf_delay\n\"b,c\",-1\na,1\na,0\n" },
            { "in.txt", " --header", "Shade\na\nb\na\n", "Shade\tsortbuf_delay\nb\t-1\na\t1\na\t0\n" },
            { "in.txt", "", "a b a\n", "color\tsortbuf_delay\nb\t-1\na\t1\na\t0\n" },
            {
                "in.json",
                "",
                """["a", 7, "a"]""",
                """[{"color":7,"sortbuf_delay":-1}, {"color":"a","sortbuf_delay":1}, {"color":"a","sortbuf_delay":0}]"""
            },
            {
                "in.jsonl",
                "",
                """
                    {"color": "a"}
                    { "color": "é", "n": [1.50] }
                    {"sortbuf_delay":9,"color":"a"}
                    """,
                """
                    { "color": "é", "n": [1.50], "sortbuf_delay": -1 }
                    {"color": "a", "sortbuf_delay": 1}
                    {"sortbuf_delay":0,"color":"a"}
                    """
            },
        };

    public void Dispose() => tool.Dispose();

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_keeps_its_form_and_still_is_a_reordering(string name, string flags, string before, string after)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
        {
            tool.With(name, [.. encoding.Preamble, .. encoding.GetBytes(before)]);
            Succeed($"solve @{name} -k 2{flags} --add-columns delay -o @new{name}");
            Assert.Equal([.. encoding.Preamble, .. encoding.GetBytes(after)], File.ReadAllBytes(tool[$"new{name}"]));
            Succeed($"check @{name} @new{name} -k 2{flags}");
            Succeed($"solve @{name} -k 2{flags} --warm-start @new{name}");
        }
    }

    [Fact]
    public void Every_conversion_adds_the_columns_and_a_second_run_updates_them()
    {
        string[] formats = ["csv", "tsv", "txt", "json", "jsonl", "xlsx"];
        tool.With("day.csv", Day);
        foreach (var from in formats)
        {
            Succeed($"solve @day.csv -k 1 -o @in.{from}");
            foreach (var to in formats)
            {
                Succeed($"solve @in.{from} -k 2 --add-columns run,delay,position -o @out.{to}");
                Succeed($"check @in.{from} @out.{to} -k 2");
                Succeed($"solve @out.{to} -k 1 --add-columns server,delay -o @out.{to}");
                Succeed($"solve @out.{to} -k 1 -o @seen.tsv");
                Assert.Equal(
                    "Id Color sortbuf_run sortbuf_delay sortbuf_position sortbuf_server\n"
                        + "2 b 1 0 1 1\n1 a 2 0 2 1\n3 a 2 0 3 1\n",
                    File.ReadAllText(tool["seen.tsv"]).Replace('\t', ' ')
                );
            }
        }
    }

    [Fact]
    public void A_run_goes_on_while_another_server_works()
    {
        Succeed("solve --sequence ABAB -k 1 --servers 2 --add-columns run,server -o @out.csv");
        Assert.Equal(
            "color,sortbuf_run,sortbuf_server\nA,1,1\nB,2,2\nA,1,1\nB,2,2\n",
            File.ReadAllText(tool["out.csv"])
        );
    }

    [Fact]
    public void A_sheet_keeps_its_title_and_formats()
    {
        using (var book = new XLWorkbook())
        {
            var sheet = book.AddWorksheet();
            sheet.Cell("A1").Value = "Plan";
            sheet.Cell("A3").InsertData(Day.Split('\n').Select(line => line.Split(',')));
            sheet.Cell("E5").Style.Font.Bold = true;
            book.SaveAs(tool["in.xlsx"]);
        }

        Succeed("solve @in.xlsx -k 2 --add-columns delay -o @in.xlsx");
        using var written = new XLWorkbook(tool["in.xlsx"]);
        var result = written.Worksheet(1);
        Assert.Equal(("Plan", "sortbuf_delay"), (result.Cell("A1").GetText(), result.Cell("C3").GetText()));
        Assert.Equal([-1, 1, 0], result.Range("C4:C6").Cells().Select(cell => cell.Value.GetNumber()));
        Assert.True(result.Cell("E4").Style.Font.Bold);
    }

    [Theory]
    [InlineData(Day, "run", "needs --output")]
    [InlineData(Day, "run,speed -o @out.csv", "no column \"speed\"")]
    [InlineData(Day, "run,run -o @out.csv", "run twice")]
    [InlineData("Color,sortbuf_run\na,rush\n", "run -o @out.csv", "has \"rush\"")]
    [InlineData("Color,sortbuf_run,sortbuf_run\na,1,1\n", "run -o @out.csv", "comes twice")]
    [InlineData("Color,sortbuf_run\na,1\n", "run -o @out.csv --column 2", "gives the color")]
    [InlineData("color,sortbuf_run\na,1\n", "run -o @out.csv --no-header --column 1", "Leave out --no-header")]
    [InlineData("color,sortbuf_run\na,1\n", "run -o @out.csv --separator none", "Leave out --separator")]
    [InlineData("a\nb\n", "run -o @out.xlsx", "no header", "in.xlsx")]
    public void A_refusal_writes_nothing(string text, string arguments, string cause, string name = "in.csv")
    {
        tool.With("in.csv", text);
        if (name != "in.csv")
        {
            Succeed($"solve @in.csv -k 1 -o @{name}");
        }

        tool.Run($"solve @{name} -k 2 --add-columns {arguments}").AssertRefused(cause);
        Assert.Empty(Directory.GetFiles(tool.Folder, "out.*"));
    }

    private void Succeed(string command)
    {
        var outcome = tool.Run(command);
        Assert.True(outcome.Exit == 0, command);
    }
}
