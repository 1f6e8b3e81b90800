using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;

namespace SortingBuffer.Cli.Views;

/// <summary>Results as text for people.</summary>
internal static class Summary
{
    public static string Of(Instance instance, int servers) =>
        $"{Words.Count(instance.ItemCount, "item")}, {Words.Count(instance.ColorCount, "color")}, buffer size {instance.BufferSize}{(servers > 1 ? $", {servers} servers" : "")}";

    public static string Of(Answer answer)
    {
        var solution = answer.Solution;
        var lines = new List<string>
        {
            Of(answer.Instance, solution.Schedule.ServerCount),
            $"before  {Words.Count(answer.InputCost, answer.Unit)}",
            $"after   {Words.Count(solution.Cost, answer.Unit)}, {Words.Saving(answer.InputCost, solution.Cost)} ({solution.Algorithm.Name()})",
            $"bound   {Words.Count(solution.LowerBound, answer.Unit)} ({solution.Proof.Name()})",
            solution.IsOptimal ? "optimal" : $"gap     {Words.Percent(solution.Gap)}",
        };
        return string.Join('\n', answer.Rounded is { } rounded ? lines.Concat(Of(rounded)) : lines);
    }

    public static IEnumerable<string> Of(RoundedSolution rounded) =>
        [
            $"LP      value {rounded.LpValue:0.###} for buffer size {rounded.LpBufferSize}, which is no bound for a larger buffer",
            $"peak    {Words.Count(rounded.Solution.Schedule.PeakOccupancy, "slot")}",
            $"promise at most 1 + 5/(2 * {rounded.Epsilon}) * LP = 1 + {2.5 / rounded.Epsilon:0.##} * {rounded.LpValue:0.###} = {rounded.CostGuarantee:0.#} runs",
        ];

    public static Table Of(IEnumerable<SweepPoint> points, int inputCost) =>
        new(
            ["buffer", "cost", "bound", "gap", "saved"],
            [
                .. points.Select<SweepPoint, ImmutableArray<string>>(point =>
                    [
                        $"{point.BufferSize}",
                        $"{point.Solution.Cost:N0}",
                        $"{point.Solution.LowerBound:N0}",
                        point.Solution.IsOptimal ? "optimal" : Words.Percent(point.Solution.Gap),
                        Saved(inputCost, point.Solution.Cost),
                    ]
                ),
            ]
        );

    public static Table Of(Comparison comparison, int inputCost) =>
        new(
            ["algorithm", "cost", "saved", "gap"],
            [
                .. comparison.Entries.Select<Comparison.Entry, ImmutableArray<string>>(entry =>
                    entry.Solution is not { Cost: var cost }
                        ? [entry.Algorithm.Name(), "-", "-", "-"]
                        :
                        [
                            entry.Algorithm.Name(),
                            $"{cost:N0}",
                            Saved(inputCost, cost),
                            cost == comparison.LowerBound
                                ? "optimal"
                                : Words.Percent((cost / (double)comparison.LowerBound) - 1),
                        ]
                ),
            ]
        );

    private static string Saved(int before, int after) =>
        before == 0 ? "0%" : Words.Percent((before - after) / (double)before);
}
