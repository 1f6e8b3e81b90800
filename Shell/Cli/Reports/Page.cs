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

    public static Html Of(OrderList list, Answer answer, Backdrop backdrop, Explanation? explanation)
    {
        var fileName = Path.GetFileName(list.Name);
        var name = fileName is "--sequence" ? "Sequence" : fileName;
        var facts = Summary.Of(answer.Instance, answer.Solution.Schedule.ServerCount);
        var body =
            answer.Instance.ItemCount == 0
                ? Html.Of($"""<p id="verdict">There are no items to reorder.</p>""")
                : Sections(list, answer, backdrop, explanation);
        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
            <title>{name}: reordering report</title>
            <style>{Html.Asset("report.css")}</style>
            </head>
            <body><main>
            <h1>{name}</h1>
            <p class="facts">{facts}; ordered by {answer.Solution.Algorithm.Name()}</p>
            {body}
            </main></body>
            </html>

            """
        );
    }

    private static Html Sections(OrderList list, Answer answer, Backdrop backdrop, Explanation? explanation)
    {
        var swatches = new Swatches(list.Labels, answer.Instance);
        var occupancy = Section("Buffer occupancy", Charts.Occupancy(answer));
        var waiting = Section("How long items waited", Charts.Waiting(answer));
        return Html.Of(
            $"""
            <p id="verdict">{Verdict(answer, backdrop.Comparison.LowerBound)}</p>
            {Section("Before and after", Ribbons.Of(answer, swatches))}
            {(explanation is null ? Html.Empty : Section("Step by step", Stepper.Of(explanation, swatches)))}
            {Section("What the buffer size buys", Charts.Sizes(answer, backdrop.Sizes))}
            <div class="pair">{occupancy}{waiting}</div>
            {Section("The algorithms side by side", Charts.Algorithms(answer, backdrop.Comparison))}
            """
        );
    }

    private static Html Section(string title, Html body) => Html.Of($"<section><h2>{title}</h2>{body}</section>");

    private static Html Verdict(Answer answer, int bound)
    {
        var before = answer.InputRuns;
        var after = answer.Solution.Cost;
        var needs = Html.Of($"The new order needs <strong>{Words.Count(after, answer.Unit)}</strong> of one color");
        var change =
            before == after
                ? Html.Of($"{needs}, as the old one did")
                : Html.Of($"{needs} instead of {before:N0}, <strong>{Words.Saving(before, after)}</strong>");
        if (after == bound)
        {
            return Html.Of($"{change}, and it is <strong>optimal</strong>: no order with this buffer needs fewer.");
        }

        var gap = Words.Percent((after / (double)bound) - 1);
        return Html.Of(
            $"{change}; no order with this buffer needs fewer than {bound:N0}, a <strong>gap of {gap}</strong>."
        );
    }
}
