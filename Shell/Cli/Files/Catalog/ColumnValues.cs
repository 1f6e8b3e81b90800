using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>What a schedule puts in the added columns.</summary>
internal static class ColumnValues
{
    /// <summary>A value for each row, in the input's order.</summary>
    public static ImmutableArray<decimal> Of(AddedColumn column, ImmutableArray<int> colors, Schedule schedule)
    {
        var inOutputOrder =
            column == AddedColumn.Cost
                ? Costs(schedule)
                : Numbers(column, colors, schedule).Select(number => (decimal)number);
        var values = new decimal[colors.Length];
        foreach (var (row, value) in Enumerable.Zip(schedule.Order, inOutputOrder))
        {
            values[row] = value;
        }

        return [.. values];
    }

    private static IEnumerable<int> Numbers(AddedColumn column, ImmutableArray<int> colors, Schedule schedule)
    {
        var positions = Enumerable.Range(0, colors.Length);
        return column switch
        {
            AddedColumn.Position => positions.Select(position => position + 1),
            AddedColumn.Run => RunNumbers(colors, schedule),
            AddedColumn.Delay => positions.Select(position => position - schedule.Order[position]),
            AddedColumn.Server => positions.Select(position => schedule.ServerAt(position) + 1),
            AddedColumn.Lane => schedule.Lanes.Select(lane => lane + 1),
            _ => throw new ArgumentOutOfRangeException(nameof(column)),
        };
    }

    /// <summary>The first item of a run pays for the change, and that of a further batch for its set-up.</summary>
    private static IEnumerable<decimal> Costs(Schedule schedule)
    {
        var rules = schedule.Instance.Rules;
        var runs = (rules.StartColors ?? []).Index().ToDictionary(start => start.Index, start => (start.Item, 0));
        for (var position = 0; position < schedule.Order.Length; position++)
        {
            var server = schedule.ServerAt(position);
            var color = schedule.Instance.Colors[schedule.Order[position]];
            int? loaded = runs.TryGetValue(server, out (int Color, int Length) run) ? run.Color : null;
            var before = loaded == color ? run.Length : 0;
            runs[server] = (color, before + 1);
            yield return before == 0
                ? rules.CostToBegin(loaded, color)!.Value
                : rules.CostOfBatches(color, before + 1) - rules.CostOfBatches(color, before);
        }
    }

    /// <summary>A run lasts until its server changes color, whatever other servers do in between.</summary>
    private static IEnumerable<int> RunNumbers(ImmutableArray<int> colors, Schedule schedule)
    {
        var current = new Dictionary<int, (int Color, int Number)>();
        var started = 0;
        for (var position = 0; position < colors.Length; position++)
        {
            var server = schedule.ServerAt(position);
            var color = colors[schedule.Order[position]];
            if (!current.TryGetValue(server, out var run) || run.Color != color)
            {
                started++;
                run = (color, started);
                current[server] = run;
            }

            yield return run.Number;
        }
    }
}
