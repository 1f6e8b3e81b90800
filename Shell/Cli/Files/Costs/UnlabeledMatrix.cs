using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>A matrix with colors along its top and nothing but costs below them.</summary>
internal static class UnlabeledMatrix
{
    /// <summary>Null if the table is no such matrix. Its rows are taken to be in the order of its columns.</summary>
    public static CostReading? Read(List<TableRow> rows, CostLabels labels, Side? asked)
    {
        bool IsColor(Cell cell) => labels.IsColor(cell.Text) && !CostCell.IsAmount(cell.Text);
        bool HoldsOnlyCosts(TableRow row) => row.Filled.Select(row.TextAt).All(CostCell.IsCost);
        var top = rows.Take(CostLayout.TopRows).ToList().FindIndex(row => row.Cells.Count(IsColor) > 1);
        if (top < 0)
        {
            return null;
        }

        var header = rows[top];
        var body = rows[(top + 1)..];
        var columns = header.Filled.ToList();
        bool HasLabel(TableRow row) => labels.IsColor(row.TextAt(row.Filled.First()));
        if (body.Count == 0 || body.Exists(HasLabel) || !body.TrueForAll(HoldsOnlyCosts))
        {
            return null;
        }

        if (body.Count != columns.Count)
        {
            throw new InputFault(
                header.Place,
                $"Below these {columns.Count:N0} headings the costs have {Words.Count(body.Count, "row")} and no "
                    + "labels. Start each row with the color that it changes from."
            );
        }

        body.ForEach(row => CostLayout.RefuseUnheadedCells(header, row, firstColumn: 0));
        CostCell At(int row, int column)
        {
            var (down, across) = (header.TextAt(columns[row]), header.TextAt(column));
            return asked == Side.To ? new(across, down, body[row], column) : new(down, across, body[row], column);
        }

        var direction = asked == Side.To ? "from column to row" : "from row to column";
        var cells = Enumerable.Range(0, body.Count).SelectMany(row => columns.Select(column => At(row, column)));
        return new($"a matrix {direction}, whose rows have no labels and so follow the order of its columns", cells)
        {
            Outline = cells.Take(columns.Count),
            Heading = CostLayout.TextOf(rows[..top]),
        };
    }
}
