using System.Xml.Linq;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Makes a package what its extension says, since Excel refuses one that is not.</summary>
internal static class Macros
{
    private const string PlainType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";
    private const string MacroType = "application/vnd.ms-excel.sheet.macroEnabled.main+xml";
    private const string ProjectType = "application/vnd.ms-office.vbaProject";

    /// <summary>Returns a note if macros are lost.</summary>
    public static string? Fit(Package package, string extension)
    {
        if (extension is not (".xlsx" or ".xlsm"))
        {
            return null;
        }

        var wanted = extension == ".xlsm" ? MacroType : PlainType;
        var types = package.Root(Package.ContentTypes).Elements();
        var wrong = types.Attributes("ContentType").Where(type => IsMain(type.Value) && type.Value != wanted).ToList();
        var wasMacroEnabled = wrong.Exists(type => type.Value == MacroType);
        wrong.ForEach(type => type.Value = wanted);
        if (extension == ".xlsm")
        {
            return null;
        }

        package.Drop(package.Workbook, "vbaProject");
        types.Where(type => type.Text("ContentType") == ProjectType).Remove();
        return wasMacroEnabled ? "An .xlsx file holds no macros, so any are left out. Write .xlsm to keep them." : null;
    }

    private static bool IsMain(string type) => type.EndsWith(".main+xml", StringComparison.Ordinal);
}
