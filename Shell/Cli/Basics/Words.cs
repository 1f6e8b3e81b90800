using System.Globalization;

namespace SortingBuffer.Cli.Basics;

/// <summary>Numbers and labels as they stand in messages.</summary>
internal static class Words
{
    public const string TinyShare = "under 0.1%";
    public const string HugeShare = "over 999%";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A cost with all its decimals and no others, such as 1,234.5.</summary>
    public static string Amount(decimal amount) => $"{amount:#,0.############################}";

    public static string Percent(double share) =>
        share switch
        {
            > 0 and < 0.001 => TinyShare,
            > 9.99 => HugeShare,
            _ => $"{100 * share:0.#}%",
        };

    public static string Quote(string label) => $"\"{Shorten(label, 40)}\"";

    public static string Shorten(string label, int most)
    {
        if (label.Length <= most)
        {
            return label;
        }

        // One letter, as a reader sees it, may take several chars.
        var letters = new StringInfo(label);
        return letters.LengthInTextElements > most ? letters.SubstringByTextElements(0, most - 1) + "…" : label;
    }

    /// <summary>Spells out the characters that would steer a terminal, break the line or turn its direction.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.Select(letter =>
                char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                    ? $"\\u{(int)letter:X4}"
                    : letter.ToString()
            )
        );

    /// <summary>How much of a cost is gone, such as "40% fewer".</summary>
    public static string Saving(decimal before, decimal after, string lower = "fewer")
    {
        if (after == before)
        {
            return "no change";
        }

        if (before == 0)
        {
            return "up from nothing";
        }

        var share = (double)Math.Abs(before - after) / (double)before;
        var direction = after < before ? lower : "more";
        return $"{Percent(share)} {direction}";
    }

    public static string Name(this RuleKind rule) =>
        rule switch
        {
            RuleKind.MaxDelay => "max-delay",
            RuleKind.RunLimit => "run-limit",
            RuleKind.Frozen => "frozen",
            RuleKind.ItemDelays => "max-delay-column",
            RuleKind.StartColor => "start-color",
            RuleKind.Lanes => "lanes",
            RuleKind.LaneDepth => "lane-depth",
            RuleKind.SettledLanes => "lane-column",
            _ => "forbidden-change",
        };

    public static string Name(this BoundProof proof) =>
        proof switch
        {
            BoundProof.ColorCount => "color-count",
            BoundProof.Certificate => "certificate",
            BoundProof.ExhaustedSearch => "exhausted-search",
            BoundProof.RuleCertificate => "rule-certificate",
            BoundProof.RentCertificate => "rent-certificate",
            _ => "relaxation",
        };

    public static string Name(this Algorithm algorithm) => AlgorithmCatalog.NameOf(algorithm);
}
