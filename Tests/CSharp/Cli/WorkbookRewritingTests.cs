using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Tests.Cli;

/// <summary>The items stand in rows 2, 3, 4 and 6, and go to rows 3, 6, 2 and 4. Row 5 stays.</summary>
public sealed class WorkbookRewritingTests : IDisposable
{
    private const string Plan = "xl/worksheets/sheet1.xml";
    private const string Other = "xl/worksheets/sheet2.xml";
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private readonly Tool tool = new();
    private readonly List<string> notes = [];

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("B3*$A$9+SUM(A3:B3)", "B6*$A$9+SUM(A6:B6)")]
    [InlineData("'Q1'!$B$1 * B3&\"B3\"&LOG10(1E3)", "'Q1'!$B$1 * B6&\"B3\"&LOG10(1E3)")]
    [InlineData("VLOOKUP(Plan!B3,'Q1'!A3:B7,2)+B5", "VLOOKUP(Plan!B6,'Q1'!A3:B7,2)+B5")]
    [InlineData("B3-Plan!$B$2-First", "B6-Plan!$B$3-First")]
    [InlineData("B3/SUM(B:B)+SUMIF(A2:A6,A3,B2:B6)", "B6/SUM(B:B)+SUMIF(A2:A6,A6,B2:B6)")]
    [InlineData("Orders[[#This Row],[Qty]]/SUM(Orders[Qty])", "Orders[[#This Row],[Qty]]/SUM(Orders[Qty])")]
    [InlineData("SUM(Orders[[#Headers],[Qty]]:Orders[[#This Row],[Qty]])", null)]
    [InlineData("SUM(INDEX(Orders[Qty],1):B3)", null)]
    [InlineData("SUMPRODUCT(B2:B6,'Q1'!A2:A6)", null)]
    [InlineData("B2+1", null)]
    [InlineData("SUM(B$1:B3)", null)]
    [InlineData("SUM(Some)", null)]
    [InlineData("INDEX(B:B,2)", null)]
    [InlineData("B3+'Q1'!C2", null)]
    [InlineData("ROW()-3", null)]
    public void An_items_formula_stays_only_if_its_result_cannot_change(string formula, string moved)
    {
        var book = WithCells(Book(), Plan, ("C3", new("f", formula)));
        book = WithCells(book, Other, ("C1", new("f", "SUM(Plan!B2:B3)")), ("C2", new("f", "C1*2")));
        var cell = CellOf(Moved(book), Plan, "C6");
        Assert.Equal(moved, cell.Element(Main + "f")?.Value);
        Assert.Equal("7", cell.Element(Main + "v")?.Value);
        Assert.Equal(moved is null, notes.Exists(note => note.Contains("in C3.", StringComparison.Ordinal)));
    }

    [Fact]
    public void Shared_formulas_are_written_out_and_read_their_own_rows_after_two_runs()
    {
        var book = WithCells(
            Book(),
            Plan,
            ("C2", XElement.Parse("""<f t="shared" si="0" ref="C2:C3">B2*'Q1'!A2</f>""")),
            ("C3", XElement.Parse("""<f t="shared" si="0"/>"""))
        );
        var formulas = PartOf(Moved(Moved(book)), Plan).Descendants(Main + "f").ToList();
        Assert.Equal(["B4*'Q1'!A3", "B6*'Q1'!A2"], formulas.Select(formula => formula.Value));
        Assert.Empty(formulas.Attributes());
    }

    [Fact]
    public void A_spill_gives_way_to_its_values()
    {
        var book = WithCells(
            Book(),
            Plan,
            ("C2", XElement.Parse("""<f t="array" ref="C2:C3" ca="1">TODAY()+B2:B3</f>""")),
            ("C3", XElement.Parse("""<f ca="1"/>"""))
        );
        var moved = Moved(book);
        Assert.Empty(PartOf(moved, Plan).Descendants(Main + "f"));
        Assert.Equal(("7", "7"), (CellOf(moved, Plan, "C3").Value, CellOf(moved, Plan, "C6").Value));
    }

    [Fact]
    public void Other_sheets_and_names_follow_an_item_or_lose_their_stored_result()
    {
        var moved = Moved(WithCells(Book(), Other, ("C1", new("f", "Plan!A2")), ("C2", new("f", "SUM(Some)"))));
        Assert.Equal(["Plan!A3", "7"], CellOf(moved, Other, "C1").Elements().Select(child => child.Value));
        Assert.Equal(["SUM(Some)"], CellOf(moved, Other, "C2").Elements().Select(child => child.Value));
        Assert.Contains("Q1!C2", notes[0], StringComparison.Ordinal);
        Assert.EndsWith(": Some.", notes[1], StringComparison.Ordinal);
        var workbook = PartOf(moved, "xl/workbook.xml");
        Assert.Equal("1", workbook.Element(Main + "calcPr")!.Attribute("fullCalcOnLoad")!.Value);
        Assert.Equal(
            ["Plan!$B$3", "Plan!$B$2:$B$3"],
            workbook.Descendants(Main + "definedName").Select(name => name.Value)
        );
    }

    [Fact]
    public void Ranges_of_links_and_rules_are_split()
    {
        var book = Book(sheet =>
        {
            sheet.Cell("A2").SetHyperlink(new("https://example.com/"));
            sheet.Range("B2:B3").CreateDataValidation().Custom("B2<$B$4");
            sheet.Range("A4:B99").AddConditionalFormat().WhenIsTrue("$B4>1").Font.SetBold();
        });
        book = Edited(book, Plan, root =>
            root.Descendants(Main + "hyperlink").Single().SetAttributeValue("ref", "A2:A3")
        );
        var sheet = PartOf(Moved(book), Plan);
        Assert.Equal(["A3", "A6"], sheet.Descendants(Main + "hyperlink").Attributes("ref").Select(link => link.Value));
        Assert.Equal(
            [("A2:B2 A4:B5 A7:B99", "$B2>1"), ("B3 B6", "B3<$B$2")],
            sheet.Descendants().Attributes("sqref").Select(range => (range.Value, range.Parent!.Value))
        );
        Assert.DoesNotContain(notes, note => note.Contains("validation", StringComparison.Ordinal));
    }

    [Fact]
    public void A_name_that_counts_from_a_place_keeps_that_place()
    {
        const string Growing = "OFFSET(Plan!$A$2,0,0,COUNTA(Plan!$A:$A)-1)";
        var moved = Moved(Book(sheet => sheet.Workbook.DefinedNames.Add("Colors", Growing)));
        Assert.Contains(PartOf(moved, "xl/workbook.xml").Descendants(), name => name.Value == Growing);
    }

    [Fact]
    public void A_validation_of_one_row_keeps_its_source()
    {
        var moved = Moved(Book(sheet => sheet.Range("B2").CreateDataValidation().Custom("B2<'Q1'!B2")));
        Assert.Equal("B3<'Q1'!B2", PartOf(moved, Plan).Descendants(Main + "dataValidation").Single().Value);
    }

    [Theory]
    [InlineData("out.xlsm", SpreadsheetDocumentType.MacroEnabledWorkbook, true)]
    [InlineData("out.xlsx", SpreadsheetDocumentType.Workbook, false)]
    public void The_extension_decides_about_macros(string output, SpreadsheetDocumentType type, bool keeps)
    {
        using var stream = new MemoryStream();
        stream.Write(Book());
        using (var document = SpreadsheetDocument.Open(stream, isEditable: true))
        {
            document.ChangeDocumentType(SpreadsheetDocumentType.MacroEnabledWorkbook);
            document.WorkbookPart!.AddNewPart<VbaProjectPart>().FeedData(new MemoryStream([1, 2, 3]));
        }

        var run = tool.With("in.xlsm", stream.ToArray()).Run($"solve @in.xlsm -k 3 --sheet Plan --output @{output}");
        Assert.Equal(!keeps, run.Error.Contains("no macros", StringComparison.Ordinal));
        using var written = SpreadsheetDocument.Open(tool[output], isEditable: false);
        Assert.Equal((type, keeps), (written.DocumentType, written.WorkbookPart!.VbaProjectPart is not null));
        using var archive = ZipFile.OpenRead(tool[output]);
        Assert.Equal(keeps, archive.Entries.Any(entry => entry.Name.StartsWith("vba", StringComparison.Ordinal)));
    }

    private static byte[] Book(Action<IXLWorksheet> change = null)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Plan");
        object[][] rows =
        [
            ["Color", "Qty"],
            ["red", 1],
            ["blue", 2],
            ["red", 3],
            ["red", 4],
            ["blue", 5],
        ];
        sheet.Cell("A1").InsertData(rows);
        sheet.Range("A1:B6").CreateTable("Orders");
        workbook.AddWorksheet("Q1").Cell("A1").InsertData(rows);
        workbook.DefinedNames.Add("First", "Plan!$B$2");
        workbook.DefinedNames.Add("Some", "Plan!$B$2:$B$3");
        change?.Invoke(sheet);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    /// <summary>Adds formulas at the ends of their rows. Each has the stored result 7.</summary>
    private static byte[] WithCells(byte[] book, string part, params (string Cell, XElement Formula)[] cells) =>
        Edited(book, part, root =>
        {
            foreach (var (cell, formula) in cells)
            {
                formula.Name = Main + "f";
                var row = root.Descendants(Main + "row").Single(each => each.Attribute("r")!.Value == cell[1..]);
                row.Add(new XElement(Main + "c", new XAttribute("r", cell), formula, new XElement(Main + "v", 7)));
            }
        });

    private static byte[] Edited(byte[] book, string part, Action<XElement> change)
    {
        var root = PartOf(book, part);
        change(root);
        using var stream = new MemoryStream();
        stream.Write(book);
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry(part)!.Delete();
            using var contents = archive.CreateEntry(part).Open();
            root.Save(contents);
        }

        return stream.ToArray();
    }

    private static XElement PartOf(byte[] book, string part)
    {
        using var archive = new ZipArchive(new MemoryStream(book));
        return XElement.Load(archive.GetEntry(part)!.Open());
    }

    private static XElement CellOf(byte[] book, string part, string cell) =>
        PartOf(book, part).Descendants(Main + "c").Single(each => each.Attribute("r")!.Value == cell);

    private byte[] Moved(byte[] book)
    {
        using var output = new MemoryStream();
        new WorkbookEditor(book, "Plan", [2, 3, 4, 6], 1, notes.Add).Write(
            [2, 0, 3, 1],
            null,
            new(output, ".xlsx", true)
        );
        using var document = SpreadsheetDocument.Open(output, isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(document).Select(fault => fault.Description));
        return output.ToArray();
    }
}
