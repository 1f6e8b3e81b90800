using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Tells which labels of a cost file are the input's colors, start colors included.</summary>
internal sealed class CostLabels
{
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

    public bool IsKnown(string label) => IsColor(label) || IsWildcard(label);

    /// <summary>Whether it looks like Wh*, and would as a pattern stand for one of the colors.</summary>
    public bool IsPattern(string label) =>
        label.AsSpan().ContainsAny('*', '?')
        && label.Any(char.IsLetterOrDigit)
        && !IsColor(label)
        && colors.Keys.Any(key => System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(KeyOf(label), key));
}
