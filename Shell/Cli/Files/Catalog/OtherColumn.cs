using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Costs;
using SortingBuffer.Cli.Files.Json;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>A column besides the color's.</summary>
/// <param name="List">The list, which must have items.</param>
/// <param name="Index">The column, from 0.</param>
/// <param name="Path">The dotted path that leads on into the column's JSON objects, or null.</param>
internal sealed record OtherColumn(OrderList List, int Index, string? Path = null)
{
    /// <summary>Its heading, with any path; empty if there is no header.</summary>
    public string Name => (List.Rows.Header.ElementAtOrDefault(Index) ?? "") + (Path is null ? "" : $".{Path}");

    /// <summary>How a message speaks of it.</summary>
    public string Title => Name.Length > 0 ? $"column {Words.Quote(Name)}" : $"column {Index + 1}";

    /// <summary>The column that an option gives by its name, its number or a dotted path.</summary>
    public static OtherColumn Find(OrderList list, string option, string asked)
    {
        var column = Named(list, option, asked);
        if (column.Index == list.Column)
        {
            throw new UserError($"{option} {asked} is the color column. Name another.");
        }

        InputFile.RequireValues(list, column.Index);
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

    /// <summary>Each row's text, trimmed.</summary>
    public string[] Texts() => [.. Enumerable.Range(0, List.Colors.Length).Select(TextAt)];

    public string TextAt(int row) => Palette.Trim(new TableRow(Place: "", [CellAt(row)]).TextAt(0));

    /// <summary>Finding a row's place takes a pass over the file, so that waits for a fault.</summary>
    public UserError Fault(int row, string what) =>
        new($"{List.Name}, {List.Rows.PlaceOf(row)}, column {Index + 1}: {Words.Quote(TextAt(row))} {what}");

    private static OtherColumn Named(OrderList list, string option, string asked)
    {
        var names = list.Rows.Header;
        var width = names.IsEmpty ? list.Rows.CellsOf(0).Length : names.Length;
        if (ColumnName.NumberIn(asked) is { } number)
        {
            return number >= 1 && number <= width
                ? new(list, number - 1)
                : throw new UserError($"{option}: {list.Name} has no column {number}, but only {width}.");
        }

        var matches = ColumnName.Matches(names, asked);
        if (matches is [var only])
        {
            return new(list, only);
        }

        if (matches.Count == 0 && ByPath(list, asked) is { } nested)
        {
            return nested;
        }

        var amount = matches.Count == 0 ? "no" : "more than one";
        var listed = ColumnName.Listed(names, [.. Enumerable.Range(0, names.Length)]);
        var advice = names.IsEmpty
            ? "It has no header, so give the column's number."
            : $"Give its name or number, as in {listed}.";
        throw new UserError($"{option}: {list.Name} has {amount} column {Words.Quote(asked)}. {advice}");
    }

    /// <summary>The longest key wins, so that one with a dot in it can be named.</summary>
    private static OtherColumn? ByPath(OrderList list, string asked)
    {
        var names = list.Rows.Header;
        var rows = Enumerable.Range(0, list.Colors.Length);
        var candidates =
            from dot in Enumerable.Range(0, asked.Length).Reverse()
            where asked[dot] == '.'
            from column in Enumerable.Range(0, names.Length)
            where Palette.Key(names[column]) == Palette.Key(asked[..dot])
            orderby names[column] == asked[..dot] descending
            select new OtherColumn(list, column, asked[(dot + 1)..]);
        return candidates.FirstOrDefault(column => rows.Any(row => column.CellAt(row).Kind != CellKind.Absent));
    }

    private Cell CellAt(int row)
    {
        var cell = new TableRow(Place: "", List.Rows.CellsOf(row)).CellAt(Index);
        try
        {
            return Path is null ? cell : JsonValues.Within(cell, Path);
        }
        catch (InputFault fault)
        {
            throw new UserError($"{List.Name}, {List.Rows.PlaceOf(row)}: {fault.Message}");
        }
    }
}
