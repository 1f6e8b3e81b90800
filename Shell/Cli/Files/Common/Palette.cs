using System.Text;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>Numbers the labels of a file, and remembers which spellings it has merged.</summary>
internal sealed class Palette(ReadOptions options)
{
    private const int MostNamed = 8;
    private const string BlankLabel = "(blank)";

    private readonly Dictionary<string, int> bySpelling = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> byKey = new(StringComparer.Ordinal);
    private readonly List<string> labels = [];
    private readonly List<(int Color, string Spelling)> merged = [];

    /// <summary>Without the spaces around it, among them the invisible ones that come with pasted text.</summary>
    public static string Trim(string label)
    {
        static bool IsSpace(char letter) => char.IsWhiteSpace(letter) || IsInvisible(letter);
        var start = 0;
        var end = label.Length;
        while (start < end && IsSpace(label[start]))
        {
            start++;
        }

        while (start < end && IsSpace(label[end - 1]))
        {
            end--;
        }

        return label[start..end];
    }

    /// <summary>
    /// What labels have in common that differ only in letter case, spacing or Unicode composition.
    /// </summary>
    public static string Key(string label)
    {
        var trimmed = EvenlySpaced(Trim(label));

        // Normalization throws on the non-character U+FFFE and on half a surrogate pair.
        var isSound =
            !Ascii.IsValid(trimmed) && trimmed.EnumerateRunes().All(rune => rune.Value is not (0xFFFE or 0xFFFD));
        return (isSound ? trimmed.Normalize(NormalizationForm.FormD) : trimmed).ToUpperInvariant();
    }

    public static InputFault EmptyCell(string place) =>
        new(place, "The color is empty. Fill it in, or delete the row.");

    public int ColorOf(string label)
    {
        if (!bySpelling.TryGetValue(label, out var color))
        {
            var key = options.KeyOf(label);
            if (byKey.TryGetValue(key, out color))
            {
                merged.Add((color, label));
            }
            else
            {
                color = labels.Count;
                byKey[key] = color;
                labels.Add(label == "" ? BlankLabel : label);
            }

            bySpelling[label] = color;
        }

        return color;
    }

    public OrderList Finish(Rows rows, int column, ImmutableArray<int> colors)
    {
        if (colors.IsEmpty)
        {
            options.Note("There are no items in the input.");
        }

        RefuseRepeatedHeader(rows, column, colors);
        if (merged.Count > 0)
        {
            NoteMergedLabels();
        }

        NoteLookAlikes(rows, colors);
        NoteSuspectLabels(rows, colors);
        return new(rows, column, colors, [.. options.ExactLabels ? labels : labels.Select(Trim)]) { Options = options };
    }

    /// <summary>Zero-width spaces, the soft hyphen and marks of direction. Joiners change letters, so count.</summary>
    private static bool IsInvisible(char letter) =>
        letter is '\u200B' or '\uFEFF' or '\u2060' or '\u180E' or '\u00AD' or '\u200E' or '\u200F';

    /// <summary>With one plain space for each stretch of spaces, and without what is invisible.</summary>
    private static string EvenlySpaced(string label)
    {
        if (!label.AsSpan().ContainsAnyExceptInRange(' ', '~') && !label.Contains("  ", StringComparison.Ordinal))
        {
            return label;
        }

        var visible = string.Concat(label.Where(letter => !IsInvisible(letter)));
        return string.Join(' ', visible.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>With full-width letters as plain ones, and without punctuation at its end.</summary>
    private static string Plainly(string label)
    {
        const int WideOffset = '\uFF01' - '!';
        static char Narrow(char letter) => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - WideOffset) : letter;
        var narrow = Ascii.IsValid(label) ? label : string.Concat(label.Select(Narrow));
        return Trim(narrow).TrimEnd('.', ',', ';', '\u3002');
    }

    /// <summary>Such labels may be slips of typing, or codes that differ on purpose, so they stay apart.</summary>
    private void NoteLookAlikes(Rows rows, ImmutableArray<int> colors)
    {
        foreach (var (color, label) in options.ExactLabels ? [] : labels.Index())
        {
            var plain = Plainly(label);
            if (plain != label && plain != "" && byKey.TryGetValue(Key(plain), out var other) && other != color)
            {
                options.Note(
                    $"{Words.Quote(label)} on {rows.PlaceOf(colors.IndexOf(color))} looks like "
                        + $"{Words.Quote(labels[other])}, but counts as another color. If they are one, respell it."
                );
                return;
            }
        }
    }

    private void RefuseRepeatedHeader(Rows rows, int column, ImmutableArray<int> colors)
    {
        var isHeaded = rows.CanHaveHeaderRow && column < rows.Header.Length;
        var repeated = isHeaded ? labels.IndexOf(rows.Header[column]) : -1;
        if (repeated >= 0)
        {
            throw new InputFault(
                rows.PlaceOf(colors.IndexOf(repeated)),
                $"The header {Words.Quote(labels[repeated])} comes again as a color. "
                    + "Delete this row, or pass --no-header."
            );
        }
    }

    private void NoteMergedLabels()
    {
        var groups = merged.GroupBy(entry => entry.Color, entry => entry.Spelling).ToList();
        var named = groups
            .Take(MostNamed)
            .Select(group => string.Join(" = ", group.Take(MostNamed).Prepend(labels[group.Key]).Select(Words.Quote)));
        var more = groups.Count > MostNamed ? $"; and {groups.Count - MostNamed} more" : "";
        options.Note(
            $"These labels count as one color: {string.Join("; ", named)}{more}. "
                + "Pass --exact-labels to keep them apart."
        );
    }

    /// <summary>Tells of signs that the file is not read as it was meant.</summary>
    private void NoteSuspectLabels(Rows rows, ImmutableArray<int> colors)
    {
        // An unknown heading looks like any label. What gives it away is that the real labels repeat.
        var mayHideHeader = rows.CanHaveHeaderRow && rows.Header.IsEmpty && options.HasHeader is null;
        var labelsRepeat = labels.Count > 1 && colors.Length >= 2 * labels.Count;
        if (mayHideHeader && labelsRepeat && colors.IndexOf(0, 1) < 0)
        {
            options.Note(
                $"{Words.Quote(labels[0])} on {rows.PlaceOf(0)} comes only once, and is read as a color. "
                    + "If it is a heading, pass --header."
            );
        }

        var allDiffer = labels.Count == colors.Length;
        var isSurprising = labels.Count > 3 || rows.AreBareLabels;
        if (allDiffer && isSurprising && !options.HasCostTable && labels.Exists(label => label.Length > 1))
        {
            var mayHaveColumns = rows.AreBareLabels && labels.TrueForAll(label => label.Contains(' '));
            options.Note(
                $"Every item has a color of its own, such as {Words.Quote(labels[^1])}, "
                    + "so no order is better than another. Is the file read as you meant?"
                    + (mayHaveColumns ? " For columns between spaces, pass --separator space." : "")
            );
        }
    }
}
