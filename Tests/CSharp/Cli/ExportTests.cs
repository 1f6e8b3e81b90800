using System.IO.Compression;
using System.Text;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;

namespace SortingBuffer.Tests.Cli;

/// <summary>Text as other programs export it, with rows that are no items and under names that mislead.</summary>
public sealed class ExportTests : IDisposable
{
    private readonly Tool tool = new();
    private readonly List<string> notes = [];

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("Id,Color\n--,-----\n1,a\n2,b\n3,a\n==,=====\n", null, "2 ruled lines")]
    [InlineData(" id | color\n----+------\n 1 | a\n 2 | b\n 3 | a\n", null, "1 ruled line")]
    [InlineData("Color\n-----\na\nb\na\n", null, "1 ruled line")]
    [InlineData("# x, \"y; z\n#\n# more\n1,a\n2,b\n3,a\n", "2", "down to line 3")]
    [InlineData("# time,key\n1,a\n2,b\n3,a\n", "2", "down to line 1")]
    [InlineData("# by,color\nId,Color\n1,a\n2,b\n3,a\n", null, "down to line 1")]
    [InlineData("# list\n#,Color\n1,a\n# a pause\n2,b\n3,a\n", null, "1 comment line")]
    [InlineData("#comment\na\nb\na\n", null, "down to line 1")]
    [InlineData("#1,a\n#2,b\n#3,a\n", "2", null)]
    [InlineData("#id,key\n1,a\n2,b\n3,a\n", "key", null)]
    [InlineData("{\"c\":{\"t\":\"a\"}}\n{\"c\":{\"t\":\"b\"}}\n{\"c\":{\"t\":\"a\"}}", "c.t", null)]
    [InlineData("[{\"c.t\":\"a\",\"c\":{\"t\":1}},{\"c\":{\"t\":\"b\"}},{\"c.t\":\"a\"}]", "c.t", null)]
    [InlineData("[\"Id\",\"Color\"]\n[1,\"a\"]\n[2,\"b\"]\n[3,\"a\"]\n", null, null)]
    [InlineData("[1,\"a\"]\n[2,\"b\"]\n[3,\"a\"]\n", "2", null)]
    [InlineData("[[\"Id\",\"Color\"],\n[1,\"a\"],[2,\"b\"],[3,\"a\"]]", null, null)]
    public void Only_the_items_are_read(string text, string column, string note)
    {
        Assert.Equal("a|b|a", ReadingTests.Spelled(Read(text, new(column))));
        Assert.Equal(note is null, notes.Count == 0);
        Assert.Contains(note ?? "", string.Concat(notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("#FF0000\n#00FF00\nred\n", "#FF0000|#00FF00|red")]
    [InlineData("# palette\n#FF0000\n#00FF00\n", "#FF0000|#00FF00")]
    [InlineData("#news\n#chat\n#news\n", "#news|#chat|#news")]
    [InlineData("-\n--\n<none>\n", "-|--|<none>")]
    [InlineData("<none>\n<table>\n", "<none>|<table>")]
    [InlineData("Id,Color\n1,---\n2,a\n", "---|a")]
    [InlineData("a b\na  b\na\u00A0b\na \u200Bb\nab\n", "a b|a b|a b|a b|ab")]
    public void Labels_stay_labels(string text, string expected) =>
        Assert.Equal(expected, ReadingTests.Spelled(Read(text, new())));

    [Theory]
    [InlineData("", "no items")]
    [InlineData("[]", "no items")]
    [InlineData("Id,Color\n[no],[RAL]\n1,a\n2,a\n", "--skip-first 1")]
    [InlineData("Kg,Color\n---,---\nkg,name\n1,a\n2,a\n", "--skip-first 2")]
    [InlineData("a\nb\na\n(3 rows)\n", "--skip-last 1")]
    [InlineData("Id,Color\n1,a\n2,a\nTotal,2\n---,---\n", "--skip-last 2")]
    [InlineData("Note,Color\n\"x,a\ny\",b\nz,b\n", "lines 2 to 3")]
    [InlineData("a b\na  b\n", "--exact-labels")]
    public void A_doubt_gets_a_note(string text, string note)
    {
        Read(text, new());
        Assert.Contains(note, string.Concat(notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Id,Color\n1,a\n2,\n3,b\n", "--blank skip")]
    [InlineData("{\"color\":\"a\"}\n{}\n", "--blank skip")]
    [InlineData("Id,Color\n1,a\nTotal,\n(1 row)\n", "--skip-last 2")]
    [InlineData("Id,Color\nunits\n1,a\n2,b\n", "--skip-first 1")]
    [InlineData("Note\tColor\n\"\ta\nx\tb\n\"\ta\n", "lines 2 to 4")]
    [InlineData("{\"id\":1,\"car\":{\"color\":\"a\"}}\n", "car.color")]
    [InlineData("<html>\n<table>\n<tr><td>a</td></tr>\n", "HTML")]
    [InlineData("<?xml version=\"1.0\"?>\n<Workbook xmlns=\"urn:office:spreadsheet\">", "SpreadsheetML")]
    [InlineData("<orders>\n<order color=\"a\"/>\n</orders>\n", "XML")]
    [InlineData("MIME-Version: 1.0\nContent-Type: multipart/related\n", "MHTML")]
    public void A_refusal_names_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputFault>(() => Read(text, new())).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("mimetype content.xml", "OpenDocument")]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("orders.csv", "Unpack")]
    public void An_archive_is_named(string entries, string cause)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Array.ForEach(entries.Split(' '), name => archive.CreateEntry(name));
        }

        ReadingTests.AssertFault(() => InputFile.Parse(bytes.ToArray(), ".xlsx", new()), null!, cause);
    }

    [Fact]
    public void Blank_colors_can_be_kept_as_one() =>
        Assert.Equal(
            "(blank)|a|(blank)",
            ReadingTests.Spelled(Read("Id,Color\n1,\n2,a\n3, \n", new(ExactLabels: true) { Blank = BlankColors.Keep }))
        );

    [Fact]
    public void Any_stretch_of_spaces_separates() =>
        Assert.Equal(
            "a|b c|a",
            ReadingTests.Spelled(Read("  9  a x \r\n\n10 \"b c\"\ty\n11\ta z", new("2", false, RecordScanner.Spaces)))
        );

    [Theory]
    [InlineData("A,B,A", "--skip-last 1")]
    [InlineData("A\nB\nA\n", "--skip-first 2 --skip-last 2")]
    [InlineData("A\n\nB\nA\n", "--blank keep")]
    public void An_option_that_cannot_apply_is_refused(string text, string options) =>
        Assert.Equal(2, tool.With("in.txt", text).Run($"solve @in.txt -k 2 {options}").Exit);

    [Theory]
    [InlineData("out.csv", "")]
    [InlineData("out.csv", " --add-columns run")]
    [InlineData("out.tsv", "")]
    [InlineData("out.jsonl", " --add-columns run")]
    [InlineData("out.xlsx", "")]
    public void Skipped_rows_stay_where_they_are(string output, string more)
    {
        const string options = "-k 2 --blank skip --skip-first 1 --skip-last 1";
        tool.With("in.csv", "Id,Color\nno,RAL\n1,a\n2,b\ngap,\n3,a\n4,b\nTotal\n");
        Assert.Equal(0, tool.Run($"solve @in.csv {options} --output @{output}{more}").Exit);
        var written = InputFile.Parse(
            File.ReadAllBytes(tool[output]),
            Path.GetExtension(output),
            new()
            {
                Blank = BlankColors.Skip,
                SkipFirst = 1,
                SkipLast = 1,
            }
        );
        Assert.Equal<int>([0, 0, 1, 1], written.Colors);
        Assert.Equal(
            ["0 no", "2 gap", "4 Total"],
            written.Skipped.Select(row => $"{row.ItemsAbove} {row.Cells[0].Text}")
        );
        Assert.Equal(0, tool.Run($"check @in.csv @{output} {options}").Exit);
        Assert.Equal(0, tool.Run($"solve @in.csv {options} --warm-start @{output}").Exit);
    }

    [Theory]
    [InlineData(
        "[1, \"a\"]\n[2, \"a\"]\n",
        "",
        "[\"column 1\",\"color\",\"sortbuf_run\"]\n[1, \"a\", 1]\n[2, \"a\", 1]\n"
    )]
    [InlineData(" 9  a\n10  a\n", " --separator space", "\"column 1\" color sortbuf_run\n 9  a 1\n10  a 1\n")]
    [InlineData("# c\nx\n1,a\n2,a\n", " --skip-first 1", "# c\ncolumn 1,color,sortbuf_run\nx\n1,a,1\n2,a,1\n")]
    public void Columns_are_added_in_the_form_of_the_file(string before, string more, string after)
    {
        var options = $"-k 2 --column 2 --no-header{more}";
        Assert.Equal(0, tool.With("in", before).Run($"solve @in {options} --output @out --add-columns run").Exit);
        Assert.Equal(after, File.ReadAllText(tool["out"]));
        Assert.Equal(0, tool.Run($"check @in @out {options}").Exit);
    }

    private OrderList Read(string text, ReadOptions options) =>
        InputFile.Parse(Encoding.UTF8.GetBytes(text), "", options with { Note = notes.Add });
}
