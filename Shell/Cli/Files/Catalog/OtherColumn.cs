using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Costs;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Finds a column besides the color's that an option names.</summary>
internal static class OtherColumn
{
    private const int MostListed = 12;

    /// <summary>Its index. The list must have items.</summary>
    public static int Find(OrderList list, string option, string asked)
    {
        var column = Named(list, option, asked);
        if (column == list.Column)
        {
            throw new UserError($"{option} {asked} is the color column. Name another.");
        }

        InputFile.RequireValues(list, column);
        return column;
    }

    /// <summary>The whole number from 0 up in a cell, capped at the largest int; or null.</summary>
    public static int? WholeNumber(string text)
    {
        // An export may write 5 as 5.0, but 5.000 may as well be five thousand.
        var mayGroupThousands = text is [.., '.' or ',', _, _, _];
        return !mayGroupThousands && CostCell.Parse(text) is { } number && decimal.IsInteger(number)
            ? (int)Math.Min(number, int.MaxValue)
            : null;
    }

    private static int Named(OrderList list, string option, string asked)
    {
        var names = list.Rows.Header;
        var width = names.IsEmpty ? list.Rows.CellsOf(0).Length : names.Length;
        if (ColorColumn.AskedNumber(new(Column: asked)) is { } number)
        {
            return number >= 1 && number <= width
                ? number - 1
                : throw new UserError($"{option}: {list.Name} has no column {number}, but only {width}.");
        }

        var columns = Enumerable.Range(0, names.Length).ToList();
        var matches = columns.FindAll(column => Palette.Key(names[column]) == Palette.Key(asked));
        if (matches is [var only])
        {
            return only;
        }

        var amount = matches.Count == 0 ? "no" : "more than one";
        var listed = columns.Take(MostListed).Select(column => $"{column + 1} {Words.Quote(names[column])}");
        var advice = names.IsEmpty
            ? "It has no header, so give the column's number."
            : $"Give its name or number, as in {string.Join(", ", listed)}.";
        throw new UserError($"{option}: {list.Name} has {amount} column {Words.Quote(asked)}. {advice}");
    }
}
