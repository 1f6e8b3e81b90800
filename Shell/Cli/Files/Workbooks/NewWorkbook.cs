using System.IO.Compression;
using System.Text;
using System.Xml;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Writes the parts of a workbook with one sheet, a row at a time.</summary>
internal static class NewWorkbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Packaging = "http://schemas.openxmlformats.org/package/2006";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string PartType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const string BoldStyle = "1";

    private const string ContentTypes = $"""
        <Types xmlns="{Packaging}/content-types">
          <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
          <Default Extension="xml" ContentType="application/xml"/>
          <Override PartName="/xl/workbook.xml" ContentType="{PartType}.sheet.main+xml"/>
          <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{PartType}.worksheet+xml"/>
          <Override PartName="/xl/styles.xml" ContentType="{PartType}.styles+xml"/>
          <Override PartName="/xl/sharedStrings.xml" ContentType="{PartType}.sharedStrings+xml"/>
        </Types>
        """;

    private const string PackageLinks = $"""
        <Relationships xmlns="{Packaging}/relationships">
          <Relationship Id="rId1" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/>
        </Relationships>
        """;

    private const string WorkbookLinks = $"""
        <Relationships xmlns="{Packaging}/relationships">
          <Relationship Id="rId1" Type="{Relations}/worksheet" Target="worksheets/sheet1.xml"/>
          <Relationship Id="rId2" Type="{Relations}/styles" Target="styles.xml"/>
          <Relationship Id="rId3" Type="{Relations}/sharedStrings" Target="sharedStrings.xml"/>
        </Relationships>
        """;

    private const string Workbook = $"""
        <workbook xmlns="{Main}" xmlns:r="{Relations}">
          <bookViews><workbookView/></bookViews>
          <sheets><sheet name="Reordered" sheetId="1" r:id="rId1"/></sheets>
        </workbook>
        """;

    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
          <fonts count="2">
            <font><sz val="11"/><name val="Calibri"/></font>
            <font><b/><sz val="11"/><name val="Calibri"/></font>
          </fonts>
          <fills count="2">
            <fill><patternFill patternType="none"/></fill>
            <fill><patternFill patternType="gray125"/></fill>
          </fills>
          <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
          <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
          <cellXfs count="2">
            <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
            <xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
          </cellXfs>
          <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    private const string FrozenHeader = """
        <sheetViews>
          <sheetView workbookViewId="0">
            <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
          </sheetView>
        </sheetViews>
        """;

    /// <summary>Numbers are written as numbers, and all else as text. A header is bold and stays in view.</summary>
    public static void Write(IEnumerable<Cell[]> rows, bool hasHeader, Stream output)
    {
        using var archive = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        Add(archive, Package.ContentTypes, ContentTypes);
        Add(archive, "_rels/.rels", PackageLinks);
        Add(archive, "xl/workbook.xml", Workbook);
        Add(archive, "xl/_rels/workbook.xml.rels", WorkbookLinks);
        Add(archive, "xl/styles.xml", Styles);

        var shared = new List<string>();
        AddSheet(archive, rows, hasHeader, shared);
        AddSharedStrings(archive, shared);
    }

    private static void AddSharedStrings(ZipArchive archive, List<string> shared)
    {
        using var contents = archive.CreateEntry("xl/sharedStrings.xml").Open();
        using var writer = Package.Writer(contents);
        writer.WriteStartElement("sst", Main);
        shared.ForEach(text => WriteText(writer, "si", text));
        writer.WriteEndDocument();
    }

    private static void AddSheet(ZipArchive archive, IEnumerable<Cell[]> rows, bool hasHeader, List<string> shared)
    {
        using var sheet = archive.CreateEntry("xl/worksheets/sheet1.xml").Open();
        using var writer = Package.Writer(sheet);
        writer.WriteStartElement("worksheet", Main);
        writer.WriteRaw(hasHeader ? FrozenHeader : "");
        writer.WriteStartElement("sheetData", Main);
        foreach (var (index, cells) in rows.Index())
        {
            WriteRow(writer, index + 1, cells, isBold: hasHeader && index == 0, shared);
        }

        writer.WriteEndDocument();
    }

    private static void Add(ZipArchive archive, string part, string xml)
    {
        using var contents = archive.CreateEntry(part).Open();
        contents.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"""u8);
        contents.Write(Encoding.UTF8.GetBytes(xml));
    }

    private static void WriteRow(XmlWriter writer, int number, Cell[] cells, bool isBold, List<string> shared)
    {
        writer.WriteStartElement("row", Main);
        writer.WriteAttributeString("r", XmlConvert.ToString(number));
        foreach (var (column, cell) in cells.Index().Where(each => each.Item.Text.Length > 0))
        {
            writer.WriteStartElement("c", Main);
            writer.WriteAttributeString("r", new Corner(number, column + 1).ToString());
            if (isBold)
            {
                writer.WriteAttributeString("s", BoldStyle);
            }

            WriteValue(writer, cell, shared);
            writer.WriteEndElement();
        }

        writer.WriteEndElement();
    }

    private static void WriteValue(XmlWriter writer, Cell cell, List<string> shared)
    {
        if (cell.Kind == CellKind.Number)
        {
            writer.WriteElementString("v", Main, cell.Text);
            return;
        }

        var encoded = CellText.Encode(cell.Text);
        if (encoded == cell.Text)
        {
            writer.WriteAttributeString("t", "inlineStr");
            WriteText(writer, "is", encoded);
            return;
        }

        // Some readers undo escapes only in shared strings.
        writer.WriteAttributeString("t", "s");
        writer.WriteElementString("v", Main, XmlConvert.ToString(shared.Count));
        shared.Add(encoded);
    }

    private static void WriteText(XmlWriter writer, string element, string encoded)
    {
        writer.WriteStartElement(element, Main);
        writer.WriteStartElement("t", Main);
        if (encoded.Any(char.IsWhiteSpace))
        {
            writer.WriteAttributeString("xml", "space", null, "preserve");
        }

        writer.WriteString(encoded);
        writer.WriteEndElement();
        writer.WriteEndElement();
    }
}
