using System.IO.Enumeration;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Tells which labels of a cost file are the input's colors, start colors included.</summary>
internal sealed class CostLabels
{
    private static readonly ImmutableHashSet<string> WordsForAll =
    [
        .. (
            "all other others alle beliebig jede sonstige andere tous toutes tout autre autres todos todas cualquiera "
            + "cualquier otros qualquer outros tutti tutte qualsiasi altri elke overige alla övriga kaikki dowolny "
            + "wszystkie inne все любой すべて 全て その他 任意 所有 其他"
        )
            .Split(' ')
            .Select(Palette.Key),
    ];

    private readonly ReadOptions options;
    private readonly Dictionary<string, int> colors = new(StringComparer.Ordinal);

    public CostLabels(OrderList list)
    {
        options = list.Options;
        foreach (var (color, label) in list.Labels.Concat(list.StartLabels).Index())
        {
            colors.TryAdd(KeyOf(label), color);
        }
    }

    public int Count => colors.Count;

    public string KeyOf(string label) => options.KeyOf(label);

    public int? ColorOf(string label) => colors.TryGetValue(KeyOf(label), out var color) ? color : null;

    public bool IsColor(string label) => ColorOf(label) is not null;

    public bool IsWildcard(string label) => Palette.Key(label) is "*" or "ANY" && !IsColor(label);

    /// <summary>Pairs take further words for a wildcard, such as "alle" and "tous".</summary>
    public bool IsWildcardOfPairs(string label) =>
        IsWildcard(label) || (WordsForAll.Contains(Palette.Key(label)) && !IsColor(label));

    public bool IsKnown(string label) => IsColor(label) || IsWildcard(label);

    /// <summary>Whether it looks like Wh*, and would as a pattern stand for one of the colors.</summary>
    public bool IsPattern(string label) => ColorsLike(label).Any();

    /// <summary>The colors that a label would stand for as a pattern. A label of the input is none.</summary>
    public IEnumerable<int> ColorsLike(string label)
    {
        if (!label.AsSpan().ContainsAny('*', '?') || !label.Any(char.IsLetterOrDigit) || IsColor(label))
        {
            return [];
        }

        var pattern = KeyOf(label);
        var alike = colors.Where(color => FileSystemName.MatchesSimpleExpression(pattern, color.Key));
        return alike.Select(color => color.Value);
    }
}
