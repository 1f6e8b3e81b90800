using System.Text;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Tests.Cli;

public class ReadingTests
{
    private const string Clean = "Grün|Blau|Grün|Rot";

    [Theory]
    [InlineData("Grün\nBlau\nGrün\nRot\n")]
    [InlineData("Grün\r\nBlau\r\nGrün\r\nRot")]
    [InlineData("\r\rGrün\rBlau\r \rGrün\rRot\r\r")]
    [InlineData("Colour\nGrün\nBlau\nGrün\nRot\n")]
    [InlineData("Orders, by color\n\nColor\nGrün\nBlau\nGrün\nRot\n")]
    [InlineData("Grün,\nBlau,\n,\nGrün\nRot,,\n")]
    [InlineData("\"Grün\"\n \"Blau\" \nGrün\nRot\n")]
    [InlineData("Grün Blau  Grün Rot\n")]
    [InlineData("Grün, Blau, Grün, Rot,")]
    [InlineData("\nGrün;Blau;Grün;Rot\n\n")]
    [InlineData("Grün\nBlau\n\u00A0GRU\u0308N\t\nRot\n")]
    [InlineData("Id,Color\n1,Grün\n2,Blau\n3,Grün\n4,Rot\n")]
    [InlineData("Paint Color;Weight, kg\nGrün;1,5\nBlau;2,5\nGrün;1,0\nRot;3,5\n")]
    [InlineData("Id\tbody_colour\tNote\n1\tGrün\t\n2\tBlau\ta,b\n3\tGrün\t\n4\tRot\t\n")]
    [InlineData("Id | PaintColor\n1 | Grün\n2 | Blau\n3 | Grün\n4 | Rot\n")]
    [InlineData("sep=:\r\nId:Color\r\n1:Grün\r\n2:Blau\r\n3:Grün\r\n4:Rot\r\n")]
    [InlineData("Note,Color\n\"a,b\",Grün\n\"two\nlines\",Blau\n\"5\"\" wide\",Grün\n5\" wide,\"Rot\"\n")]
    [InlineData("Id;Color;\n1;Grün;\n;;\n2;Blau\n\n3;Grün;;;\n4;Rot;\n")]
    [InlineData("Color plan;;\nExported;today;\n;;\nId;Color;Model\n1;Grün;a\n2;Blau;b\n3;Grün;c\n4;Rot;d\n")]
    [InlineData("Sorted by:,Color,\nId,Model,Body Color\n1,a,Grün\n2,b,Blau\n3,c,Grün\n4,d,Rot\n")]
    [InlineData("Id,Body Color,Finish\n1,Grün,a\n2,Blau,Color\n3,Grün,a\n4,Rot,b\n")]
    [InlineData("Color code,Color\n1,Grün\n2,Blau\n3,Grün\n4,Rot\n")]
    [InlineData("Color\nId,Color\n1,Grün\n2,Blau\n3,Grün\n4,Rot\n")]
    [InlineData("[\"Grün\", \"Blau\",\n \"Gr\\u00fcn\", \"Rot\"]")]
    [InlineData(
        "[{\"id\":1,\"color\":\"Grün\"},{\"color\":\"Blau\",\"x\":{\"color\":1}},{\"color\":\"Grün\"},{\"color\":\"Rot\"}]"
    )]
    [InlineData("{\"Color\":\"Grün\"}\n{\"Color\":\"Blau\"}\r\n\n{\"Color\":\"Grün\"}\n{\"Color\":\"Rot\"}")]
    public void Reads_as_the_clean_file_does_in_every_encoding(string text)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            new UnicodeEncoding(true, false),
            Encoding.UTF32,
        ];
        foreach (
            var encoding in text.Contains('\u0308', StringComparison.Ordinal)
                ? encodings
                : [.. encodings, CodePagesEncodingProvider.Instance.GetEncoding(1252)]
        )
        {
            byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];
            var list = InputFile.Parse(bytes, "", new());
            Assert.Equal(Clean, Spelled(list));
            using var written = new MemoryStream();
            list.Rows.WriteReordered([0, 1, 2, 3], written);
            Assert.Equal(bytes, written.ToArray());
        }
    }

    [Theory]
    [InlineData("Id,Tint\n1,a\n2,b\n", "TINT", null, "a|b")]
    [InlineData("Title\nId,Tint\n1,a\n2,b\n", "tint", null, "a|b")]
    [InlineData("Id,Tint\n1,a\n2,b\n", "2", true, "a|b")]
    [InlineData("1,a\n2,b\n", "2", false, "a|b")]
    [InlineData("1,a\n2,b\n3,a\n", "2", null, "a|b|a")]
    [InlineData("Id,Color\n1,a\n2,b\n", "1", null, "1|2")]
    [InlineData("1,multi color\n2,b\n3,multi color\n", "2", null, "multi color|b|multi color")]
    [InlineData("Farbe\na\nb\n", null, true, "a|b")]
    [InlineData("Color\na\n", null, false, "Color|a")]
    [InlineData("Color 1\nColor 2\n", null, null, "Color 1|Color 2")]
    [InlineData("light blue\nred, dark\nred\n", null, null, "light blue|red, dark|red")]
    [InlineData("Color\nred, dark\nblue, dark\n", null, null, "red, dark|blue, dark")]
    [InlineData("[red]\n[blue]\n", null, null, "[red]|[blue]")]
    [InlineData("[1, 2, 1]", null, null, "1|2|1")]
    [InlineData("Id,Color\n", null, null, "")]
    [InlineData(" \n\n", null, null, "")]
    public void Finds_the_header_and_the_column(string text, string column, bool? hasHeader, string expected) =>
        Assert.Equal(expected, Spelled(Read(text, new(column, hasHeader))));

    [Theory]
    [InlineData(
        "Id,Tint\n1,a\n",
        "line 1",
        "No column is named Color. Pass --column with the name or number of one of these: 1 \"Id\", 2 \"Tint\""
    )]
    [InlineData("Body Color,Roof Colour\na,b\n", "line 1", "More than one column")]
    [InlineData("Id,Color\n1,a\n\n2, \n", "line 4", "The color is empty")]
    [InlineData("Id,Color,Model\r1,a,x\r2,b\r", "line 3", "has 2 fields, but the header has 3")]
    [InlineData("Id,Color\r\n1,a\r\n2,b,c\r\n", "line 3", "Put quotes around")]
    [InlineData("Id,Color\n1,a\n2,\"b\n3,c\n", "line 3", "never closes")]
    [InlineData("\"a\nb\n", "line 1", "never closes")]
    [InlineData("Id,Color\n1,\"a\n2,\"b\"\n", "line 2", "text follows its closing quote")]
    [InlineData("Id,Color\n1,a\nId,Color\n2,b\n", "line 3", "comes again")]
    [InlineData("a,,b", "line 1", "Color number 2 is empty")]
    [InlineData("abc\ndef\0\n", "line 2", "binary data")]
    [InlineData("[\"a\",\n\"b\"", "line 2", "not valid JSON")]
    [InlineData("[\"a\",\nnull]", "line 2", "The color is empty")]
    [InlineData("[\"a\",\n{\"color\":\"b\"}]", "line 2", "all labels or all objects")]
    [InlineData("{\"color\":\"a\"}\n{\"id\":2}\n", "line 2", "has no \"color\"")]
    [InlineData("{\"color\":\"a\",\"color\":\"b\"}", "line 1", "twice")]
    [InlineData("{\"colors\":[\"a\",\"b\"]}", "line 1", "Save that array alone")]
    [InlineData("[{\"color\":[\"a\"]}]", "line 1", "an array or an object")]
    [InlineData("Id,Tint,Finish\n1,a,x\n2,b,Color\n3,a,x\n", "line 1", "No column is named Color")]
    [InlineData("[\"\\ud800\"]", "line 1", "surrogate")]
    [InlineData("PK\u0003\u0004 and no more", null, "not a readable .xlsx")]
    public void A_broken_file_gets_its_cause_and_line(string text, string place, string cause) =>
        AssertFault(() => Read(text, new()), place, cause);

    [Fact]
    public void Doubt_about_a_header_is_not_guessed_away() =>
        AssertFault(() => Read("Id,Tint\n1,a\n2,a\n", new("2")), "line 1", "Pass --header or --no-header");

    [Fact]
    public void A_file_of_two_encodings_is_refused() =>
        AssertFault(
            () => InputFile.Parse((byte[])[.. "Grün\n"u8, .. Encoding.Latin1.GetBytes("Grün\n")], "", new()),
            "line 2",
            "UTF-8 in part"
        );

    [Theory]
    [InlineData("a\nb\nc\nd\n", null, "more than 3 items")]
    [InlineData("a b c d", null, "more than 3 items")]
    [InlineData("[1,2,3,4]", null, "more than 3 items")]
    [InlineData("a\n0123456789012345678901234567890\n", "line 2", "longer than 20 bytes")]
    [InlineData("Id,Color\n1,\"0123456789\n012345678901234567890\"\n", "line 2", "longer than 20 bytes")]
    public void Limits_are_kept(string text, string place, string cause) =>
        AssertFault(() => Read(text, new() { Limits = new(Items: 3, RowBytes: 20) }), place, cause);

    [Theory]
    [InlineData("Red\nred \nRED\nblue\n", "\"Red\" = \"red \" = \"RED\"")]
    [InlineData("Plan\nId,Color\n1,a\n", "The header is on line 2")]
    [InlineData("Farbe\na\na\nb\na\nb\n", "If it is a heading, pass --header")]
    [InlineData("Color,Id\na,1\na,2\nTotal,2\n", "\"Total\" on line 4")]
    [InlineData("ABABAB\n", "a color of its own")]
    [InlineData("a\nb,c\na\n", "also \"b,c\" on line 2")]
    [InlineData("1 a\n2 b\n3 a\n4 b\n", "a color of its own")]
    public void What_was_assumed_is_said(string text, string note)
    {
        var notes = new List<string>();
        Read(text, new() { Note = notes.Add });
        Assert.Contains(note, Assert.Single(notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Exact_labels_stay_apart() =>
        Assert.Equal(4, Read("é\nÉ\né \ne\u0301\né\n", new(ExactLabels: true)).Labels.Length);

    internal static string Spelled(OrderList list) => string.Join('|', list.Colors.Select(color => list.Labels[color]));

    internal static void AssertFault(Func<OrderList> read, string place, string cause)
    {
        var fault = Assert.Throws<InputFault>(read);
        Assert.Equal(place, fault.Place);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    private static OrderList Read(string text, ReadOptions options) =>
        InputFile.Parse(Encoding.UTF8.GetBytes(text), "", options);
}
