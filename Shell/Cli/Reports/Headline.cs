using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The top of the report: what was gained, how sure that is, and under which rules.</summary>
internal static class Headline
{
    /// <param name="answer">The answer.</param>
    /// <param name="bound">The best bound on the weighted cost that any algorithm proved.</param>
    public static Html Verdict(Answer answer, decimal bound)
    {
        var result = answer.Solution.Weighted with { LowerBound = bound };
        return Html.Of(
            $"""
            <p id="verdict">{Gain(answer)}{Certainty(answer.Instance.Rules, result)}</p>
            <p id="terms">A <dfn>{answer.Unit}</dfn> is a stretch of items of one color{OnOneServer(answer)}.
            The <dfn>bound</dfn> is a proved floor: no order can do better, though the best may not reach it.
            The <dfn>gap</dfn> is how far a result lies above the bound, so a longer search can gain no more than that.
            With no gap, it is <dfn>optimal</dfn>.</p>
            """
        );
    }

    /// <summary>Empty if the claims hold for every order.</summary>
    public static Html Caveat(Alternatives alternatives) =>
        alternatives.AssumesColorOrder
            ? Html.Of($"""<p id="caveat">Every claim on this page holds {ResultLines.InColorOrder}.</p>""")
            : Html.Join([]);

    public static Html RulesKept(Rules rules, int servers, OrderList list)
    {
        var items = LaneSentences(rules)
            .Concat(Sentences(rules, servers, list))
            .Select(sentence => Html.Of($"<li>{sentence}</li>"))
            .ToList();
        return items.Count == 0
            ? Html.Of(
                $"""<p id="rules">No rules were set: any delay or length is allowed, and changes cost alike.</p>"""
            )
            : Html.Of($"""<ul id="rules">{Html.Join(items)}</ul>""");
    }

    private static string OnOneServer(Answer answer) => answer.Solution.Schedule.ServerCount > 1 ? " on a server" : "";

    private static Html Gain(Answer answer)
    {
        var instance = answer.Instance;
        var cost = answer.Solution.Weighted.Cost;
        var runs = Words.Count(answer.Solution.Cost, answer.Unit);
        var needs = instance.Rules.ChargesRuns
            ? Html.Of($"The new order needs <strong>{runs}</strong> of one color")
            : Html.Of($"The new order <strong>costs {Words.Amount(cost)}</strong> in {runs}");
        if (answer.InputCost is not { } before)
        {
            return Html.Of($"{needs}, while the old one has a forbidden change.");
        }

        // The input keeps every other limit by itself.
        var isOverLimit =
            instance.Rules.RunLimit is not null
            && answer.Solution.Schedule.ServerCount == 1
            && !Schedule.Faults(instance.OnFreeSlots(), instance.OwnOrder()).IsEmpty;
        var caveat = isOverLimit ? " The old order breaks the run limit." : "";
        if (before == cost)
        {
            return Html.Of($"{needs}, no change from the old one.{caveat}");
        }

        var old = instance.Rules.ChargesRuns
            ? Words.Amount(before)
            : $"{Words.Amount(before)} in {Words.Count(answer.InputRuns, answer.Unit)}";
        var saving = ResultLines.Saving(instance, before, cost);
        return Html.Of($"{needs} instead of {old}, <strong>{saving}</strong>.{caveat}");
    }

    private static Html Certainty(Rules rules, WeightedResult result)
    {
        var limits = rules.ChangeNothing ? "this buffer" : "this buffer and these rules";
        var none = $"no order with {limits} {(rules.ChargesRuns ? "needs fewer" : "costs less")}";
        if (result.IsOptimal)
        {
            return Html.Of($" The result is <strong>optimal</strong>: {none}.");
        }

        if (result.Gap is not { } gap)
        {
            return Html.Of($" The bound is 0, so the <strong>gap is unknown</strong>: a cheaper order may exist.");
        }

        var bound = Words.Amount(result.LowerBound);
        return Html.Of($" The bound is {bound}: {none}. That leaves a <strong>gap of {Words.Percent(gap)}</strong>.");
    }

    private static IEnumerable<string> LaneSentences(Rules rules)
    {
        if (rules is { Lanes: { } lanes, LaneDepth: { } depth })
        {
            yield return $"The buffer is {Words.Count(lanes, "lane")} of {Words.Count(depth, "item")}. "
                + "An item enters at the back of a lane, and leaves from its front.";
        }

        var settled = rules.ItemLanes?.Count(lane => lane is not null) ?? 0;
        if (settled > 0)
        {
            yield return $"The lane is settled already for {Words.Count(settled, "item")}.";
        }
    }

    private static IEnumerable<string> Sentences(Rules rules, int servers, OrderList list)
    {
        var run = servers > 1 ? "load on a server" : "run";
        var withOwnDelay = rules.ItemDelays?.Count(delay => delay is not null) ?? 0;
        if (withOwnDelay > 0)
        {
            yield return $"A maximum delay of its own holds for {Words.Count(withOwnDelay, "item")}.";
        }

        if (rules.MaxDelay is { } maxDelay)
        {
            var subject = withOwnDelay > 0 ? "No other item" : "No item";
            yield return $"{subject} leaves more than {Words.Count(maxDelay, "position")} late.";
        }

        if (rules.PassSameColor)
        {
            yield return "An item may pass an earlier one of its color.";
        }

        if (rules.RunLimit is { } runLimit)
        {
            yield return $"No {run} is longer than {Words.Count(runLimit, "item")}.";
        }

        if (rules.BatchSize is { } batchSize)
        {
            yield return $"A {run} pays for a new set-up after every {Words.Count(batchSize, "item")}.";
        }

        if (rules.StartColor is { } start)
        {
            var subject = servers > 1 ? "Every server" : "The line";
            yield return $"{subject} starts with color {Words.Quote(list.LabelOf(start))}.";
        }

        foreach (var (server, color) in (rules.StartColors ?? []).Index())
        {
            yield return $"Server {server + 1} starts with color {Words.Quote(list.LabelOf(color))}.";
        }

        if (rules.Frozen > 0)
        {
            yield return $"Nothing moves in the first {Words.Count(rules.Frozen, "position")}.";
        }

        if (rules.Costs is not null)
        {
            yield return "Changes cost what the cost table says, and none that it forbids is made.";
        }
    }
}
