using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>Cost and bound against the buffer size, or against the maximum delay.</summary>
internal sealed class TradeOffChart(Answer answer, Alternatives alternatives)
{
    private const int MostDots = 60;

    private readonly List<Point> points =
    [
        .. alternatives
            .Points.Where(point => point.Solution is not null)
            .Select(point => new Point(
                ResultTables.SettingOf(point, alternatives.VariesDelay),
                point.Solution!.Weighted,
                point
            )),
    ];

    public string Title => alternatives.VariesDelay ? "What a maximum delay costs" : "What the buffer size buys";

    private string Noun => alternatives.VariesDelay ? "maximum delay" : "buffer";

    public Html Draw()
    {
        var here = points.FindLast(point => Alternatives.IsAt(point.Source, answer.Instance))!;
        var plot = new Plot(points[0].Setting, points[^1].Setting, (double)points.Max(point => point.Result.Cost));
        var xName = alternatives.VariesDelay ? "maximum delay" : "buffer size";

        Html Line(string style, Func<WeightedResult, decimal> height) =>
            plot.Line(style, points.Select(point => ((double)point.Setting, (double)height(point.Result))));

        Html Dot(Point point)
        {
            var style = point == here ? "here" : "dot";
            var radius = point == here ? 6 : 3;
            return plot.Dot(
                style,
                point.Setting,
                (double)point.Result.Cost,
                radius,
                $"{xName} {point.Setting}: {point.Result}"
            );
        }

        var bounds = Line("bound", result => result.LowerBound);
        var costs = Line("cost", result => result.Cost);
        var dots = points.Where(point => points.Count <= MostDots || point == here).Select(Dot);
        var sentence = WhatLooserBuys(here) + WhereNoneIsKnown();
        var measure = answer.Instance.Rules.ChargesRuns ? $"{answer.Unit}s" : "cost";
        var chart = plot.Draw(
            sentence,
            xName,
            $"{measure}: best found (solid) and lower bound (dashed)",
            [bounds, costs, .. dots]
        );
        var rows = ResultTables.Of(alternatives.Points, alternatives.VariesDelay, answer.InputCost);
        var table = Html.Of(rows, row => ReferenceEquals(alternatives.Points[row], here.Source));
        return Html.Of($"""<p>{sentence}</p><div class="pair">{chart}{table}</div>""");
    }

    /// <summary>Compares with twice the setting, or else with the loosest one that was tried.</summary>
    private string WhatLooserBuys(Point here)
    {
        var cost = here.Result.Cost;
        var looser = points.Find(point => point.Setting >= 2L * here.Setting) ?? points[^1];
        if (looser == here)
        {
            return $"A {Noun} of {here.Setting:N0} needs {Amount(cost)}, "
                + $"against {Words.Amount(points[0].Result.Cost)} with a {Noun} of {points[0].Setting:N0}.";
        }

        if (looser.Result.LowerBound >= cost)
        {
            return $"A {Noun} of {looser.Setting:N0} would save nothing more.";
        }

        if (looser.Result.Cost >= cost)
        {
            return $"A short search with a {Noun} of {looser.Setting:N0} found nothing better. "
                + "Run sortbuf sweep for a longer one.";
        }

        var atMost = looser.Result.IsOptimal ? "" : "at most ";
        var share = Words.Percent((double)(1 - (looser.Result.Cost / cost)));
        var less = answer.Instance.Rules.ChargesRuns ? "fewer" : "less";
        return $"A {Noun} of {looser.Setting:N0} would need {atMost}{Amount(looser.Result.Cost)}, "
            + $"{share} {less} than with {here.Setting:N0}.";
    }

    private string WhereNoneIsKnown()
    {
        var impossible = alternatives.Points.LastOrDefault(point => point.Error is SortingError.Impossible);
        if (impossible is null)
        {
            return points.Count < alternatives.Points.Length
                ? " Where the table has a dash, no schedule was found."
                : "";
        }

        var setting = ResultTables.SettingOf(impossible, alternatives.VariesDelay);
        return $" No schedule keeps the rules with a {Noun} of {setting:N0} or less.";
    }

    private string Amount(decimal cost) =>
        answer.Instance.Rules.ChargesRuns ? Words.Count((long)cost, answer.Unit) : $"a cost of {Words.Amount(cost)}";

    private sealed class Point(int setting, WeightedResult result, TradeOff source)
    {
        public int Setting => setting;

        public WeightedResult Result => result;

        public TradeOff Source => source;
    }
}
