using System.Diagnostics;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace SortingBuffer.Tests.Support.Workbooks;

/// <summary>Skipped where there is no LibreOffice, unless SORTBUF_SOFFICE names one, as CI does.</summary>
public sealed class LibreOfficeFactAttribute : FactAttribute
{
    public LibreOfficeFactAttribute() =>
        Skip = LibreOffice.Program is null ? "Needs soffice on the PATH, or in SORTBUF_SOFFICE." : null;
}

internal static class LibreOffice
{
    public static string Program { get; } =
        Environment.GetEnvironmentVariable("SORTBUF_SOFFICE")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "soffice"))
            .FirstOrDefault(File.Exists);

    /// <summary>Calculates copies of workbooks from nothing, and gives each copy by its workbook's name.</summary>
    public static Dictionary<string, Book> Recalculate(Tool tool, IReadOnlyList<string> names)
    {
        var stripped = Directory.CreateDirectory(tool["stripped"]).FullName;
        var calculated = tool["calculated"];
        foreach (var name in names)
        {
            File.Copy(tool[name], Path.Combine(stripped, name));
            StripStoredValues(Path.Combine(stripped, name));
        }

        // With a profile of its own, it does not hand the work to a LibreOffice that is already open.
        string[] arguments =
        [
            $"-env:UserInstallation={new Uri(tool["profile"]).AbsoluteUri}",
            "--headless",
            "--convert-to",
            "xlsx",
            "--outdir",
            calculated,
            .. names.Select(name => Path.Combine(stripped, name)),
        ];
        var start = new ProcessStartInfo(Program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var run = Tool.Finish(Process.Start(start));
        var isComplete = names.All(name => File.Exists(Path.Combine(calculated, name)));
        Assert.True(isComplete, $"LibreOffice did not convert every workbook. {run.Error}");
        return names.ToDictionary(name => name, name => Book.Read(Path.Combine(calculated, name)));
    }

    // LibreOffice trusts a stored value, and calculates only a formula that has none.
    private static void StripStoredValues(string path)
    {
        using var document = SpreadsheetDocument.Open(path, isEditable: true);
        foreach (var part in document.WorkbookPart.WorksheetParts)
        {
            var arrays = part
                .Worksheet.Descendants<CellFormula>()
                .Where(formula => formula.FormulaType?.Value == CellFormulaValues.Array)
                .SelectMany(formula => Book.CellsOf(formula.Reference))
                .ToHashSet();
            foreach (var cell in part.Worksheet.Descendants<Cell>().ToList())
            {
                if (cell.CellFormula is not null || arrays.Contains(cell.CellReference))
                {
                    cell.CellValue = null;
                    cell.DataType = null;
                }
            }
        }
    }
}
