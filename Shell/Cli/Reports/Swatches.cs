using System.Drawing;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Reports;

/// <summary>How each color is drawn: a short code and a fill. The code alone tells them apart.</summary>
internal sealed class Swatches
{
    private const int MostInLegend = 40;

    // Okabe and Ito's palette for color-blind readers, then lighter and darker relatives.
    private static readonly int[] Palette =
    [
        0x0072B2,
        0xE69F00,
        0x009E73,
        0xCC79A7,
        0xF0E442,
        0x56B4E9,
        0xD55E00,
        0x444444,
        0xBBBBBB,
        0x332288,
        0xA6DBA0,
        0x882255,
        0xFDDBC7,
        0x117733,
        0xCCEEFF,
        0x8C6D31,
    ];

    private readonly ImmutableArray<string> labels;
    private readonly int[] counts;
    private readonly int[] byFrequency;
    private readonly int[] ranks;
    private readonly string[] codes;
    private readonly int?[] paints;

    public Swatches(ImmutableArray<string> labels, Instance instance)
    {
        this.labels = labels;
        counts = new int[labels.Length];
        foreach (var color in instance.Colors)
        {
            counts[color]++;
        }

        byFrequency = [.. Enumerable.Range(0, labels.Length).OrderByDescending(color => counts[color])];
        ranks = new int[labels.Length];
        for (var rank = 0; rank < ranks.Length; rank++)
        {
            ranks[byFrequency[rank]] = rank;
        }

        codes = Marks.Of(labels);
        paints = NamedPaints();
    }

    public string Label(int color) => Words.Shorten(labels[color], 60);

    public string Code(int color) => codes[color];

    /// <summary>The swatch, and the label unless the swatch already spells it.</summary>
    public Html Tag(int color)
    {
        var style = $"background:{Fill(color)};color:{Ink(color)}";
        var chip = Html.Of($"""<bdi class="chip" style="{style}">{Code(color)}</bdi>""");
        return Code(color) == labels[color] ? chip : Html.Of($"{chip} <bdi>{Label(color)}</bdi>");
    }

    /// <summary>The paint itself, where the labels are names of colors.</summary>
    public string Fill(int color) => $"#{Rgb(color):x6}";

    /// <summary>Black on a bright fill, white on a dark one.</summary>
    public string Ink(int color)
    {
        var fill = Color.FromArgb(Rgb(color));
        var brightness = (299 * fill.R) + (587 * fill.G) + (114 * fill.B);
        return brightness > 130_000 ? "#000" : "#fff";
    }

    public Html Legend()
    {
        var entries = byFrequency.Take(MostInLegend).Select(LegendEntry);
        var more =
            labels.Length > MostInLegend
                ? Html.Of($"<li>and {labels.Length - MostInLegend:N0} rarer colors; point at a run for its label</li>")
                : Html.Empty;
        return Html.Of($"""<ul class="legend">{Html.Join(entries)}{more}</ul>""");
    }

    /// <summary>None, unless most labels name one: a lone "Mr Brown" among customers is no paint.</summary>
    private int?[] NamedPaints()
    {
        var named = new int?[labels.Length];
        var uses = new Dictionary<int, int>();
        foreach (var color in byFrequency)
        {
            if (Paints.NamedBy(labels[color]) is { } paint)
            {
                var earlierLabels = uses.GetValueOrDefault(paint);
                named[color] = Paints.Shade(paint, earlierLabels);
                uses[paint] = earlierLabels + 1;
            }
        }

        return 2 * uses.Values.Sum() > labels.Length ? named : new int?[labels.Length];
    }

    private Html LegendEntry(int color) =>
        Html.Of($"<li>{Tag(color)} <small>({Words.Count(counts[color], "item")})</small></li>");

    private int Rgb(int color) => paints[color] ?? Palette[ranks[color] % Palette.Length];
}
