using System.Collections.Frozen;
using System.Globalization;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Knows the months in English, and in other languages as far as the system has their names.</summary>
internal static class MonthNames
{
    private const int ShortestName = 3;
    private const string Languages = "de fr es it pt nl sv da nb fi pl cs ro hu tr ru uk";

    private static readonly FrozenDictionary<string, int> English = Of([CultureInfo.InvariantCulture]);
    private static readonly Lazy<FrozenDictionary<string, int>> Others = new(() =>
        Of(CultureInfo.GetCultures(CultureTypes.NeutralCultures).Where(IsListed))
    );

    /// <summary>From 1. Null unless the word is the name of just one month, or the start of it.</summary>
    public static int? NumberOf(string word)
    {
        var key = Palette.Key(word);
        return English.TryGetValue(key, out var month) || Others.Value.TryGetValue(key, out month) ? month : null;
    }

    private static bool IsListed(CultureInfo culture) => Languages.Split(' ').Contains(culture.Name);

    private static FrozenDictionary<string, int> Of(IEnumerable<CultureInfo> cultures)
    {
        var starts =
            from format in cultures.Select(culture => culture.DateTimeFormat)
            from names in new[] { format.MonthNames, format.MonthGenitiveNames, format.AbbreviatedMonthNames }
            from month in Enumerable.Range(1, 12)
            let key = Palette.Key(names[month - 1].TrimEnd('.'))
            from length in Enumerable.Range(1, key.Length)
            where length >= ShortestName
            group month by key[..length];
        return starts
            .Where(months => months.Distinct().Count() == 1)
            .ToFrozenDictionary(months => months.Key, months => months.First());
    }
}
