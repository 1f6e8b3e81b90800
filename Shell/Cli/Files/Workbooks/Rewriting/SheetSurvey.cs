using System.Xml;
using System.Xml.Linq;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>A formula in a cell that stays.</summary>
/// <param name="Cells">Its cell, or all those of an array formula.</param>
/// <param name="Text">Written out, if it is shared.</param>
internal sealed record FixedFormula(Area Cells, string Text);

/// <summary>What must be known of a sheet before its first row is written.</summary>
internal sealed class SheetSurvey
{
    private readonly Dictionary<string, (Formula Formula, Corner Cell)> shared = [];

    public SheetSurvey(Package package, Sheet sheet, FormulaJudge judge)
    {
        Sheet = sheet;
        var staying = new List<(XElement Element, Corner Cell)>();
        using var reader = package.Reader(sheet.Part);
        var cell = new Corner(0, 0);
        while (!reader.EOF)
        {
            var name = reader.NodeType == XmlNodeType.Element ? reader.LocalName : "";
            if (name == "f" && reader.Depth == 4)
            {
                var element = (XElement)XNode.ReadFrom(reader);
                Remember(element, cell);
                if (!judge.IsItem(sheet, cell))
                {
                    staying.Add((element, cell));
                }
            }
            else if (reader.Depth == 1 && SheetAttachments.Sections.Contains(name))
            {
                Attachments.Add((XElement)XNode.ReadFrom(reader));
            }
            else
            {
                cell = name switch
                {
                    "row" when reader.Depth == 2 => new(NextRow(reader.GetAttribute("r"), cell.Row), 0),
                    "c" => cell with { Column = NextColumn(reader.GetAttribute("r"), cell.Column) },
                    _ => cell,
                };
                reader.Read();
            }
        }

        Formulas = staying.ConvertAll(each => new FixedFormula(
            CellsOf(each.Element, each.Cell),
            TextOf(each.Element, each.Cell)
        ));
    }

    public Sheet Sheet { get; }

    public List<FixedFormula> Formulas { get; }

    /// <summary>The ranges of array formulas, spills and data tables that fill more than one cell.</summary>
    public List<Area> Arrays { get; } = [];

    /// <summary>The sections with merges, links and rules, in the sheet's order.</summary>
    public List<XElement> Attachments { get; } = [];

    /// <summary>A row without a number follows the one before it.</summary>
    public static int NextRow(string? number, int before) => number is null ? before + 1 : XmlConvert.ToInt32(number);

    /// <summary>A cell without a reference follows the one before it.</summary>
    public static int NextColumn(string? reference, int before) =>
        reference is null ? before + 1 : Corner.Parse(reference).Column;

    public static Area CellsOf(XElement formula, Corner cell)
    {
        var isArray = formula.Text("t") is "array" or "dataTable";
        return isArray && formula.Text("ref") is { Length: > 0 } range
            ? Area.Parse(range)
            : Area.OfCell(cell.Row, cell.Column);
    }

    /// <summary>A shared formula is written only in its first cell, and counts from there.</summary>
    public string TextOf(XElement formula, Corner cell)
    {
        if (formula.Value.Length > 0 || formula.Text("t") != "shared")
        {
            return formula.Value;
        }

        var first = shared[formula.Text("si")!];
        return first.Formula.Shifted(cell.Row - first.Cell.Row, cell.Column - first.Cell.Column);
    }

    private void Remember(XElement formula, Corner cell)
    {
        if (formula.Text("t") == "shared" && formula.Value.Length > 0)
        {
            shared.TryAdd(formula.Text("si") ?? "", (new(formula.Value), cell));
        }

        var cells = CellsOf(formula, cell);
        if (!cells.IsOneRow || cells.Left != cells.Right)
        {
            Arrays.Add(cells);
        }
    }
}
