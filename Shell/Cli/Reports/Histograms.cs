using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>How late the items are and how long the runs, each against the limits that the rules set.</summary>
internal static class Histograms
{
    private const int MostBins = 40;

    // A limit beyond so many times the largest value would squeeze the bars into a corner.
    private const int FarthestLimit = 4;

    public static Html Delays(Answer answer, ItemNames names, Swatches swatches)
    {
        var schedule = answer.Solution.Schedule;
        var rules = answer.Instance.Rules;
        var delays = schedule.Order.Select((item, position) => Math.Max(position - item, 0)).ToArray();
        var sentence = Html.Of($"No item leaves later than it came.");
        if (schedule.LongestDelay > 0)
        {
            var position = Array.IndexOf(delays, schedule.LongestDelay);
            var item = schedule.Order[position];
            var name = Html.Of($"<strong><bdi>{names.WithPlace(item)}</bdi></strong>");
            var color = Html.Of($"<bdi>{swatches.Label(answer.Instance.Colors[item])}</bdi>");
            var late = Words.Count(schedule.LongestDelay, "position");
            var move = $"from {item + 1:N0} to {position + 1:N0}";
            sentence = Html.Of($"The longest wait is that of {name}, color {color}: it moves back {late}, {move}.");
        }

        var limit = new Limit(rules.ItemDelays is null ? "maximum delay" : "default maximum delay", rules.MaxDelay);
        var chart = Draw(delays, "delay", "positions late (0 is on time or early)", "item", [limit]);
        return Html.Of($"""<p id="latest">{sentence}</p>{chart}""");
    }

    public static Html RunLengths(Answer answer, List<Run> runs, Swatches swatches)
    {
        var rules = answer.Instance.Rules;
        var longest = runs.MaxBy(run => run.Length);
        int[] lengths = [.. runs.Select(run => run.Length)];
        Limit[] limits = [new("run limit", rules.RunLimit), new("batch size", rules.BatchSize)];
        var chart = Draw(lengths, "length", $"items in a {answer.Unit}", answer.Unit, limits);
        var color = Html.Of($"<bdi>{swatches.Label(longest.Color)}</bdi>");
        var which = Html.Of($"{answer.Unit} {longest.Number:N0}, with {Words.Count(longest.Length, "item")}");
        return Html.Of(
            $"<p>The longest is {which} of color {color}. The average is {lengths.Average():0.#}.</p>{chart}"
        );
    }

    private static Html Draw(int[] values, string measure, string xName, string counted, Limit[] limits)
    {
        var reach = FarthestLimit * (values.Max() + 1L);
        var drawn = Array.FindAll(limits, limit => limit.Value <= reach);
        var largest = drawn.Select(limit => limit.Value!.Value).Append(values.Max()).Max();
        var binSize = (largest / MostBins) + 1;

        // Bins end at the first limit, so that no bar of values within it reaches across its line.
        var edge = drawn.Select(limit => limit.Value!.Value).FirstOrDefault(largest);
        int EndOfBin(int value) => edge + (binSize * (int)Math.Ceiling((value - edge) / (double)binSize));
        var bins = values.CountBy(value => Math.Min(EndOfBin(value), largest)).OrderBy(bin => bin.Key).ToList();

        // Bars are shifted by a half, so that each whole number stands under the middle of its own stretch.
        var plot = new Plot(-0.5, largest + 0.5, bins.Max(bin => bin.Value));
        var bars = bins.Select(bin =>
        {
            var least = Math.Max(EndOfBin(bin.Key) - binSize + 1, 0);
            var span = Charts.Span(measure, least, bin.Key - least + 1);
            return plot.Bar(least - 0.5, bin.Key + 0.5, bin.Value, $"{span}: {Words.Count(bin.Value, counted)}");
        });
        var lines = drawn.Select((limit, row) => plot.Limit(limit.Value!.Value + 0.5, $"{limit}", row));
        var notes = limits
            .Where(limit => limit.Value > reach)
            .Select(limit => Html.Of($"<p>The {limit.ToString()} lies far to the right of this chart.</p>"));
        var chart = plot.Draw($"The number of {counted}s by {measure}", xName, $"{counted}s", [.. bars, .. lines]);
        return Html.Join([chart, .. notes]);
    }

    /// <summary>Its value is null if the rules do not set it.</summary>
    private sealed record Limit(string Name, int? Value)
    {
        public override string ToString() => $"{Name} {Value:N0}";
    }
}
