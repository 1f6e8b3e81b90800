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
        bool IsMain(TradeOff point) => NameOf(point.Instance) == NameOf(answer.Instance);

        var solved = points.Where(point => point.Solution is not null).ToList();
        var bars = solved.ConvertAll(point => (NameOf(point.Instance), point.Solution!.Weighted.Cost, IsMain(point)));
        var measure = answer.Instance.Rules.ChargesRuns ? $"fewest {answer.Unit}s" : "lowest cost";
        string?[] sentences =
        [
            $"The {measure} found for each shape, written as lanes times depth.",
            $"The rest of this page is about {NameOf(answer.Instance)}.",
            solved.Count < points.Length ? "Where the table has a dash, no schedule was found." : null,
        ];
        var text = string.Join(' ', sentences.OfType<string>());
        var rows = ResultTables.Of(points, false, answer.InputCost);
        var table = Html.Of(rows, row => IsMain(points[row]));
        return Html.Of($"""<p>{text}</p><div class="pair" id="shapes">{Charts.Bars(bars, text)}{table}</div>""");
    }

    private static string NameOf(Instance instance) =>
        instance.Rules is { Lanes: { } lanes, LaneDepth: { } depth }
            ? $"{lanes}x{depth}"
            : Words.Count(instance.BufferSize, "free slot");
}
