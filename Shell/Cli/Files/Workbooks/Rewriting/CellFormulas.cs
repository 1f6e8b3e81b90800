using System.Xml.Linq;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Makes the formulas in one sheet's cells fit the new order.</summary>
internal sealed class CellFormulas(
    SheetSurvey survey,
    FormulaJudge judge,
    RowMoves moves,
    StaleCells stale,
    Findings findings
)
{
    // An array over several rows, or across the list's edge, cannot follow all its cells.
    private readonly List<Area> torn = survey.Arrays.FindAll(array =>
        moves.MovesAny
        && survey.Sheet == judge.Items
        && moves.Touches(array)
        && (!array.IsOneRow || moves.CrossesEdge(array))
    );

    /// <summary>The columns of the items' sheet that get new values, from 1.</summary>
    public required List<int> AddedColumns { get; init; }

    /// <summary>The columns, from 1, in which a formula's 0 is no result.</summary>
    public required List<int> PlaceholderColumns { get; init; }

    /// <summary>Whether the sheet has a formula outside the items that needs a change or a note.</summary>
    public bool AreAffected =>
        stale.HasAny(survey.Sheet)
        || survey.Formulas.Exists(each => judge.Followed(new(each.Text), survey.Sheet) != each.Text)
        || ReadAddedColumns;

    public bool ReadAddedColumns =>
        AddedColumns.Count > 0
        && survey.Formulas.Exists(each => ReadsAdded(judge.Read(new(each.Text), survey.Sheet, each.Cells.TopLeft)));

    private string SheetInNotes => survey.Sheet == judge.Items ? "" : survey.Sheet.Name;

    public void Rewrite(XElement cell, Corner place)
    {
        if (cell.Child("f") is not { } element)
        {
            return;
        }

        var here = Area.OfCell(place.Row, place.Column);
        if (torn.Exists(array => array.HasRow(place.Row) && array.HasColumn(place.Column)))
        {
            Freeze(cell, here);
            return;
        }

        var formula = new Formula(survey.TextOf(element, place));
        var reading = judge.Read(formula, survey.Sheet, place);
        var isItem = judge.IsItem(survey.Sheet, place);

        // The spill that such a formula reads is gone.
        var losesSpill = torn.Count > 0 && formula.Functions.Contains("ANCHORARRAY") && reading.DependsOnOrder;
        if (losesSpill || (isItem && moves.MovesAny && stale.MayChange(reading)))
        {
            Freeze(cell, here);
            return;
        }

        if (stale.Contains(survey.Sheet, place))
        {
            cell.Child("v")?.Remove();
            cell.SetAttributeValue("t", null);
            findings.Stale.Add(SheetInNotes, here);
        }
        else if (ReadsAdded(reading))
        {
            findings.ReadAddedColumns.Add(SheetInNotes, here);
        }

        element.Update(reading.DependsOnOrder ? formula.Text : judge.Followed(formula, survey.Sheet));
        if (element.Text("t") is "array" or "dataTable")
        {
            var cells = SheetSurvey.CellsOf(element, place);
            element.SetAttributeValue("ref", isItem ? moves.Moved(cells)[0] : cells);
        }
        else
        {
            // A shared formula counts from its first cell, which may move, so each cell gets its own.
            element.Attributes().Where(attribute => attribute.Name.LocalName is "t" or "si" or "ref").Remove();
        }
    }

    private bool ReadsAdded(Reading reading) =>
        reading.Areas.Exists(read =>
            read.Sheet == judge.Items && AddedColumns.Exists(read.Area.HasColumn) && moves.Touches(read.Area)
        );

    /// <summary>Replaces a formula by the value that the sheet stored.</summary>
    private void Freeze(XElement cell, Area here)
    {
        var stored = cell.Child("v")?.Value;
        var isText = cell.Text("t") == "str";
        var isMissing = cell.Child("is") is null && (stored is null || (stored.Length == 0 && !isText));
        if (isMissing || PlaceholderColumns.Contains(here.Left))
        {
            throw new UserError(
                $"The formula in {here} was never calculated, and cannot move without its value. "
                    + Recalculation.Advice
            );
        }

        cell.Child("f")!.Remove();
        cell.SetAttributeValue("cm", null);
        if (isText)
        {
            SheetColumns.SetText(cell, stored ?? "");
        }

        findings.Frozen.Add(SheetInNotes, here);
    }
}
