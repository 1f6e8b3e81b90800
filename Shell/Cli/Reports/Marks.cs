using System.Globalization;

namespace SortingBuffer.Cli.Reports;

/// <summary>A short mark for each label. It is made of that label's own letters, and no two are the same.</summary>
internal static class Marks
{
    private const int Longest = 4;

    // In order of preference. A number is never cut short at its end, since 2 would be a misleading mark for 27.
    private static readonly ImmutableArray<Func<string, string>> Abbreviations =
    [
        label => HasDigit(label) && label.Length <= Longest ? label : "",
        label => HasDigit(label) ? "" : Start(label, 1),
        label => HasDigit(label) ? "" : Initials(label),
        label => HasDigit(label) ? "" : Start(label, 2),
        label => HasDigit(label) ? "" : Start(label, 3),
        label => HasDigit(label) ? "" : Start(label, Longest),
        label => string.Concat(Letters(label).TakeLast(Longest)),
        label => Start(label, Longest),
    ];

    public static string[] Of(ImmutableArray<string> labels)
    {
        var marks = new string[labels.Length];
        var taken = new HashSet<string> { "" };
        var unmarked = Enumerable.Range(0, labels.Length).ToList();
        foreach (var abbreviate in Abbreviations)
        {
            // An abbreviation that fits two labels would be ambiguous, so neither gets it.
            foreach (var colors in unmarked.GroupBy(color => abbreviate(labels[color])))
            {
                if (colors.Count() == 1 && taken.Add(colors.Key))
                {
                    marks[colors.First()] = colors.Key;
                }
            }

            unmarked.RemoveAll(color => marks[color] is not null);
        }

        var serial = 0;
        foreach (var color in unmarked)
        {
            do
            {
                serial++;
                marks[color] = $"{Start(labels[color], 1)}#{serial}";
            } while (!taken.Add(marks[color]));
        }

        return marks;
    }

    private static bool HasDigit(string label) => label.Any(char.IsDigit);

    private static string Start(string label, int length) => string.Concat(Letters(label).Take(length));

    /// <summary>Empty for a single word.</summary>
    private static string Initials(string label)
    {
        var words = label.Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 1 ? string.Concat(words.Take(Longest).Select(word => Start(word, 1))) : "";
    }

    /// <summary>The letters as a reader sees them, each of which may take several chars.</summary>
    private static IEnumerable<string> Letters(string label)
    {
        var letters = StringInfo.GetTextElementEnumerator(label);
        while (letters.MoveNext())
        {
            var letter = letters.GetTextElement();
            if (!char.IsWhiteSpace(letter[0]) && !char.IsControl(letter[0]))
            {
                yield return letter;
            }
        }
    }
}
