using System.Drawing;
using System.Globalization;
using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Reports;

/// <summary>The paint that a label names, as red, green and blue in one number.</summary>
internal static partial class Paints
{
    private const int Gray = 0x80;

    /// <summary>A hex code, the name of a web color, or else its last word that is one, as in "Signal Red".</summary>
    public static int? NamedBy(string label)
    {
        if (HexCode().Match(label) is { Success: true } code)
        {
            var digits = code.Groups[1].Value;
            var sixDigits = digits.Length == 6 ? digits : string.Concat(digits.Select(digit => $"{digit}{digit}"));
            return int.Parse(sixDigits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        }

        var words = Word().Matches(label).Select(word => word.Value).ToList();

        // The longest ending first, so that "Metallic Dark Blue" is dark.
        var endings = Enumerable.Range(0, words.Count).TakeLast(3).Select(first => string.Concat(words.Skip(first)));
        var names = endings.Concat(Enumerable.Reverse(words));
        return names.Select(WebColor).FirstOrDefault(paint => paint is not null);
    }

    /// <summary>A grayer shade for each further label that names the same paint.</summary>
    public static int Shade(int paint, int earlierLabels)
    {
        var grayness = (double)earlierLabels / (earlierLabels + 2);
        int Mixed(int channel) => (int)Math.Round(channel + (grayness * (Gray - channel)));
        var color = Color.FromArgb(paint);
        return (Mixed(color.R) << 16) | (Mixed(color.G) << 8) | Mixed(color.B);
    }

    private static int? WebColor(string name)
    {
        var color = Color.FromName(name.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase));
        var isPaint = color is { IsKnownColor: true, IsSystemColor: false, A: 255 };
        return isPaint ? color.ToArgb() & 0xFFFFFF : null;
    }

    // Three digits alone, as in "#104", are more likely a number.
    [GeneratedRegex(@"#([0-9a-fA-F]{6}|(?![0-9]{3})[0-9a-fA-F]{3})\b")]
    private static partial Regex HexCode();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
