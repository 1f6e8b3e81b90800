using System.Xml.Linq;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>A workbook's request that a spreadsheet work out all formulas on opening it.</summary>
internal static class Recalculation
{
    public const string Advice =
        "Open the workbook in a spreadsheet, recalculate it (in LibreOffice with Ctrl+Shift+F9) and save it.";

    /// <summary>
    /// The version of the calculating engine, lower than any real one. It marks a request as this tool's, which stores
    /// no placeholders. A spreadsheet puts in its own on saving.
    /// </summary>
    private const string OwnEngine = "1";

    /// <summary>What the schema puts before the settings for calculation.</summary>
    private static readonly string[] Before = ["sheets", "functionGroups", "externalReferences", "definedNames"];

    public static bool IsAskedByAnother(XElement workbook) =>
        workbook.Child("calcPr") is { } settings
        && settings.Text("fullCalcOnLoad") is "1" or "true"
        && settings.Text("calcId") != OwnEngine;

    public static void Ask(XElement workbook)
    {
        // Another program's request stays its own, since any placeholders of that program stay too.
        if (IsAskedByAnother(workbook))
        {
            return;
        }

        if (workbook.Child("calcPr") is null)
        {
            var before = workbook.Elements().Last(element => Before.Contains(element.Name.LocalName));
            before.AddAfterSelf(new XElement(workbook.Name.Namespace + "calcPr"));
        }

        var settings = workbook.Child("calcPr")!;
        settings.SetAttributeValue("calcId", OwnEngine);
        settings.SetAttributeValue("fullCalcOnLoad", "1");
    }
}
