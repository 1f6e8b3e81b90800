using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The cost of each shape of lanes, and of free slots. Shapes lie on no scale, so each gets a bar.</summary>
internal static class ShapeChart
{
    public const string Title = "What each shape buys";

    public static Html Of(Answer answer, ImmutableArray<TradeOff> points)
    {
        string NameOf(TradeOff point) => ResultTables.NameOf(point, points, variesDelay: false);

        bool IsMain(TradeOff point) => point.Instance == answer.Instance;

        var solved = points.Where(point => point.Solution is not null).ToList();
        var bars = solved.ConvertAll(point => (NameOf(point), point.Solution!.Weighted.Cost, IsMain(point)));
        var measure = answer.Instance.Rules.ChargesRuns ? $"fewest {answer.Unit}s" : "lowest cost";
        string?[] sentences =
        [
            $"The {measure} found for each shape, written as lanes times depth.",
            $"The rest of this page is about {answer.Instance.BufferInWords()}.",
            solved.Count < points.Length ? "Where the table has a dash, no schedule was found." : null,
        ];
        var text = string.Join(' ', sentences.OfType<string>());
        var rows = ResultTables.Of(points, variesDelay: false, answer.InputCost);
        var table = Html.Of(rows, row => IsMain(points[row]));
        return Html.Of($"""<p>{text}</p><div class="pair" id="shapes">{Charts.Bars(bars, text)}{table}</div>""");
    }
}
