using System.Xml.Linq;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Moves what is stored apart from its cells: merges, links, validations and conditional formats.</summary>
internal sealed class SheetAttachments(Sheet sheet, FormulaJudge judge, RowMoves moves, Findings findings)
{
    /// <summary>The children of a worksheet that hold such things.</summary>
    public static ImmutableArray<string> Sections { get; } =
    [
        "protectedRanges",
        "mergeCells",
        "conditionalFormatting",
        "dataValidations",
        "hyperlinks",
        "ignoredErrors",
        "extLst",
    ];

    /// <summary>Edits the sections, and tells whether any has changed.</summary>
    public bool Move(List<XElement> sections)
    {
        var hasChanged = false;
        foreach (var section in sections)
        {
            section.Changed += (_, _) => hasChanged = true;
            section.All("mergeCell").ForEach(MoveMerge);
            section.All("hyperlink").ForEach(MoveLink);
            section.DescendantsAndSelf().ToList().ForEach(MoveRule);
        }

        return hasChanged;
    }

    private List<Area> Moved(Area area) => sheet == judge.Items ? moves.Moved(area) : [area];

    private void MoveMerge(XElement merge)
    {
        var area = Area.Parse(merge.Text("ref")!);
        if (sheet != judge.Items || !moves.Touches(area))
        {
            return;
        }

        if (!area.IsOneRow)
        {
            throw new UserError(
                $"The cells {area} are merged across rows, so those cannot move. Unmerge them, or write a .csv file."
            );
        }

        merge.SetAttributeValue("ref", Moved(area)[0]);
    }

    private void MoveLink(XElement link)
    {
        // With a relationship, the location is one in another file.
        var isInternal = link.Attributes().All(attribute => attribute.Name.LocalName != "id");
        if (isInternal && link.Text("location") is { } location)
        {
            var followed = judge.Followed(new(location), sheet);
            if (followed != location)
            {
                link.SetAttributeValue("location", followed);
            }
        }

        if (sheet != judge.Items)
        {
            return;
        }

        // A link has one range, so each further piece needs a link of its own.
        var pieces = Moved(Area.Parse(link.Text("ref")!));
        link.SetAttributeValue("ref", pieces[0]);
        foreach (var piece in pieces.Skip(1))
        {
            var copy = new XElement(link);
            copy.Attributes().Where(attribute => attribute.Name.LocalName == "uid").Remove();
            copy.SetAttributeValue("ref", piece);
            link.AddAfterSelf(copy);
        }
    }

    /// <summary>A rule lists its ranges in an attribute or, if it is of a newer kind, in a child.</summary>
    private void MoveRule(XElement rule)
    {
        var child = rule.Elements().FirstOrDefault(element => element.Name.LocalName == "sqref");
        var list = rule.Text("sqref") ?? child?.Value;
        if (string.IsNullOrWhiteSpace(list))
        {
            return;
        }

        var areas = list.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Area.Parse).ToList();
        var moved = areas.SelectMany(Moved).ToList();
        var top = areas.Min(area => area.Top);
        var shift = moved.Min(area => area.Top) - top;
        var isOneRow = areas.TrueForAll(area => area.Bottom == top);
        var isOnItems = sheet == judge.Items && areas.Exists(moves.Touches);
        var dependsOnOrder = false;
        foreach (var element in rule.All("formula", "formula1", "formula2", "f").Where(each => !each.HasElements))
        {
            var formula = new Formula(element.Value);
            dependsOnOrder |= judge.ReadsSomeItems(formula, sheet, top);
            if (isOneRow && !formula.ComputesPlace && !formula.AsksPlace)
            {
                element.Update(judge.Followed(formula, sheet));
                continue;
            }

            // The formula is written for the top left cell, and is copied from there to the others.
            dependsOnOrder |= isOnItems && ReadsByOffset(formula, top);
            element.Update(judge.Followed(new(formula.Shifted(shift, 0)), sheet, fixedRowsOnly: true));
        }

        if (dependsOnOrder)
        {
            findings.Rules.Add(sheet == judge.Items ? "" : sheet.Name, areas[0]);
        }

        if (!moved.SequenceEqual(areas))
        {
            var text = string.Join(' ', moved.OrderBy(area => area.Top).ThenBy(area => area.Left));
            child?.Update(text);
            rule.Attribute("sqref")?.SetValue(text);
        }
    }

    /// <summary>Whether it reads a row that depends on the cell's place, and is not the cell's own.</summary>
    private bool ReadsByOffset(Formula formula, int row) =>
        formula.Operands.Exists(operand =>
            operand.Address is { HasRelativeRow: true } address
            && !(address.Area.IsOneRow && address.Area.Top == row && (operand.Sheet ?? sheet.Name) == sheet.Name)
        );
}
