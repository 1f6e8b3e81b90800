namespace SortingBuffer.Tests.Course.Pictures;

/// <summary>A row for each run of a policy: the input, less what has been served, with the buffer outlined.</summary>
internal static class LfdPicture
{
    private const int Left = 90;
    private const int Column = 18;
    private const int Row = 28;
    private const int Cell = 20;

    public static string Draw(Instance trap)
    {
        var svg = new Svg("LFD in its trap, beside a policy that escapes", Left + (Column * trap.ItemCount) + 16);
        var middle = DrawPolicy(svg, trap, Algorithm.Lfd, top: 22);
        var bottom = DrawPolicy(svg, trap, Algorithm.MostFrequent, top: middle + 20);
        return svg.Finish(bottom + 6);
    }

    /// <summary>Returns the height at which it ends.</summary>
    private static int DrawPolicy(Svg svg, Instance trap, Algorithm policy, int top)
    {
        var choices = PolicyTrace.Of(trap, policy).OrThrow().ToList();
        svg.Text(16, top, $"{policy.Name()}: {choices.Count} runs", "heading");
        svg.Text(Left + (Column * trap.BufferSize / 2), top, $"the buffer, {trap.BufferSize} slots", "middle");
        svg.Text(Left + (Column * (trap.BufferSize + trap.ItemCount) / 2), top, "still to come", "middle");
        var y = top + 18;
        foreach (var choice in choices)
        {
            var state = choice.Before;
            var toCome = Enumerable.Range(0, trap.ItemCount).Skip(state.Position + trap.BufferSize);
            svg.Text(16, y + (Cell / 2), $"serves {choice.Color}");
            foreach (var (place, item) in state.Waiting.Concat(toCome).Index())
            {
                var color = trap.Colors[item];
                var gap = place < trap.BufferSize ? 0 : 6;
                svg.Box(Left + (place * Column) + gap, y, Column - 1, Cell, color, $"{color}");
            }

            svg.Outline(Left - 2, y - 2, (Column * trap.BufferSize) + 3, Cell + 4);
            y += Row;
        }

        return y;
    }
}
