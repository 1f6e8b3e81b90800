using SortingBuffer.Tests.TwoSlot;

namespace SortingBuffer.Tests.Course.Checks;

internal static class TwoSlotChecks
{
    /// <summary>The shortest come first, so that a failure names an input that can be worked by hand.</summary>
    private static IEnumerable<string> ShortInputs => Inputs.All(7, 4).Skip(1).OrderBy(input => input.Length);

    public static void Finishing(Func<string, string> answer)
    {
        foreach (var input in ShortInputs)
        {
            var given = string.Concat(answer(input).Distinct().Order());
            var finishing = TwoSlotOracle.Best(input).Finishing;
            Assert.True(given == finishing, $"The finishing colors of {input} are {finishing}, not {given}.");
        }
    }

    public static void Optimum(Func<string, int> answer)
    {
        foreach (var input in ShortInputs.Append(Inputs.Uniform(length: 1000, colors: 4, seed: 1)))
        {
            var given = answer(input);
            var optimum = TwoSlotOracle.Best(input).Cost;
            Assert.True(given == optimum, $"The optimum is {optimum}, not {given}, for {input}.");
        }
    }

    public static void PrintedRuleSlip(Func<(int Item, char Color, int ClaimedAt)> answer)
    {
        const string Input = "AABBA";
        var printed = PrintedRule.Steps(Input, dropsLargeColor: false);
        char[] Surplus(int i) => [.. printed[i].Sizes.Keys.Except(TwoSlotOracle.Best(Input[..i]).Finishing)];

        var items = Enumerable.Range(1, Input.Length);
        var wrongSet = items.First(i => Surplus(i).Length > 0);
        var wrongCost = items.First(i => printed[i].Cost != TwoSlotOracle.Best(Input[..i]).Cost);
        var (item, color, claimedAt) = answer();
        Assert.True(item == wrongSet, $"The set does not first go wrong at item {item}. Items count from 1.");
        Assert.True(Surplus(item).Contains(color), $"{color} is not the color that is too much at item {item}.");
        Assert.True(claimedAt == wrongCost, $"The cost does not first go wrong at item {claimedAt}.");
    }

    public static void WayBack(Func<string, IReadOnlyList<string>, IEnumerable<int>> answer)
    {
        foreach (var input in ShortInputs)
        {
            var best = Enumerable.Range(1, input.Length).Select(i => TwoSlotOracle.Best(input[..i])).ToList();
            var order = answer(input, [.. best.Select(prefix => prefix.Finishing)]).ToList();
            var instance = Inputs.Of(input, 2);
            var faults = Schedule.Faults(instance, order);
            Assert.True(
                faults.IsEmpty,
                $"[{string.Join(", ", order)}] is no order of {input}: {faults.FirstOrDefault()}"
            );

            var schedule = Schedule.Replay(instance, order).OrThrow();
            var optimum = best[^1].Cost;
            Assert.True(
                schedule.Cost == optimum,
                $"{input} came out as {schedule.Spell(input)}, but {optimum} runs do."
            );
        }
    }
}
