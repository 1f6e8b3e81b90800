using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The sequence before and after, a block for each run. A long one is shown in stretches.</summary>
internal static class Ribbons
{
    private const int ItemsPerRow = 80;
    private const int MostRows = 4;
    private const double Left = 52;
    private const double Width = 908;
    private const double Height = 26;

    public static Html Of(Answer answer, Swatches swatches)
    {
        var (colors, order, n) = (answer.Instance.Colors, answer.Solution.Schedule.Order, answer.Instance.ItemCount);
        var rows = (n + ItemsPerRow - 1) / ItemsPerRow;
        var length = rows > MostRows ? ItemsPerRow : (n + rows - 1) / rows;
        var starts =
            rows > MostRows
                ? Enumerable.Range(0, MostRows).Select(row => (int)((long)row * (n - length) / (MostRows - 1)))
                : Enumerable.Range(0, rows).Select(row => row * length);
        var step = Math.Min(Width / length, 64);
        var figures = starts.Select(start =>
        {
            var positions = Enumerable.Range(start, Math.Min(length, n - start)).ToList();
            var caption = $"positions {start + 1:N0} to {positions[^1] + 1:N0}";
            return Html.Of(
                $"""
                <svg class="ribbon" viewBox="0 0 960 78" role="img" aria-label="The colors before and after, {caption}">
                <text class="axis" x="{Left}" y="12">{caption}</text>
                {Band("before", 18, positions.ConvertAll(position => colors[position]), step, swatches)}
                {Band("after", 48, positions.ConvertAll(position => colors[order[position]]), step, swatches)}
                </svg>
                """
            );
        });
        var note = rows > MostRows ? $" These are {MostRows} stretches of the {n:N0} items." : "";
        return Html.Of(
            $"""<p>Each block is a run of one color, marked with that color's letter.{note}</p><div class="scroll" tabindex="0">{Html.Join(figures)}</div>{swatches.Legend()}"""
        );
    }

    private static Html Band(string name, double top, List<int> colors, double step, Swatches swatches)
    {
        var parts = new List<Html> { Html.Of($"""<text x="0" y="{top + 18}">{name}</text>""") };
        for (int from = 0, to; from < colors.Count; from = to)
        {
            var color = colors[from];
            to = colors.FindIndex(from, other => other != color) is >= 0 and var change ? change : colors.Count;
            var (x, width, code) = (Left + (from * step), (to - from) * step, swatches.Code(color));

            // A code that is too wide for its block is turned on its side.
            var (middle, isNarrow) = (x + (width / 2), code.Length > 1 && code.Length * 8 > width);
            var turn = isNarrow ? Html.Of($""" transform="rotate(-90 {middle} {top + (Height / 2)})" """) : Html.Empty;
            parts.Add(
                Html.Of(
                    $"""
                    <g><title>{swatches.Label(color)}: {Words.Count(
                        to - from,
                        "item"
                    )}</title><rect x="{x}" y="{top}" width="{width}" height="{Height}" fill="{swatches.Fill(color)}"/>
                    <text class="code" x="{middle}" y="{top + (Height / 2)}" style="fill:{swatches.Ink(
                        color
                    )}"{turn}>{code}</text></g>
                    """
                )
            );
        }

        return Html.Join(parts);
    }
}
