using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Explain;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The report: one page that loads nothing.</summary>
internal static class Page
{
    private static readonly Html ContentPolicy = new(
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
    );

    public static Html Of(OrderList list, Answer answer, Alternatives alternatives, Explanation? explanation)
    {
        var facts = Summary.Of(answer.Instance, answer.Solution.Schedule.ServerCount);
        var body =
            answer.Instance.ItemCount == 0
                ? Html.Of($"""<p id="verdict">There are no items to reorder.</p>""")
                : Sections(list, answer, alternatives, explanation);
        return Frame(list, "reordering report", $"{facts}; ordered by {answer.Solution.Algorithm.Name()}", body);
    }

    public static Html Frame(OrderList list, string kind, string facts, Html body)
    {
        var fileName = Path.GetFileName(list.Name);
        var name = fileName is "--sequence" ? "Sequence" : fileName;
        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
            <title>{name}: {kind}</title>
            <style>{Html.Asset("report.css")}</style>
            </head>
            <body><main>
            <h1>{name}</h1>
            <p class="facts">{facts}</p>
            {body}
            </main></body>
            </html>

            """
        );
    }

    private static Html Sections(OrderList list, Answer answer, Alternatives alternatives, Explanation? explanation)
    {
        var swatches = new Swatches(list.Labels, answer.Instance);
        var names = new ItemNames(list);
        var runs = Run.AllOf(answer);
        var rules = answer.Instance.Rules;
        var dearest = rules.Costs is null
            ? Html.Empty
            : Section("The dearest changes", RunTables.Dearest(answer, runs, swatches, list));
        var stepsTitle = rules.Lanes is null ? "Step by step" : "The lanes, step by step";
        var steps =
            explanation is null && rules.Lanes is null
                ? Html.Empty
                : Section(stepsTitle, Stepper.Of(explanation ?? new(answer, [], []), swatches));
        var delays = Section("How late items leave", Histograms.Delays(answer, names, swatches));
        var lengths = Section($"How long the {answer.Unit}s are", Histograms.RunLengths(answer, runs, swatches));
        return Html.Of(
            $"""
            {Headline.Verdict(answer, alternatives.Comparison.LowerBound)}{Headline.Caveat(alternatives)}
            {Section("The rules", Headline.RulesKept(rules, answer.Solution.Schedule.ServerCount, list))}
            {Section("Before and after", Ribbons.Of(answer, swatches))}
            {steps}
            {Section($"The {answer.Unit}s in order", RunTables.InOrder(answer, runs, swatches, names))}
            {dearest}
            <div class="pair">{delays}{lengths}</div>
            {OtherSettings(answer, alternatives)}
            {Section("The algorithms side by side", Charts.Algorithms(answer, alternatives.Comparison))}
            <div class="pair">{Section("Buffer occupancy", Charts.Occupancy(answer))}</div>
            """
        );
    }

    /// <summary>Lanes have no neighbouring size: they are held against other shapes, if any were tried.</summary>
    private static Html OtherSettings(Answer answer, Alternatives alternatives)
    {
        var points = alternatives.Points;
        var hasLanes =
            answer.Instance.Rules.Lanes is not null || points.Any(point => point.Instance.Rules.Lanes is not null);
        if (hasLanes && !alternatives.VariesDelay)
        {
            return points.Length > 1 ? Section(ShapeChart.Title, ShapeChart.Of(answer, points)) : Html.Empty;
        }

        var tradeOff = new TradeOffChart(answer, alternatives);
        return Section(tradeOff.Title, tradeOff.Draw());
    }

    private static Html Section(string title, Html body) => Html.Of($"<section><h2>{title}</h2>{body}</section>");
}
