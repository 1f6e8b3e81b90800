using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;

namespace SortingBuffer.Tests.Support.Workbooks;

/// <summary>What a <see cref="RandomWorkbook"/> holds, by address. All but the summary is of the sheet Plan.</summary>
internal sealed record Book(
    Dictionary<string, string> Values,
    HashSet<string> Formulas,
    ILookup<string, string> Links,
    ILookup<string, string> Validations,
    Dictionary<string, string> Summary,
    bool AsksForCalculation
)
{
    /// <summary>The row of an order, or 0 if it is lost.</summary>
    public int RowOf(string id) =>
        Values.Where(cell => cell.Key[0] == 'A' && cell.Value == id).Select(cell => Row(cell.Key)).FirstOrDefault();

    public static Book Read(string path)
    {
        using var document = SpreadsheetDocument.Open(path, isEditable: false);
        var book = document.WorkbookPart;
        var texts = book.SharedStringTablePart?.SharedStringTable.Select(text => text.InnerText).ToList();
        var sheets = book
            .Workbook.Descendants<Sheet>()
            .ToDictionary(sheet => sheet.Name.Value, sheet => (WorksheetPart)book.GetPartById(sheet.Id));
        var plan = sheets["Plan"];
        var formulas = plan
            .Worksheet.Descendants<Cell>()
            .Where(cell => cell.CellFormula is not null)
            .Select(cell => cell.CellReference.Value);
        var links =
            from link in plan.Worksheet.Descendants<Hyperlink>()
            let file = plan.HyperlinkRelationships.FirstOrDefault(target => target.Id == link.Id?.Value)?.Uri
            from address in CellsOf(link.Reference)
            select (address, target: $"{file}#{link.Location}");
        var validations =
            from validation in plan.Worksheet.Descendants<DataValidation>()
            from range in validation.SequenceOfReferences.Items
            from address in CellsOf(range)
            select (address, list: validation.Formula1?.Text);
        return new(
            ValuesOf(plan, texts),
            [.. formulas],
            links.ToLookup(link => link.address, link => link.target),
            validations.ToLookup(validation => validation.address, validation => validation.list),
            sheets.TryGetValue("Summary", out var summary) ? ValuesOf(summary, texts) : [],
            book.Workbook.CalculationProperties?.FullCalculationOnLoad?.Value == true
        );
    }

    public static List<string> SchemaFaults(string path)
    {
        using var document = SpreadsheetDocument.Open(path, isEditable: false);
        var errors = new OpenXmlValidator(FileFormatVersions.Microsoft365).Validate(document);
        return [.. errors.Select(error => $"{error.Path?.XPath}: {error.Description}")];
    }

    /// <summary>The addresses in a range such as B2 or B2:C5. No column here has two letters.</summary>
    public static IEnumerable<string> CellsOf(string range)
    {
        var corners = range.Split(':');
        for (var column = corners[0][0]; column <= corners[^1][0]; column++)
        {
            for (var row = Row(corners[0]); row <= Row(corners[^1]); row++)
            {
                yield return $"{column}{row}";
            }
        }
    }

    private static int Row(string address) => int.Parse(address[1..], CultureInfo.InvariantCulture);

    private static Dictionary<string, string> ValuesOf(WorksheetPart sheet, List<string> texts) =>
        sheet
            .Worksheet.Descendants<Cell>()
            .Where(cell => !string.IsNullOrEmpty(ValueOf(cell, texts)))
            .ToDictionary(cell => cell.CellReference.Value, cell => ValueOf(cell, texts));

    private static string ValueOf(Cell cell, List<string> texts) =>
        cell.DataType?.Value == CellValues.SharedString
            ? texts[int.Parse(cell.CellValue.Text, CultureInfo.InvariantCulture)]
            : cell.InlineString?.InnerText ?? cell.CellValue?.Text;
}
