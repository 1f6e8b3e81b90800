using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The sequence before and after, a block for each run. A long one is shown in stretches.</summary>
internal static class Ribbons
{
    private const int ItemsPerRow = 40;
    private const int MostRows = 8;
    private const double Left = 48;
    private const double Width = 430;
    private const double Height = 34;

    public static Html Of(Answer answer, Swatches swatches)
    {
        var colors = answer.Instance.Colors;
        var order = answer.Solution.Schedule.Order;
        var n = answer.Instance.ItemCount;
        var rows = (n + ItemsPerRow - 1) / ItemsPerRow;
        var isTooLong = rows > MostRows;
        var length = isTooLong ? ItemsPerRow : (n + rows - 1) / rows;
        var starts = isTooLong
            ? Enumerable.Range(0, MostRows).Select(row => (int)((long)row * (n - length) / (MostRows - 1)))
            : Enumerable.Range(0, rows).Select(row => row * length);
        var step = Math.Min(Width / length, 64);
        var figures = starts.Select(start =>
        {
            var positions = Enumerable.Range(start, Math.Min(length, n - start)).ToList();
            var caption = $"positions {start + 1:N0} to {positions[^1] + 1:N0}";
            return Html.Of(
                $"""
                <svg class="ribbon" viewBox="0 0 480 92" role="img" aria-label="The colors before and after, {caption}">
                <text class="axis" x="{Left}" y="12">{caption}</text>
                {Band("before", 18, positions.ConvertAll(position => colors[position]), step, swatches)}
                {Band("after", 56, positions.ConvertAll(position => colors[order[position]]), step, swatches)}
                </svg>
                """
            );
        });
        var note = isTooLong ? $" These are {MostRows} stretches of the {n:N0} items." : "";
        var introduction = Html.Of($"<p>Each block is a stretch of one color, marked from its label.{note}</p>");
        var ribbons = Html.Of($"""<div class="pair ribbons">{Html.Join(figures)}</div>""");
        return Html.Join([introduction, ribbons, swatches.Legend()]);
    }

    private static Html Band(string name, double top, List<int> colors, double step, Swatches swatches)
    {
        var parts = new List<Html> { Html.Of($"""<text x="0" y="{top + 22}">{name}</text>""") };
        var start = 0;
        while (start < colors.Count)
        {
            var color = colors[start];
            var length = colors.Skip(start).TakeWhile(other => other == color).Count();
            var title = $"{swatches.Label(color)}: {Words.Count(length, "item")}";
            var block = Block(color, Left + (start * step), top, length * step, swatches);
            parts.Add(Html.Of($"<g><title>{title}</title>{block}</g>"));
            start += length;
        }

        return Html.Join(parts);
    }

    private static Html Block(int color, double left, double top, double width, Swatches swatches)
    {
        var code = swatches.Code(color);
        var centerX = left + (width / 2);
        var centerY = top + (Height / 2);

        // A code that is too wide for its block is turned on its side.
        var isNarrow = code.Length > 1 && code.Length * 8 > width;
        var turn = isNarrow ? Html.Of($""" transform="rotate(-90 {centerX} {centerY})" """) : Html.Empty;
        return Html.Of(
            $"""
            <rect x="{left}" y="{top}" width="{width}" height="{Height}" fill="{swatches.Fill(color)}"/>
            <text class="code" x="{centerX}" y="{centerY}" style="fill:{swatches.Ink(color)}"{turn}>{code}</text>
            """
        );
    }
}
