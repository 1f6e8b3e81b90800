using System.Text.RegularExpressions;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Tells a cost file's form by its header, and finds the cells that hold costs.</summary>
internal static partial class CostLayout
{
    private const int MostTitleRows = 20;

    private const string Forms =
        "A cost file starts with the header color,cost or from,to,cost, or with a corner cell and then the colors.";

    public static List<CostCell> Cells(List<TableRow> rows, OrderList list)
    {
        if (rows.Count < 2)
        {
            throw new InputFault(null, $"There are no costs. {Forms}");
        }

        // Whatever stands above the header is a title.
        for (var index = 0; index < Math.Min(rows.Count, MostTitleRows + 1); index++)
        {
            if (NamedColumns(rows[index]) is { } columns)
            {
                return Listed(rows[index], rows[(index + 1)..], columns);
            }
        }

        var usualEnd = rows.Select(row => row.Filled.Last()).Order().ElementAt(rows.Count / 2);
        var header = rows.FindIndex(row => row.Filled.Last() >= usualEnd);
        if (header > 0)
        {
            list.Options.Note($"The costs' header is on {rows[header].Place}. What stands above it is a title.");
        }

        return Matrix(rows[header], rows[(header + 1)..], list);
    }

    /// <summary>The columns of a table by color or of pairs, or null if this row heads neither.</summary>
    private static Columns? NamedColumns(TableRow header)
    {
        List<int> Named(Regex name) => [.. header.Filled.Where(at => name.IsMatch(Palette.Trim(header.TextAt(at))))];

        if (Named(CostName()) is not [var cost])
        {
            return null;
        }

        if (Named(FromName()) is [var from] && Named(ToName()) is [var to])
        {
            return new(from, to, cost);
        }

        // Beside a cost column that comes second, a lone other column is the color whatever its name.
        var others = header.Filled.Where(column => column != cost).ToList();
        var colors = others.FindAll(column => ColorColumn.IsExact(header.TextAt(column), new()));
        return (colors, others) switch
        {
            ([var color], _) => new(null, color, cost),
            (_, [var only]) when only < cost => new(null, only, cost),
            _ => null,
        };
    }

    private static List<CostCell> Listed(TableRow header, List<TableRow> body, Columns columns)
    {
        var cells = new List<CostCell>();
        foreach (var row in body)
        {
            RefuseUnheadedCells(header, row, corner: null);
            var from = columns.From is { } column ? Label(row, column) : null;
            cells.Add(new(from, Label(row, columns.To), row, columns.Cost));
        }

        return cells;
    }

    private static List<CostCell> Matrix(TableRow header, List<TableRow> body, OrderList list)
    {
        // The keys of JSON objects come in any order, so a column that is named "from" is the corner wherever it is.
        var leftmost = body.Append(header).Min(row => row.Filled.First());
        var corner = header
            .Filled.Where(column => Palette.Key(header.TextAt(column)) == "FROM")
            .FirstOrDefault(leftmost);
        var targets = header.Filled.Where(column => column != corner).ToList();

        var colors = body.Select(row => row.TextAt(corner)).Concat(list.Labels).Select(list.Options.KeyOf).ToHashSet();
        bool IsColor(int column) => colors.Contains(list.Options.KeyOf(header.TextAt(column)));
        if (!targets.Exists(IsColor))
        {
            throw new InputFault(header.Place, $"This is not a header of costs. {Forms}");
        }

        // A column that is no color's and holds no number is for people, such as one of remarks.
        bool IsRemark(int column) =>
            !IsColor(column) && !body.Exists(row => CostCell.Parse(row.TextAt(column)) is not null);
        targets.RemoveAll(IsRemark);

        var cells = new List<CostCell>();
        foreach (var row in body)
        {
            RefuseUnheadedCells(header, row, corner);
            var from = Label(row, corner);
            cells.AddRange(targets.Select(column => new CostCell(from, header.TextAt(column), row, column)));
        }

        return cells;
    }

    private static string Label(TableRow row, int column) =>
        row.Has(column) ? row.TextAt(column) : throw Palette.EmptyCell(row.PlaceOf(column));

    /// <summary>Such a cell is a sign that the row has slipped, as when a decimal comma splits a number.</summary>
    private static void RefuseUnheadedCells(TableRow header, TableRow row, int? corner)
    {
        foreach (var column in row.Filled)
        {
            if (column != corner && !header.Has(column))
            {
                throw new InputFault(
                    row.PlaceOf(column),
                    $"{Words.Quote(row.TextAt(column))} has no heading. "
                        + "Give the column one, or put quotes around a number that holds the separator."
                );
            }
        }
    }

    [GeneratedRegex(@"^((change|changeover|set-?up)[\W_]*)?costs?([\W_].*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex CostName();

    [GeneratedRegex(@"^from([\W_]*colou?r)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FromName();

    [GeneratedRegex(@"^to([\W_]*colou?r)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ToName();

    private sealed record Columns(int? From, int To, int Cost);
}
