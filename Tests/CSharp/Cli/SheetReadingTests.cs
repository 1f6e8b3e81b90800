using System.IO.Compression;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using SortingBuffer.Cli.Files.Catalog;

namespace SortingBuffer.Tests.Cli;

/// <summary>Reads workbooks whose XML is spelled out, as various programs write it.</summary>
public sealed class SheetReadingTests : IDisposable
{
    private const string Request = """<calcPr calcId="124519" fullCalcOnLoad="1"/>""";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("[h]:mm", "1.5", "36:00")]
    [InlineData("[h]:mm", "0.25", "6:00")]
    [InlineData("[h]:mm", "-0.25", "-6:00")]
    [InlineData("[mm]:ss", "0.0010416666666666667", "0:01:30")]
    [InlineData("hh:mm", "0.333333333333333", "08:00")]
    [InlineData("hh:mm", "0", "00:00")]
    [InlineData("h:mm AM/PM", "0.75", "18:00")]
    [InlineData("hh:mm", "46085.5", "2026-03-04 12:00:00")]
    [InlineData("[$-x-sysdate]dddd, mmmm d", "46085", "2026-03-04")]
    [InlineData("mmm", "1", "1900-01-01")]
    [InlineData("0.0 m", "2.5", "2.5")]
    [InlineData("[Red]&quot;days &quot;General", "3", "3")]
    [InlineData("0000", "42", "0042")]
    public void A_number_is_read_as_what_its_format_says(string format, string stored, string read) =>
        Assert.Equal(read, Spelled(new(Row($"<c s='1'><v>{stored}</v></c>")) { Format = format }));

    [Theory]
    [InlineData("yyyy-mm-dd", "44623", "2026-03-04")]
    [InlineData("[h]:mm", "1.5", "36:00")]
    public void The_epoch_of_1904_shifts_only_dates(string format, string stored, string read) =>
        Assert.Equal(read, Spelled(new(Row($"<c s='1'><v>{stored}</v></c>")) { Format = format, Is1904 = true }));

    [Theory]
    [InlineData("<c t='s'><v>0</v></c>", "dark red")]
    [InlineData("<c t='inlineStr'><is><t>a_x0042__x005F_x0043_</t></is></c>", "aB_x0043_")]
    [InlineData("<c t='b'><v>1</v></c>", "true")]
    [InlineData("<c t='d'><v>2026-03-04T00:00:00</v></c>", "2026-03-04")]
    [InlineData("<c><f>1-1</f><v>0</v></c>", "0")]
    public void Every_type_of_cell_is_read_in_every_dialect(string cell, string read)
    {
        var book = new Book(Row(cell));
        Assert.Equal(read, Spelled(book));
        Assert.Equal(read, Spelled(book with { Slash = '\\' }));
        Assert.Equal(read, Spelled(book with { Namespace = "http://purl.oclc.org/ooxml/spreadsheetml/main" }));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<v></v>")]
    [InlineData("<v>0</v>")]
    public void A_formula_never_calculated_is_refused_wherever_its_value_is_needed(string stored)
    {
        tool.With("total.xlsx", Orders(row => $"<c><f>COUNTA(A$2:A{row})</f>{stored}</c>", Request).Bytes());
        tool.With("own.xlsx", Orders(row => $"<c><f>LEN(A{row})</f>{stored}</c>", Request).Bytes());
        string[] uses =
        [
            "@total.xlsx --output @out.xlsx",
            "@own.xlsx --column 2",
            "@own.xlsx --column 2 --blank skip",
            "@own.xlsx --max-delay-column 2",
            "@own.xlsx --output @out.csv",
            "@own.xlsx --output -",
        ];
        Assert.All(uses, use => tool.Run($"solve -k 2 {use}").AssertRefused("B2 was never calculated", "recalculate"));
        Assert.False(File.Exists(tool["out.xlsx"]) || File.Exists(tool["out.csv"]));

        // Its own row's formula moves, and is still known to be uncalculated afterwards.
        Assert.Equal(0, tool.Run("solve @own.xlsx -k 2 --output @out.xlsx").Exit);
        tool.Run("solve @out.xlsx -k 2 --output -").AssertRefused("never calculated");
    }

    [Fact]
    public void A_zero_beside_other_results_is_true()
    {
        tool.With("in.xlsx", Orders(row => $"<c><f>ROW()-2</f><v>{row - 2}</v></c>", Request).Bytes());
        Assert.Equal("Color,Amount\nred,0\nblue,1\nred,2\n", tool.Run("solve @in.xlsx -k 1 --output -").Output);
    }

    [Fact]
    public void Zeros_stay_true_when_the_output_asks_for_a_recalculation()
    {
        var book = Orders(row => $"<c><f>LEN(A{row})*0</f><v>0</v></c>", "");
        tool.With(
            "in.xlsx",
            (book with { Rows = book.Rows + Row("<c/><c><f>LEN(INDEX(A2:A4,1))</f><v>3</v></c>") }).Bytes()
        );
        Assert.Equal(0, tool.Run("solve @in.xlsx -k 2 --skip-last 1 --output @out.xlsx").Exit);
        using (var document = SpreadsheetDocument.Open(tool["out.xlsx"], isEditable: false))
        {
            Assert.True(document.WorkbookPart.Workbook.CalculationProperties.FullCalculationOnLoad.Value);
        }

        var again = tool.Run("solve @out.xlsx -k 1 --skip-last 1 --output -");
        Assert.StartsWith("Color,Amount\nblue,0\nred,0\nred,0\n", again.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<c t='str'><f>NA()</f><v>#N/A</v></c>")]
    [InlineData("<c t='inlineStr'><is><t>#REF!</t></is></c>")]
    public void An_error_stored_as_text_is_no_color(string cell) =>
        ReadingTests.AssertFault(
            () => InputFile.Parse(new Book(Texts("Color", "red") + Row(cell)).Bytes(), "", new()),
            "row 3",
            "is the error #"
        );

    [Fact]
    public void A_row_that_is_stored_in_pieces_is_one_item()
    {
        var pieces = $"<row r='2'>{Text("1")}</row><row r='2'><c r='B2' t='s'><v>0</v></c></row>";
        Assert.Equal("dark red", Spelled(new(Texts("Id,Color") + pieces)));
    }

    [Fact]
    public void A_table_says_which_rows_are_its_header_and_its_totals() =>
        Assert.Equal(
            "red|blue",
            Spelled(new(Texts("Color", "Shade", "red", "blue", "All")) { Table = "ref='A2:A5' totalsRowCount='1'" })
        );

    [Fact]
    public void A_small_table_beside_the_list_takes_no_items_from_it()
    {
        var rows = Texts("Id,Color", "1,red,,Code", "2,blue,,R", "3,red,,Total", "4,blue");
        Assert.Equal("red|blue|red|blue", Spelled(new(rows) { Table = "ref='D2:D4' totalsRowCount='1'" }));
    }

    [Fact]
    public void Rows_that_are_no_items_stay_where_they_are()
    {
        var rows = Texts("Id,Color", "no.,name", "---,---", "1,red", "2,blue", "3,", "4,red", "Total,#N/A");
        const string Skips = "--skip-first 1 --skip-last 1 --blank skip";
        tool.With("in.xlsx", new Book(rows).Bytes()).Run($"solve @in.xlsx -k 2 {Skips} --output @out.xlsx");
        Assert.Equal(
            "Id,Color\nno.,name\n---,---\n2,blue\n1,red\n3,\n4,red\nTotal,#N/A\n",
            tool.Run($"solve @out.xlsx -k 1 {Skips} --output -").Output.Replace("'", "", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_new_workbook_is_valid_and_reads_back()
    {
        const string Table = "Id,Color\n1,a\u001bb\n2,_x0041_\n3,\"x\r\ny <&> 🎨\"\n";
        tool.With("in.csv", Table).Run("solve @in.csv -k 1 --output @out.xlsx");
        Assert.Equal(Table, tool.Run("solve @out.xlsx -k 1 --output -").Output);
        using var document = SpreadsheetDocument.Open(tool["out.xlsx"], isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(document));
    }

    private static string Spelled(Book book) => ReadingTests.Spelled(InputFile.Parse(book.Bytes(), "", new()));

    private static string Row(string cells) => $"<row>{cells}</row>";

    private static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    private static string Texts(params string[] lines) =>
        string.Concat(lines.Select(line => Row(string.Concat(line.Split(',').Select(Text)))));

    private static Book Orders(Func<int, string> amount, string settings)
    {
        var items = Row(Text("red") + amount(2)) + Row(Text("blue") + amount(3)) + Row(Text("red") + amount(4));
        return new(Texts("Color,Amount") + items) { Settings = settings };
    }

    /// <summary>A workbook of one sheet, in which no row or cell gives its place. Style 1 has the format.</summary>
    private sealed record Book(string Rows)
    {
        private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        private const string Packaging = "http://schemas.openxmlformats.org/package/2006";

        public string Format { get; init; } = "General";
        public bool Is1904 { get; init; }
        public string Settings { get; init; } = "";
        public string Table { get; init; }
        public char Slash { get; init; } = '/';
        public string Namespace { get; init; } = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

        public byte[] Bytes()
        {
            using var bytes = new MemoryStream();
            using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
            {
                foreach (var (part, xml) in Parts())
                {
                    using var writer = new StreamWriter(archive.CreateEntry(part.Replace('/', Slash)).Open());
                    writer.Write(xml);
                }
            }

            return bytes.ToArray();
        }

        private static string Links(params string[] types)
        {
            var links = types.Select(type =>
                $"<Relationship Id='{type}' Type='{Relations}/{type}' Target='/xl/{type}.xml'/>"
            );
            return $"<Relationships xmlns='{Packaging}/relationships'>{string.Concat(links)}</Relationships>";
        }

        private Dictionary<string, string> Parts() =>
            new()
            {
                ["[Content_Types].xml"] = $"""
                    <Types xmlns='{Packaging}/content-types'>
                    <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
                    {TypeOf("officeDocument", "sheet.main")} {TypeOf("worksheet", "worksheet")}
                    {TypeOf("styles", "styles")} {TypeOf("sharedStrings", "sharedStrings")} {TypeOf("table", "table")}
                    </Types>
                    """,
                ["_rels/.rels"] = Links("officeDocument"),
                ["xl/_rels/officeDocument.xml.rels"] = Links("worksheet", "styles", "sharedStrings"),
                ["xl/_rels/worksheet.xml.rels"] = Table is null ? Links() : Links("table"),
                ["xl/officeDocument.xml"] = $"""
                    <workbook xmlns='{Namespace}' xmlns:r='{Relations}'><workbookPr date1904='{(Is1904 ? 1 : 0)}'/>
                    <sheets><sheet name='Plan' sheetId='1' r:id='worksheet'/></sheets>{Settings}</workbook>
                    """,
                ["xl/worksheet.xml"] = $"<worksheet xmlns='{Namespace}'><sheetData>{Rows}</sheetData></worksheet>",
                ["xl/table.xml"] = $"<table xmlns='{Namespace}' id='1' displayName='Orders' {Table}/>",
                ["xl/styles.xml"] = $"""
                    <styleSheet xmlns='{Namespace}'><numFmts><numFmt numFmtId='164' formatCode='{Format}'/></numFmts>
                    <cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>
                    """,
                ["xl/sharedStrings.xml"] = $"""
                    <x:sst xmlns:x='{Namespace}'><x:si><x:r><x:t>dark</x:t></x:r>
                    <x:r><x:t xml:space='preserve'> </x:t></x:r><x:r><x:rPr><x:b/></x:rPr><x:t>red</x:t></x:r>
                    <x:rPh sb='0' eb='1'><x:t>guide</x:t></x:rPh></x:si></x:sst>
                    """,
            };

        private static string TypeOf(string part, string type) =>
            $"<Override PartName='/xl/{part}.xml' "
            + $"ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.{type}+xml'/>";
    }
}
