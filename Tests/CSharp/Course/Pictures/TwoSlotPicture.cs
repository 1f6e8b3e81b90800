namespace SortingBuffer.Tests.Course.Pictures;

/// <summary>A column for each item: its step forward, its finishing colors, and its piece on the way back.</summary>
internal static class TwoSlotPicture
{
    private const int Left = 130;
    private const int Column = 92;
    private const int Cell = 28;
    private const int Row = 38;
    private const int SetsTop = 176;

    public static string Draw(TwoSlotTrace trace)
    {
        var instance = trace.Schedule.Instance;
        var svg = new Svg("The two-slot program, forward and back", Left + (Column * instance.ItemCount) + 16);
        svg.Text(16, 22, "Forward, from the left", "heading");
        svg.Text(16, 54, "item");
        svg.Text(16, 84, "case, cost");
        svg.Text(16, 108, "history");
        svg.Text(
            16,
            150,
            "Back, from the right: at each stop, take a finishing color and hold its last item",
            "heading"
        );
        svg.Text(16, SetsTop + (Cell / 2), "finishing colors");

        // The arrows come first, so that they pass behind the colors.
        foreach (var (later, earlier) in trace.Pieces.Neighbors())
        {
            svg.ArrowLeft(
                X(later.Last),
                Y(later.Color) + (Cell / 2),
                X(earlier.Last) + Cell + 2,
                Y(earlier.Color) + (Cell / 2)
            );
        }

        foreach (var step in trace.Steps)
        {
            DrawStep(svg, step);
        }

        var outputTop = SetsTop + (Row * instance.ColorCount) + 14;
        svg.Text(16, outputTop + (Cell / 2), $"output, {trace.Schedule.Cost} runs");
        foreach (var piece in trace.Pieces)
        {
            DrawPiece(svg, piece, instance, outputTop);
        }

        return svg.Finish(outputTop + 66);
    }

    private static void DrawStep(Svg svg, TwoSlotStep step)
    {
        var x = X(step.Item);
        var kind = step.Case == TwoSlotCase.NewRun ? "new run" : $"{step.Case}".ToLowerInvariant();
        svg.Text(x - 12, 54, $"{step.Item + 1}", "middle");
        svg.Box(x, 40, Cell, Cell, step.Color + 1, Letter(step.Color));
        svg.Text(x + (Cell / 2), 84, $"{kind}, {step.Cost}", "middle");
        svg.Text(x + (Cell / 2), 108, string.Join(" ", step.History.Select(Sign)), "middle");
        foreach (var member in step.Finishing)
        {
            svg.Box(x, Y(member.Color), Cell, Cell, member.Color + 1, Letter(member.Color));
        }
    }

    private static void DrawPiece(Svg svg, TwoSlotPiece piece, Instance instance, int top)
    {
        svg.Outline(X(piece.Last), Y(piece.Color), Cell, Cell);
        var across = X(piece.Last) + Cell - X(piece.Held);
        svg.Box(X(piece.Held) - 24, top - 5, across + 48, Cell + 10, color: 0);
        svg.Text(X(piece.Held) + (across / 2), top + 48, $"holds item {piece.Held + 1}", "middle");
        foreach (var (offset, item) in piece.Order.Index())
        {
            var color = instance.Colors[item];
            svg.Box(X(piece.Held + offset), top, Cell, Cell, color + 1, Letter(color));
        }
    }

    private static string Sign(TwoSlotEntry entry) =>
        entry.Kind switch
        {
            TwoSlotEntryKind.Entered => $"+{Letter(entry.Color.Value)}",
            TwoSlotEntryKind.Left => $"-{Letter(entry.Color.Value)}",
            TwoSlotEntryKind.CostRose => "^",
            _ => "=",
        };

    private static int X(int item) => Left + (item * Column) + ((Column - Cell) / 2);

    private static int Y(int color) => SetsTop + (color * Row);

    private static string Letter(int color) => $"{(char)('A' + color)}";
}
