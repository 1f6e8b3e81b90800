using System.Text.RegularExpressions;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>Tells the color column by its name.</summary>
internal static partial class ColorColumn
{
    /// <summary>The column that the user asked for, or else the only one whose name is, or speaks of, color.</summary>
    public static int Among(ImmutableArray<string> names, ReadOptions options, string place)
    {
        if (AskedNumber(options) is { } number)
        {
            if (number < 1 || number > names.Length)
            {
                throw new InputFault(
                    place,
                    $"There is no column {number}. Pass --column with a number from 1 to {names.Length}."
                        + SeparatorAdvice(names)
                );
            }

            return number - 1;
        }

        var asked = options.Column;
        var columns = Enumerable.Range(0, names.Length).ToList();
        var matches = asked is null
            ? columns.FindAll(column => SpeaksOfColor(names[column]))
            : ColumnName.Matches(names, asked);
        if (matches is [var only])
        {
            return only;
        }

        if (asked is null && matches.FindAll(column => IsExact(names[column], options)) is [var plain])
        {
            options.Note($"The color is taken from the column {Words.Quote(names[plain])}. Pass --column for another.");
            return plain;
        }

        if (matches.Count > 1)
        {
            throw new InputFault(place, $"More than one column could be the color. {Advice(names, matches)}");
        }

        if (asked is null && names.Length == 1)
        {
            return 0;
        }

        // A list of one column is still one after columns were added to it.
        var own = columns.FindAll(column => names[column] != "" && !AddedColumns.IsHeading(names[column]));
        if (asked is null && own.Count == 1 && names.Any(AddedColumns.IsHeading))
        {
            return own[0];
        }

        var wanted = asked is null ? "Color" : Words.Quote(asked);
        throw new InputFault(place, $"No column is named {wanted}. {Advice(names, columns)}{SeparatorAdvice(names)}");
    }

    /// <summary>Whether this is the name that the user gave, or without one a plain name such as "Color".</summary>
    public static bool IsExact(string name, ReadOptions options) =>
        AskedName(options) is { } asked ? Palette.Key(name) == Palette.Key(asked) : PlainName().IsMatch(Spaced(name));

    public static string? AskedName(ReadOptions options) => AskedNumber(options) is null ? options.Column : null;

    public static int? AskedNumber(ReadOptions options) => ColumnName.NumberIn(options.Column);

    public static bool SpeaksOfColor(string name) => ColorWord().IsMatch(Spaced(name));

    /// <summary>"PaintColor" and "paint_color" as "paint color".</summary>
    private static string Spaced(string name) => WordBreak().Replace(Palette.Trim(name), " ").Trim().ToLowerInvariant();

    private static string SeparatorAdvice(ImmutableArray<string> names) =>
        names is [var only] && Palette.Trim(only).Contains(' ', StringComparison.Ordinal)
            ? " For columns between spaces, pass --separator space."
            : "";

    private static string Advice(ImmutableArray<string> names, List<int> columns) =>
        $"Pass --column with the name or number of one of these: {ColumnName.Listed(names, columns)}.";

    [GeneratedRegex(@"[\W_]+|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();

    [GeneratedRegex("^(paint ?)?colou?rs?$")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"\b(paint)?colou?rs?\b")]
    private static partial Regex ColorWord();
}
