using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Checks;

internal static class HardnessChecks
{
    private static readonly ThreePartition Example = ThreePartition.Create([1, 2, 3, 2, 2, 2]).OrThrow();

    public static void Sizes(Func<int, int, (int V, int C)> answer)
    {
        foreach (var (q, a) in new[] { (2, 3), (2, 4), (3, 3) })
        {
            var numbers = Enumerable.Range(0, q).SelectMany(_ => new[] { 1, 1, a - 2 });
            var instance = ThreePartition.Create(numbers).OrThrow().Instance;
            var (v, c) = answer(q, a);
            Assert.True(v == instance.BufferSize, $"For q = {q} and A = {a}, V is {instance.BufferSize}, not {v}.");
            Assert.True(c == instance.ColorCount, $"For q = {q} and A = {a}, C is {instance.ColorCount}, not {c}.");
        }
    }

    public static void BothOrders(Func<ThreePartition, (Schedule First, Schedule Second)> answer)
    {
        var (first, second) = answer(Example);
        Assert.False(FirstSet(first).SetEquals(FirstSet(second)), "Both schedules serve the same set first.");

        static HashSet<int> FirstSet(Schedule schedule)
        {
            Assert.True(schedule.Cost == Example.TargetCost, $"{schedule.Cost} runs are not the target.");
            return [.. Example.PartitionFrom(schedule).OrThrow()[0]];
        }
    }

    public static void FirstBrokenLemma(Func<ThreePartition, Schedule, string> answer)
    {
        var greedy = Solver.Solve(Example.Instance, new() { Algorithm = Algorithm.MostFrequent }).OrThrow().Schedule;
        var given = answer(Example, greedy);
        Assert.True(given == "primary-twice", $"For most-frequent it is not {given ?? "null"}. Did you normalize?");

        var perfect = Example.ScheduleFor(Example.FindPartition().Select(set => set.AsEnumerable())).OrThrow();
        Assert.True(answer(Example, perfect) is null, "A schedule that meets the target breaks no lemma.");
    }
}
