using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;

namespace SortingBuffer.Cli.Views;

/// <summary>Results as text for people.</summary>
internal static class Summary
{
    public static string Counts(Instance instance) =>
        $"{Words.Count(instance.ItemCount, "item")}, {Words.Count(instance.ColorCount, "color")}";

    public static string Of(Instance instance, int servers)
    {
        var buffer = instance.Rules.Lanes is null ? $"buffer size {instance.BufferSize}" : instance.BufferInWords();
        var line = $"{Counts(instance)}, {buffer}";
        return servers > 1 ? $"{line}, {servers} servers" : line;
    }

    public static string Of(Answer answer, OrderList list)
    {
        var schedule = answer.Solution.Schedule;
        var lines = new List<string> { Of(answer.Instance, schedule.ServerCount) };
        lines.AddRange(ResultLines.Costs(answer));
        lines.AddRange(ResultLines.Extremes(answer.Instance, schedule, list));
        if (answer.Instance.Rules.Lanes is not null)
        {
            lines.Add("Each item's lane is in --json, and in --output with --add-columns lane.");
        }

        if (answer.Rounded is { } rounded)
        {
            lines.AddRange(Of(rounded));
        }

        return string.Join('\n', lines);
    }

    public static IEnumerable<string> Of(RoundedSolution rounded)
    {
        var value = $"{rounded.LpValue:0.###}";
        var formula = $"1 + 5/(2 * {rounded.Epsilon}) * LP";
        var filledIn = $"1 + {2.5 / rounded.Epsilon:0.##} * {value}";
        return
        [
            $"LP      value {value} for buffer size {rounded.LpBufferSize}, which is no bound for a larger buffer",
            $"peak    {Words.Count(rounded.Solution.Schedule.PeakOccupancy, "slot")}",
            $"promise at most {formula} = {filledIn} = {rounded.CostGuarantee:0.#} runs",
        ];
    }
}
