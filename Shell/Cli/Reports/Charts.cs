using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The report's charts, each with a sentence that says what it shows. They are binned, so any input gives a small page.</summary>
internal static class Charts
{
    private const int MostBins = 80;

    public static Html Occupancy(Answer answer)
    {
        // Items enter no sooner than they must: up to the furthest one served so far.
        var (order, arrived) = (answer.Solution.Schedule.Order, 0);
        var inUse = order.Select((item, position) => (arrived = Math.Max(arrived, item + 1)) - position).ToArray();
        var size = (order.Length + MostBins - 1) / MostBins;
        var (plot, peak) = (
            new Plot(0, order.Length, answer.Solution.Schedule.PeakOccupancy),
            answer.Solution.Schedule.PeakOccupancy
        );
        var bars = inUse
            .Chunk(size)
            .Select(
                (bin, index) =>
                    plot.Bar(
                        index * size,
                        (index * size) + bin.Length,
                        bin.Average(),
                        $"{Span("position", (index * size) + 1, bin.Length)}: {bin.Average():0.#} slots"
                    )
            );
        var sentence =
            $"The new order needs {peak:N0} of the {Words.Count(answer.Instance.BufferSize, "slot")} at its peak, and {inUse.Average():0.#} on average.";
        return Html.Of(
            $"<p>{sentence}</p>{plot.Draw(sentence, "output position", size > 1 ? $"slots in use, mean of {size:N0} positions" : "slots in use", bars)}"
        );
    }

    public static Html Waiting(Answer answer)
    {
        var (order, arrived, entered) = (answer.Solution.Schedule.Order, 0, new int[answer.Instance.ItemCount]);
        var waits = new int[order.Length];
        for (var position = 0; position < order.Length; position++)
        {
            for (; arrived <= order[position]; arrived++)
            {
                entered[arrived] = position;
            }

            waits[position] = position - entered[order[position]];
        }

        var longest = waits.Max();
        var size = (longest / (MostBins / 2)) + 1;
        var counts = waits.CountBy(wait => wait / size).OrderBy(bin => bin.Key).ToList();
        var plot = new Plot(-0.5, (((longest / size) + 1) * size) - 0.5, counts.Max(bin => bin.Value));
        var bars = counts.Select(bin =>
            plot.Bar(
                (bin.Key * size) - 0.5,
                ((bin.Key + 1) * size) - 0.5,
                bin.Value,
                $"{Span("wait", bin.Key * size, size)}: {Words.Count(bin.Value, "item")}"
            )
        );
        var sentence =
            $"An item waits while {waits.Average():0.#} others leave, on average. The longest wait is {longest:N0}.";
        return Html.Of($"<p>{sentence}</p>{plot.Draw(sentence, "items that left while it waited", "items", bars)}");
    }

    public static Html Sizes(Answer answer, ImmutableArray<SweepPoint> points)
    {
        var here = points.FirstOrDefault(point => point.BufferSize == answer.Instance.BufferSize)
            ?? points.Last(point => point.BufferSize <= answer.Instance.BufferSize);
        var larger = points.FirstOrDefault(point => point.BufferSize >= 2L * here.BufferSize) ?? points[^1];
        var sentence =
            larger == here
                ? $"A buffer of {here.BufferSize:N0} needs {Words.Count(here.Solution.Cost, answer.Unit)}, against {points[0].Solution.Cost:N0} with a buffer of {points[0].BufferSize:N0}."
            : larger.Solution.LowerBound >= here.Solution.Cost
                ? $"A buffer of {larger.BufferSize:N0} would save nothing more."
            : larger.Solution.Cost == here.Solution.Cost
                ? $"A short search with a buffer of {larger.BufferSize:N0} found nothing better. Run sortbuf sweep for a longer one."
            : $"A buffer of {larger.BufferSize:N0} would need {(larger.Solution.IsOptimal ? "" : "at most ")}{Words.Count(larger.Solution.Cost, answer.Unit)}, "
                + $"{Words.Saving(here.Solution.Cost, larger.Solution.Cost)} than with {here.BufferSize:N0}.";
        var plot = new Plot(points[0].BufferSize, points[^1].BufferSize, points[0].Solution.Cost);
        var chart = plot.Draw(
            sentence,
            "buffer size",
            $"{answer.Unit}s: best found (solid) and lower bound (dashed)",
            [
                plot.Line(
                    "bound",
                    points.Select(point => ((double)point.BufferSize, (double)point.Solution.LowerBound))
                ),
                plot.Line("cost", points.Select(point => ((double)point.BufferSize, (double)point.Solution.Cost))),
                .. points
                    .Where(point => points.Length <= 60 || point == here)
                    .Select(point =>
                        plot.Dot(
                            point == here ? "here" : "dot",
                            point.BufferSize,
                            point.Solution.Cost,
                            point == here ? 6 : 3,
                            $"buffer size {point.BufferSize}: {point.Solution}"
                        )
                    ),
            ]
        );
        return Html.Of(
            $"""<p>{sentence}</p><div class="pair">{chart}{Html.Of(Summary.Of(points, answer.InputCost), row => points[row] == here)}</div>"""
        );
    }

    public static Html Algorithms(Answer answer, Comparison comparison)
    {
        var bars = comparison
            .Entries.Where(entry => entry.Solution is not null)
            .Select(entry =>
                (Name: entry.Algorithm.Name(), entry.Solution!.Cost, IsMain: entry.Solution == answer.Solution)
            )
            .Append((Name: "as it came", Cost: answer.InputCost, IsMain: false))
            .ToList();
        var scale = 300.0 / bars.Max(bar => bar.Cost);
        var marks = bars.Select(
            (bar, row) =>
                Html.Of(
                    $"""
                    <text class="end" x="104" y="{(row * 26) + 17}">{bar.Name}</text><rect class="{(
                        bar.IsMain ? "bar" : "bar other"
                    )}" x="112" y="{(row * 26) + 3}" width="{bar.Cost * scale}" height="19"/>
                    <text x="{118 + (bar.Cost * scale)}" y="{(row * 26) + 17}">{bar.Cost:N0}</text>
                    """
                )
        );
        var sentence =
            $"The {answer.Unit}s that each algorithm needs with the same buffer. None can need fewer than {comparison.LowerBound:N0}.";
        return Html.Of(
            $"""
            <p>{sentence}</p><div class="pair"><svg class="plot" viewBox="0 0 480 {bars.Count
                * 26}" role="img" aria-label="{sentence}">{Html.Join(marks)}</svg>
            {Html.Of(Summary.Of(comparison, answer.InputCost), row =>
                comparison.Entries[row].Solution == answer.Solution
            )}</div>
            """
        );
    }

    private static string Span(string noun, int first, int count) =>
        count == 1 ? $"{noun} {first:N0}" : $"{noun} {first:N0} to {first + count - 1:N0}";
}
