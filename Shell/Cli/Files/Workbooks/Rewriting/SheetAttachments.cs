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

    private static IEnumerable<Address> RelativeAddresses(Formula formula) =>
        formula.Operands.Select(operand => operand.Address).OfType<Address>().Where(address => address.HasRelativeRow);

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

        if (moves.CrossesEdge(area))
        {
            throw new UserError(
                $"The cells {area} are merged across the edge of the items. Unmerge them, or write a .csv file."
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
        var isOneRow =
            areas.TrueForAll(area => area.Bottom == top) && moved.TrueForAll(area => area.Top == top + shift);
        var isOnItems = sheet == judge.Items && areas.Exists(moves.Touches);
        var origin = new Corner(top, areas.Min(area => area.Left));
        var elements = rule.All("formula", "formula1", "formula2", "f").FindAll(each => !each.HasElements);
        var relative = elements.SelectMany(element => RelativeAddresses(new(element.Value))).ToList();
        var isBeside = areas.Exists(area => !moves.SharesColumns(area) || moves.CrossesEdge(area));
        if (isOnItems && isBeside && relative.Count > 0 && !moved.SequenceEqual(areas))
        {
            // Its pieces on the two sides of the edge would have no top left cell to count from, so it stays.
            findings.Rules.Add("", areas[0]);
            return;
        }

        // Cells on the two sides of the edge no longer share a row.
        bool LooksAcross(Address address) =>
            moves.Touches(address.Area) ? isBeside : isOnItems && !moves.SharesColumns(address.Area);
        var dependsOnOrder =
            sheet == judge.Items
            && !isOneRow
            && relative.Exists(address => address != new Address(origin, null) && LooksAcross(address));
        foreach (var element in elements)
        {
            var formula = new Formula(element.Value);
            dependsOnOrder |= judge.ReadsSomeItems(formula, sheet, origin);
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
