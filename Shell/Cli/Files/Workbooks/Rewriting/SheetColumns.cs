using System.Xml.Linq;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Fills the added columns.</summary>
internal sealed class SheetColumns(Additions additions, int headerRow, RowMoves moves)
{
    public static void SetText(XElement cell, string text)
    {
        var space = cell.Name.Namespace;
        var keepsSpaces = new XAttribute(XNamespace.Xml + "space", "preserve");
        cell.SetAttributeValue("t", "inlineStr");
        cell.ReplaceNodes(new XElement(space + "is", new XElement(space + "t", keepsSpaces, text)));
    }

    /// <summary>Takes a row that has been renumbered, and its number in the input.</summary>
    public void Fill(XElement row, int number)
    {
        // This hint is optional, and would be wrong now.
        row.SetAttributeValue("spans", null);
        var item = moves.ItemAt(number);
        foreach (var column in additions.Columns)
        {
            var place = new Corner(moves.Target(number), column.Index + 1);
            if (number == headerRow)
            {
                SetText(EmptiedCell(row, place), additions.Header[column.Index]);
            }
            else if (item >= 0)
            {
                EmptiedCell(row, place).Add(new XElement(row.Name.Namespace + "v", column.TextOf(item)));
            }
        }
    }

    /// <summary>Takes the added columns into the sheet's filter, if that is the list's.</summary>
    public void Widen(XElement filter)
    {
        if (filter.Text("ref") is { } range)
        {
            filter.SetAttributeValue("ref", Widened(Address.Parse(range)).ToString());
        }
    }

    /// <summary>A hidden name holds the range of a sheet's filter again.</summary>
    public void WidenFilterName(XElement workbook, Sheet sheet)
    {
        var names = workbook.Child("definedNames")?.Elements() ?? [];
        foreach (var name in names.Where(name => (int?)name.Attribute("localSheetId") == sheet.Index))
        {
            if (name.Text("name") == "_xlnm._FilterDatabase")
            {
                name.Update(new Formula(name.Value).Respelled((_, address) => Widened(address)));
            }
        }
    }

    private Address Widened(Address filter)
    {
        var isOfList = filter.Area.Top == headerRow && moves.SharesColumns(filter.Area);
        var isTooNarrow = filter.Area.Right < additions.Header.Length;
        return isOfList && isTooNarrow
            ? filter with
            {
                Second = filter.Last with { Column = additions.Header.Length },
            }
            : filter;
    }

    /// <summary>A cell that is there keeps its format. A new one keeps the row's cells in order.</summary>
    private static XElement EmptiedCell(XElement row, Corner place)
    {
        var fresh = new XElement(row.Name.Namespace + "c", new XAttribute("r", place.ToString()));
        var before = row.Elements(fresh.Name).LastOrDefault(cell => ColumnOf(cell) <= place.Column);
        if (before is null)
        {
            row.AddFirst(fresh);
        }
        else if (ColumnOf(before) == place.Column)
        {
            fresh.SetAttributeValue("s", before.Text("s"));
            before.ReplaceWith(fresh);
        }
        else
        {
            before.AddAfterSelf(fresh);
        }

        return fresh;
    }

    private static int ColumnOf(XElement cell) => Corner.Parse(cell.Text("r")).Column;
}
