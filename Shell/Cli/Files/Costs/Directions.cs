using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Tells from a heading which end of a change it speaks of.</summary>
internal static partial class Directions
{
    private static readonly ImmutableHashSet<string> FromWords = Set(
        "from previous prev prior before current old source src origin predecessor preceding outgoing "
            + "von vom vorher alt vorgänger vorfarbe de depuis avant précédent précédente desde origen origem "
            + "anterior da precedente van vorige från fra od z из от с 前 从 從 "
            + "quelle ausgangsfarbe vorgängerfarbe vorherige vorheriger alte départ ancienne actuelle partenza "
            + "origine atual oud oude föregående poprzedni mistä önceki 이전"
    );
    private static readonly ImmutableHashSet<string> ToWords = Set(
        "to into next after new target destination dest dst successor following incoming "
            + "nach zu auf nachher neu nachfolger folgefarbe à vers après suivant suivante a hacia hasta destino "
            + "siguiente para successivo naar volgende till til do na в на до 後 后 到 次 "
            + "ziel zielfarbe nachfolgerfarbe nächste nächster neue arrivée nouvelle arrivo destinazione successiva "
            + "nuovo nuevo seguinte próxima nieuw nieuwe nästa następny mihin sonraki 다음"
    );
    private static readonly ImmutableHashSet<string> RowWords = Set("↓ row rows down zeile zeilen ligne fila");
    private static readonly ImmutableHashSet<string> ColumnWords = Set(
        "→ column columns col across spalte spalten colonne columna"
    );

    public static Side Opposite(this Side side) => side == Side.From ? Side.To : Side.From;

    /// <summary>The side that a heading starts or ends with, as "from_colour" and "Farbe neu" do.</summary>
    public static Side? Of(string heading)
    {
        var words = WordsOf(heading).FindAll(word => !RowWords.Contains(word) && !ColumnWords.Contains(word));

        // "Current prices" is a caption, and speaks of no color.
        if (words is [] or ["a" or "z"] || words is [_, "costs" or "prices" or "times" or "table" or "matrix"])
        {
            return null;
        }

        // The "A" of "Color A" is no preposition.
        var last = words[^1].Length > 1 ? SideOf(words[^1]) : null;
        return SideOf(words[0]) ?? last;
    }

    /// <summary>What the rows are by a text that names both sides, such as "To \ From" or "from → to ↓".</summary>
    public static Side? OfRows(string text)
    {
        var words = WordsOf(text);
        var from = words.FindLastIndex(FromWords.Contains);
        var to = words.FindLastIndex(ToWords.Contains);
        if (from < 0 || to < 0)
        {
            return null;
        }

        var first = from < to ? Side.From : Side.To;
        var columnsComeFirst =
            NamesBothAxes(text) && words.FindIndex(ColumnWords.Contains) < words.FindIndex(RowWords.Contains);
        return columnsComeFirst ? first.Opposite() : first;
    }

    /// <summary>Beside "B color", the "A" of "A color" is no preposition.</summary>
    public static bool IsLetteredB(string heading) => WordsOf(heading) is ["b", ..];

    public static bool NamesBothAxes(string text) => PointsDown(text) && PointsAcross(text);

    public static bool PointsDown(string text) => WordsOf(text).Exists(RowWords.Contains);

    public static bool PointsAcross(string text) => WordsOf(text).Exists(ColumnWords.Contains);

    private static Side? SideOf(string word)
    {
        if (FromWords.Contains(word))
        {
            return Side.From;
        }

        return ToWords.Contains(word) ? Side.To : null;
    }

    private static List<string> WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    private static ImmutableHashSet<string> Set(string words) => [.. words.Split(' ')];

    // Chinese and Japanese have no spaces, so only the signs of a side count as words. 名前 means "name".
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{IsHangulSyllables}+|(?<!名)[前後后从從到次]|[↓→]")]
    private static partial Regex Word();
}
