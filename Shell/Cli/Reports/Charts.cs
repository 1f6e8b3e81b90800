using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>
/// The report's charts, each with a sentence that says what it shows. They are binned, so any input gives a small page.
/// </summary>
internal static class Charts
{
    private const int MostBins = 80;

    public static Html Occupancy(Answer answer)
    {
        var inUse = SlotsInUse(answer.Solution.Schedule.Order);
        var peak = answer.Solution.Schedule.PeakOccupancy;
        var binSize = (inUse.Length + MostBins - 1) / MostBins;
        var plot = new Plot(0, inUse.Length, peak);

        Html Bar(int[] bin, int index)
        {
            var start = index * binSize;
            var mean = bin.Average();
            var title = $"{Span("position", start + 1, bin.Length)}: {mean:0.#} slots";
            return plot.Bar(start, start + bin.Length, mean, title);
        }

        var slots = Words.Count(answer.Instance.BufferSize, "slot");
        var sentence =
            $"The new order needs {peak:N0} of the {slots} at its peak, and {inUse.Average():0.#} on average.";
        var yName = binSize > 1 ? $"slots in use, mean of {binSize:N0} positions" : "slots in use";
        var chart = plot.Draw(sentence, "output position", yName, inUse.Chunk(binSize).Select(Bar));
        return Html.Of($"<p>{sentence}</p>{chart}");
    }

    public static Html Algorithms(Answer answer, ScheduleComparison comparison)
    {
        var bars = comparison
            .Entries.Where(entry => entry.Solution is not null)
            .Select(entry => (entry.Name, entry.Solution!.Weighted.Cost, IsMain: entry.Solution == answer.Solution))
            .ToList();
        if (answer.InputCost is { } inputCost)
        {
            bars.Add((Name: "as it came", Cost: inputCost, IsMain: false));
        }

        bool IsMain(int row) => comparison.Entries[row].Solution == answer.Solution;

        var bound = Words.Amount(comparison.LowerBound);
        var sentence = answer.Instance.Rules.ChargesRuns
            ? $"The {answer.Unit}s that each algorithm needs with the same buffer. None can need fewer than {bound}."
            : $"What each algorithm's order costs with the same buffer and rules. None can cost less than {bound}.";
        var chart = Bars(bars, sentence);
        var table = Html.Of(ResultTables.Of(comparison, answer.InputCost), IsMain);
        return Html.Of($"<p>{sentence}</p><div class=\"pair\">{chart}\n{table}</div>");
    }

    /// <summary>Costs side by side, a row for each.</summary>
    public static Html Bars(List<(string Name, decimal Cost, bool IsMain)> bars, string sentence)
    {
        const int RowHeight = 26;
        var dearest = bars.Max(bar => bar.Cost);

        Html Row((string Name, decimal Cost, bool IsMain) bar, int row)
        {
            var top = row * RowHeight;
            var width = dearest == 0 ? 0 : 270 * (double)(bar.Cost / dearest);
            var style = bar.IsMain ? "bar" : "bar other";
            var name = Html.Of($"""<text class="end" x="104" y="{top + 17}">{bar.Name}</text>""");
            var block = Html.Of($"""<rect class="{style}" x="112" y="{top + 3}" width="{width}" height="19"/>""");
            var cost = Html.Of($"""<text x="{118 + width}" y="{top + 17}">{Words.Amount(bar.Cost)}</text>""");
            return Html.Of($"{name}{block}\n{cost}");
        }

        var height = bars.Count * RowHeight;
        var rows = Html.Join(bars.Select(Row));
        return Html.Of(
            $"""<svg class="plot" viewBox="0 0 480 {height}" role="img" aria-label="{sentence}">{rows}</svg>"""
        );
    }

    /// <summary>By position. Items enter no sooner than they must: up to the furthest one served so far.</summary>
    private static int[] SlotsInUse(ImmutableArray<int> order)
    {
        var inUse = new int[order.Length];
        var arrived = 0;
        for (var position = 0; position < order.Length; position++)
        {
            arrived = Math.Max(arrived, order[position] + 1);
            inUse[position] = arrived - position;
        }

        return inUse;
    }

    public static string Span(string noun, int first, int count) =>
        count == 1 ? $"{noun} {first:N0}" : $"{noun} {first:N0} to {first + count - 1:N0}";
}
