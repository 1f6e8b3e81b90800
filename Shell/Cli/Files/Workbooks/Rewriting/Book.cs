using System.Xml.Linq;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>A sheet. Its index is the one by which a defined name tells its scope.</summary>
internal sealed record Sheet(int Index, string Name, string Part);

/// <summary>A table, with the rows of its data.</summary>
internal sealed record Table(Sheet Sheet, Area Whole, Area Data)
{
    /// <summary>The rows that a structured reference names; null for the formula's own row.</summary>
    public Area? AreaOf(string reference)
    {
        bool Has(string word) => reference.Contains("[" + word, StringComparison.OrdinalIgnoreCase);
        if (Has("#This Row") || Has("@"))
        {
            return null;
        }

        var top = Has("#All") || Has("#Headers") ? Whole.Top : Data.Top;
        var bottom = Has("#All") || Has("#Totals") ? Whole.Bottom : Data.Bottom;
        return Whole with
        {
            Top = Has("#Totals") && !Has("#Data") ? bottom : top,
            Bottom = Has("#Headers") && !Has("#Data") ? top : bottom,
        };
    }
}

/// <summary>What a formula can name in a workbook: its sheets, tables and defined names.</summary>
internal sealed class Book
{
    private readonly Dictionary<string, Table> tables = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(int? Scope, string Name), Formula> names = [];

    public Book(Package package)
    {
        var root = package.Root(package.Workbook);
        foreach (var (index, entry) in root.Child("sheets")!.Elements().Index())
        {
            var id = entry.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id");
            if (id is not null && package.WorksheetOf(id.Value) is { } part)
            {
                Sheets.Add(new(index, entry.Text("name")!, part));
            }
        }

        foreach (var sheet in Sheets)
        {
            package.Related(sheet.Part, "table").ForEach(part => AddTable(sheet, package.Root(part)));
        }

        foreach (var name in root.Child("definedNames")?.Elements() ?? [])
        {
            names[((int?)name.Attribute("localSheetId"), name.Text("name")!.ToUpperInvariant())] = new(name.Value);
        }
    }

    public List<Sheet> Sheets { get; } = [];

    public IEnumerable<Table> Tables => tables.Values;

    /// <summary>The sheets that a reference names: several for Jan:Mar, and none in another workbook.</summary>
    public List<Sheet> SheetsOf(string? name, Sheet home)
    {
        if (name is null)
        {
            return [home];
        }

        var ends = name.Split(':');
        var first = Sheets.FindIndex(sheet => sheet.Name.Equals(ends[0], StringComparison.OrdinalIgnoreCase));
        var last = Sheets.FindIndex(sheet => sheet.Name.Equals(ends[^1], StringComparison.OrdinalIgnoreCase));
        return first < 0 || last < first ? [] : Sheets[first..(last + 1)];
    }

    public Table? TableOf(string reference) => tables.GetValueOrDefault(reference.Split('[')[0]);

    public Formula? Definition(Operand name, Sheet home)
    {
        var scope = SheetsOf(name.Sheet, home).FirstOrDefault()?.Index;
        var key = name.Name.ToUpperInvariant();
        return names.GetValueOrDefault((scope, key)) ?? names.GetValueOrDefault((null, key));
    }

    private void AddTable(Sheet sheet, XElement table)
    {
        var whole = Area.Parse(table.Text("ref")!);
        var data = whole with
        {
            Top = whole.Top + ((int?)table.Attribute("headerRowCount") ?? 1),
            Bottom = whole.Bottom - ((int?)table.Attribute("totalsRowCount") ?? 0),
        };
        tables[table.Text("displayName") ?? table.Text("name") ?? ""] = new(sheet, whole, data);
    }
}
