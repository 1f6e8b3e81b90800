using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>A table with colors along its top and down one column, and costs where they meet.</summary>
internal sealed class CostMatrix
{
    // Axis titles, codes and groups may stand to the left of the labels.
    private const int LeftColumns = 5;
    private const int SampleSize = 20;

    private readonly List<TableRow> rows;
    private readonly CostLabels labels;
    private readonly int top;
    private readonly int corner;

    // The columns and the rows of colors. The others are for people, such as those of remarks or of groups.
    private readonly List<int> columns;
    private readonly List<TableRow> body;

    private CostMatrix(List<TableRow> rows, CostLabels labels, int top, int corner)
    {
        this.rows = rows;
        this.labels = labels;
        this.top = top;
        this.corner = corner;

        var isKeyed = Directions.Of(CornerText) is not null;
        var headed = Header.Filled.Where(column => column > corner || (isKeyed && column != corner)).ToList();
        var across = headed.Select(column => labels.KeyOf(Header.TextAt(column))).ToHashSet();
        var down = Below.Select(row => labels.KeyOf(row.TextAt(corner))).ToHashSet();
        bool IsLabel(string text, HashSet<string> otherAxis) =>
            labels.IsKnown(text) || otherAxis.Contains(labels.KeyOf(text)) || labels.IsPattern(text);

        columns = headed.FindAll(column => IsLabel(Header.TextAt(column), down));
        body = [.. Below.Where(row => IsLabel(row.TextAt(corner), across))];

        // All rows may be of colors that the input does not have.
        if (body.Count == 0 && columns.Count > 1 && !Below.Any(row => row.Cells.Any(cell => labels.IsColor(cell.Text))))
        {
            body = [.. Below.Where(row => row.Has(corner) && !CostCell.IsCost(row.TextAt(corner)))];
        }
    }

    private TableRow Header => rows[top];

    private IEnumerable<TableRow> Below => rows.Skip(top + 1);

    private string CornerText => Palette.Trim(Header.TextAt(corner));

    private bool HasColors => columns.Exists(column => labels.IsColor(Header.TextAt(column)));

    private int ColorsDown => body.Select(row => labels.ColorOf(row.TextAt(corner))).OfType<int>().Distinct().Count();

    /// <summary>The topmost matrix that names a color of the input, or else any, or null.</summary>
    public static CostMatrix? Find(List<TableRow> rows, CostLabels labels)
    {
        CostMatrix? foreign = null;
        for (var top = 0; top < Math.Min(rows.Count - 1, CostLayout.TopRows); top++)
        {
            // The keys of JSON objects come in any order, so a column that is named "from" may be anywhere.
            var header = rows[top];
            var named = header.Filled.Where(column => CostHeadings.IsFrom(header.TextAt(column)));
            var leftmost = rows.Skip(top).Min(row => row.Filled.First());
            var best = named
                .Union(Enumerable.Range(leftmost, LeftColumns))
                .Select(corner => new CostMatrix(rows, labels, top, corner))
                .Where(matrix => matrix.IsPlausible())
                .MaxBy(matrix => matrix.ColorsDown);
            if (best is { HasColors: true })
            {
                return best;
            }

            foreign ??= best;
        }

        return foreign;
    }

    public CostReading Read(Side? asked)
    {
        foreach (var row in Below.SkipWhile(row => !ReferenceEquals(row, body[0])))
        {
            if (columns.Exists(column => CostCell.IsCost(row.TextAt(column))))
            {
                CostLayout.RefuseUnheadedCells(Header, row, corner + 1);
                _ = CostLayout.Label(row, corner);
            }
        }

        var told = asked ?? SideOfRows();
        var rowsAreFrom = told != Side.To;
        CostCell At(TableRow row, int column) =>
            rowsAreFrom
                ? new(row.TextAt(corner), Header.TextAt(column), row, column)
                : new(Header.TextAt(column), row.TextAt(corner), row, column);

        var form = rowsAreFrom ? "a matrix from row to column" : "a matrix from column to row";
        var firstRow = columns.Select(column => At(body[0], column));
        var doubt =
            $"The corner {Words.Quote(CornerText)} does not tell the direction, so the rows are read as the colors "
            + "changed from. If they are those changed to, pass --costs-direction to-from.";
        return new(form, body.SelectMany(row => columns.Select(column => At(row, column))))
        {
            Outline = firstRow.Concat(body.Skip(1).Select(row => At(row, columns[0]))),
            Heading = $"{CostLayout.TextOf(rows[..top])} {CornerText}".Trim(),
            Doubt = told is null && CornerText.Length > 0 ? doubt : null,
        };
    }

    /// <summary>A row of a list has colors too, but under them are more colors, and not costs.</summary>
    private bool IsPlausible()
    {
        if (columns.Count == 0 || body.Count == 0)
        {
            return false;
        }

        var sample = body.Take(SampleSize).SelectMany(row => columns.Take(SampleSize).Select(row.TextAt)).ToList();
        var costs = sample.Count(CostCell.IsCost);
        var colors = sample.Count(text => !CostCell.IsCost(text) && labels.IsKnown(text));
        if (colors > 0 || (costs == 0 && Math.Min(columns.Count, ColorsDown) < 2))
        {
            return false;
        }

        // Where the labels are numbers, only the shape tells: a list has a header above, and repeats its labels.
        var hasWideRowAbove = rows.Take(top).Any(row => row.Filled.Count() >= Header.Filled.Count());
        var repeats = body.DistinctBy(row => labels.KeyOf(row.TextAt(corner))).Count() < body.Count;
        var mayBeListRow = labels.IsColor(CornerText) || CostCell.IsCost(CornerText) || columns.Count < 2 || repeats;
        var isPairRow = labels.IsColor(CornerText) && repeats;
        return !isPairRow && !(hasWideRowAbove && mayBeListRow);
    }

    /// <summary>What the corner, the axis titles or a caption say that the rows are, or null.</summary>
    private Side? SideOfRows()
    {
        var above = rows[..top].SelectMany(row => row.Filled.Select(column => (column, Text: row.TextAt(column))));
        var captions = above.Select(cell => cell.Text).Where(Directions.NamesBothAxes);
        var cornerTexts = above
            .Where(cell => cell.column <= corner && cell.Text.Contains('\\'))
            .Select(cell => cell.Text);
        var stated = captions.Concat(cornerTexts).Prepend(CornerText).Select(Directions.OfRows);
        if (stated.FirstOrDefault(side => side is not null) is { } side)
        {
            return side;
        }

        var overColumns = above.Where(cell => cell.column > corner).Select(cell => cell.Text);
        var leftOfRows = rows.Skip(top).SelectMany(row => Enumerable.Range(0, corner).Select(row.TextAt));
        var underCorner = Below.TakeWhile(row => !ReferenceEquals(row, body[0])).Select(row => row.TextAt(corner));
        var titled = OnlySide(leftOfRows.Concat(underCorner)) ?? OnlySide(overColumns)?.Opposite();
        return titled ?? SideOfLoneCorner();
    }

    private static Side? OnlySide(IEnumerable<string> titles)
    {
        var oneSided = titles.Where(title => title.Length > 1 && Directions.OfRows(title) is null);
        return oneSided.Select(Directions.Of).OfType<Side>().Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>A lone "To" may head the column below it, or the row beside it.</summary>
    private Side? SideOfLoneCorner()
    {
        if (CornerText.Split('\\', '/') is [var left, var right])
        {
            return Directions.Of(left) ?? Directions.Of(right)?.Opposite();
        }

        var side = Directions.Of(CornerText);
        if (Directions.PointsAcross(CornerText))
        {
            return side?.Opposite();
        }

        if (side != Side.To || Directions.PointsDown(CornerText))
        {
            return side;
        }

        throw new InputFault(
            Header.PlaceOf(corner),
            $"{Words.Quote(CornerText)} may speak of the rows or of the columns. Pass --costs-direction from-to "
                + "if the rows are the colors changed from, or to-from if they are those changed to."
        );
    }
}
