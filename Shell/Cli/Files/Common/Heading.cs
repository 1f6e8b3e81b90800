using System.Globalization;
using System.Text.RegularExpressions;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>One of the first rows of a table that are not empty.</summary>
internal sealed record SampleRow(string Place, ImmutableArray<string> Cells)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex([.. Cells], cell => Palette.Trim(cell).Length > 0) + 1;

    public int Filled { get; } = Cells.Count(cell => Palette.Trim(cell).Length > 0);
}

/// <summary>What stands at the top of a table, in text or in a workbook: perhaps a title, perhaps a header, and the color column.</summary>
/// <param name="FirstItem">The first of the sample's rows that is an item.</param>
/// <param name="Header">The header, or null.</param>
/// <param name="Column">The color column, from 0.</param>
internal sealed partial record Heading(int FirstItem, SampleRow? Header, int Column)
{
    public const int SampleSize = 200;
    private const int MostTitleRows = 20;

    public ImmutableArray<string> Names => Header?.Cells[..Header.Width] ?? [];

    public static Heading Find(List<SampleRow> sample, ReadOptions options)
    {
        if (sample.Count == 0)
        {
            return new(0, null, 0);
        }

        var used = Enumerable
            .Range(0, sample.Max(row => row.Width))
            .Where(column => sample.Exists(row => Has(row, column)))
            .ToList();
        var header = options.HasHeader == false ? -1 : NamedHeader(sample, options, isSingle: used.Count == 1);
        if (
            header < 0
            && (
                options.HasHeader == true
                || (options.HasHeader is null && options.Column is not null && NumberIn(options) is null)
            )
        )
        {
            header = FirstFullRow(sample);
        }

        if (header >= 0)
        {
            if (header > 0)
            {
                options.Note(
                    $"The header is on {sample[header].Place}. What stands above it is a title, and not among the items."
                );
            }

            var columns = used.FindAll(column => sample.Skip(header).Any(row => Has(row, column)));
            return new(
                header + 1,
                sample[header],
                columns is [var only] && options.Column is null
                    ? only
                    : ColumnAmong(sample[header].Cells[..sample[header].Width], options, sample[header].Place)
            );
        }

        if (used is [var single] && options.Column is null)
        {
            return new(0, null, single);
        }

        if (options.HasHeader == false && NumberIn(options) is null)
        {
            throw new InputFault(
                sample[0].Place,
                $"There are {Words.Count(used[^1] + 1, "column")} and no header. Pass --column with the color's number, counting from 1."
            );
        }

        var first = sample[options.HasHeader is null ? FirstFullRow(sample) : 0];
        var found = ColumnAmong(first.Cells[..Math.Min(first.Cells.Length, used[^1] + 1)], options, first.Place);
        var recurs =
            Has(sample[0], found)
            && sample
                .Skip(1)
                .Any(row => Has(row, found) && Palette.Key(row.Cells[found]) == Palette.Key(sample[0].Cells[found]));
        return options.HasHeader == false || recurs || used.Count == 1
            ? new(0, null, found)
            : throw new InputFault(
                first.Place,
                $"It is not clear whether {Words.Quote(first.Cells[found])} is a heading or a color. Pass --header or --no-header."
            );
    }

    /// <summary>The row that names the color column, or -1.</summary>
    public static int NamedHeader(List<SampleRow> sample, ReadOptions options, bool isSingle)
    {
        var rows = sample.Take(MostTitleRows + 1).ToList();
        bool IsAsked(string cell) =>
            NumberIn(options) is null && options.Column is { } name && Palette.Key(cell) == Palette.Key(name);
        bool IsPlain(string cell) =>
            NumberIn(options) is null && options.Column is not null ? IsAsked(cell) : PlainName().IsMatch(Spaced(cell));

        // "Color 7" or "multi color" may well be a label, so such a cell heads a column only in a table's first full row.
        var full = FirstFullRow(rows);
        if (
            full >= 0
            && rows[full].Filled > 1
            && rows[full].Cells.Any(cell => IsPlain(cell) || (!isSingle && options.Column is null && NamesColor(cell)))
        )
        {
            return full;
        }

        // A plain name may stand elsewhere, but not below rows that look like items of a wide table.
        return Enumerable
            .Range(0, rows.Count)
            .FirstOrDefault(
                index =>
                    rows[index].Cells.Any(IsPlain)
                    && (rows[index].Filled > 1 || rows.Skip(index + 1).All(row => row.Filled == 1))
                    && rows.Take(index).Count(row => row.Filled >= Math.Max(3, rows[index].Filled)) < 2,
                -1
            );
    }

    /// <summary>The column that the user asked for, or else the only one whose name is, or speaks of, color.</summary>
    public static int ColumnAmong(ImmutableArray<string> names, ReadOptions options, string place)
    {
        if (NumberIn(options) is { } number)
        {
            return number >= 1 && number <= names.Length
                ? number - 1
                : throw new InputFault(
                    place,
                    $"There is no column {number}. Pass --column with a number from 1 to {names.Length}."
                );
        }

        var matches = Enumerable
            .Range(0, names.Length)
            .Where(column =>
                options.Column is { } name ? Palette.Key(names[column]) == Palette.Key(name) : NamesColor(names[column])
            )
            .ToList();
        if (
            options.Column is null
            && matches.Count > 1
            && matches.FindAll(column => PlainName().IsMatch(Spaced(names[column]))) is [var plain]
        )
        {
            options.Note($"The color is taken from the column {Words.Quote(names[plain])}. Pass --column for another.");
            return plain;
        }

        string Listed(IEnumerable<int> columns) =>
            string.Join(", ", columns.Take(12).Select(column => $"{column + 1} {Words.Quote(names[column])}"))
            + (columns.Skip(12).Any() ? ", ..." : "");
        return matches switch
        {
            [var only] => only,
            [] when names.Length == 1 && options.Column is null => 0,
            [] => throw new InputFault(
                place,
                $"No column is named {(options.Column is { } name ? Words.Quote(name) : "Color")}. "
                    + $"Pass --column with the name or number of one of these: {Listed(Enumerable.Range(0, names.Length))}."
            ),
            _ => throw new InputFault(
                place,
                $"More than one column could be the color. Pass --column with the name or number of one of these: {Listed(matches)}."
            ),
        };
    }

    /// <summary>A title has fewer cells than most rows.</summary>
    private static int FirstFullRow(List<SampleRow> rows)
    {
        var usual = rows.Select(row => row.Filled).Order().ElementAtOrDefault(rows.Count / 2);
        return rows.FindIndex(row => row.Filled >= usual);
    }

    private static bool Has(SampleRow row, int column) =>
        column < row.Width && Palette.Trim(row.Cells[column]).Length > 0;

    private static int? NumberIn(ReadOptions options) =>
        int.TryParse(options.Column, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static bool NamesColor(string name) => ColorWord().IsMatch(Spaced(name));

    /// <summary>"PaintColor" and "paint_color" as "paint color".</summary>
    private static string Spaced(string name) => WordBreak().Replace(Palette.Trim(name), " ").Trim().ToLowerInvariant();

    [GeneratedRegex(@"[\W_]+|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();

    [GeneratedRegex("^(paint ?)?colou?rs?$")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"\b(paint)?colou?rs?\b")]
    private static partial Regex ColorWord();
}
