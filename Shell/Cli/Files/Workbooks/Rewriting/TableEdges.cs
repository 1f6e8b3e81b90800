using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Keeps the tables of a sheet apart.</summary>
internal static class TableEdges
{
    /// <summary>Two tables that are both taken for parts of a plain list may well be two lists.</summary>
    public static void RefuseNeighbors(IEnumerable<Table> tables, RowMoves moves)
    {
        var touched = tables.Select(table => table.Whole).Where(moves.Touches).ToList();
        if (touched.Count > 1)
        {
            throw new UserError(
                $"The tables {touched[0]} and {touched[1]} both stand in the items' rows, which move as a whole. "
                    + "Move one table to another sheet, or write a .csv file."
            );
        }
    }

    /// <summary>Takes the added columns that adjoin the list's table into that table and its filter.</summary>
    public static void Widen(Package package, Sheet sheet, int headerRow, Additions additions, Findings findings)
    {
        foreach (var table in package.Related(sheet.Part, "table").Select(package.Root))
        {
            var area = Area.Parse(table.Text("ref")!);
            var beyond = additions.Header.Skip(area.Right).ToList();
            var isHeaded = area.Top == headerRow && table.Text("headerRowCount") != "0";
            var isOfList = additions.Header.ElementAtOrDefault(area.Left - 1) is { Length: > 0 };
            if (!isHeaded || !isOfList || beyond.Count == 0)
            {
                continue;
            }

            if (!beyond.TrueForAll(AddedColumns.IsHeading))
            {
                findings.TableLeftNarrow = area;
                continue;
            }

            var columns = table.Child("tableColumns")!;
            foreach (var heading in beyond)
            {
                var column = new System.Xml.Linq.XElement(columns.Name.Namespace + "tableColumn");
                column.SetAttributeValue("id", columns.Elements().Max(each => (int)each.Attribute("id")!) + 1);
                column.SetAttributeValue("name", heading);
                columns.Add(column);
            }

            columns.SetAttributeValue("count", columns.Elements().Count());
            foreach (var range in table.All("table", "autoFilter").Where(each => each.Text("ref") is not null))
            {
                var widened = Area.Parse(range.Text("ref")!) with { Right = additions.Header.Length };
                range.SetAttributeValue("ref", widened.ToString());
            }
        }
    }
}
