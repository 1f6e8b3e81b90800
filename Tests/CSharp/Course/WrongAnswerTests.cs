using SortingBuffer.Constructions;
using SortingBuffer.OrTools;
using SortingBuffer.Tests.Course.Checks;
using SortingBuffer.Tests.Course.Solutions;
using SortingBuffer.Tests.TwoSlot;
using Xunit.Sdk;

namespace SortingBuffer.Tests.Course;

/// <summary>Each check refuses the mistakes that a student is likely to make, and says what is wrong.</summary>
public class WrongAnswerTests
{
    [Fact]
    public void TwoSlot_1()
    {
        Fails("of AB are AB, not B", () => TwoSlotChecks.Finishing(input => input[^1..]));
        Fails("of AAB are B, not AB", () => TwoSlotChecks.Finishing(input => input));
    }

    [Fact]
    public void TwoSlot_2()
    {
        Fails("3, not 2, for AABBA", () => TwoSlotChecks.Optimum(input => PrintedRule.Steps(input, false)[^1].Cost));
        Fails("4, not 5, for ABACABA", () => TwoSlotChecks.Optimum(input => PrintedRule.Steps(input, true)[^1].Cost));
    }

    [Fact]
    public void TwoSlot_3()
    {
        Fails("count from 1", () => TwoSlotChecks.PrintedRuleSlip(() => (2, 'A', 4)));
        Fails("The set", () => TwoSlotChecks.PrintedRuleSlip(() => (5, 'A', 5)));
        Fails("B is not", () => TwoSlotChecks.PrintedRuleSlip(() => (3, 'B', 5)));
        Fails("The cost", () => TwoSlotChecks.PrintedRuleSlip(() => (3, 'A', 3)));
    }

    [Fact]
    public void TwoSlot_4()
    {
        static IEnumerable<int> AnyColor(string input, IReadOnlyList<string> finishing) =>
            TwoSlotSolutions.WayBack(input, [.. finishing.Select(set => set[..1])]);
        static IEnumerable<int> Sorted(string input, IReadOnlyList<string> finishing) =>
            Enumerable.Range(0, input.Length).OrderBy(item => input[item]);

        Fails("came out as", () => TwoSlotChecks.WayBack(AnyColor));
        Fails("is no order of", () => TwoSlotChecks.WayBack(Sorted));
    }

    [Fact]
    public void Lfd_1()
    {
        Fails("does not take", () => LfdChecks.Choose(state => state.Choices.MaxBy(state.NextOf)));
        Fails("does not take", () => LfdChecks.Choose(state => state.Choices.MinBy(state.CountOf)));
    }

    [Fact]
    public void Lfd_2()
    {
        static IEnumerable<(int, int)> CountedAfter(Instance trap) =>
            from choice in PolicyTrace.Of(trap, Algorithm.Lfd).OrThrow()
            where choice.Color != 0
            select (choice.Color, choice.After.CountOf(choice.Color));

        Fails("differ", () => LfdChecks.Choices(CountedAfter));
        Fails("differ", () => LfdChecks.Choices(_ => []));
    }

    [Fact]
    public void Lfd_3()
    {
        Fails("not just those", () => LfdChecks.Escaping(_ => [Algorithm.MostFrequent]));
        Fails("not just those", () => LfdChecks.Escaping(_ => []));
    }

    [Fact]
    public void Hardness_1()
    {
        static (int, int) WithoutDeltas(int q, int a)
        {
            var (v, c) = HardnessSolutions.Sizes(q, a);
            return (v, c - (q + 1));
        }

        Fails("C is 372, not 369", () => HardnessChecks.Sizes(WithoutDeltas));
        Fails("A = 4, V is", () => HardnessChecks.Sizes((_, _) => (156, 372)));
    }

    [Fact]
    public void Hardness_2()
    {
        static (Schedule, Schedule) SwappedWithinASet(ThreePartition reduction)
        {
            int[] twos = [3, 4, 5];
            return (
                reduction
                    .ScheduleFor([
                        [0, 1, 2],
                        twos,
                    ])
                    .OrThrow(),
                reduction
                    .ScheduleFor([
                        [2, 1, 0],
                        twos,
                    ])
                    .OrThrow()
            );
        }

        Fails("the same set first", () => HardnessChecks.BothOrders(SwappedWithinASet));
    }

    [Fact]
    public void Hardness_3()
    {
        static string NotNormalized(ThreePartition reduction, Schedule schedule) =>
            reduction.CheckLemmas(schedule).OrThrow().FirstOrDefault(check => !check.Holds)?.Name;

        Fails("Did you normalize?", () => HardnessChecks.FirstBrokenLemma(NotNormalized));
        Fails("breaks no lemma", () => HardnessChecks.FirstBrokenLemma((_, _) => "primary-twice"));
    }

    [Fact]
    public void Servers_1()
    {
        static (int, int) NoExtraServer(Instance original, int m)
        {
            var padded = ExtraServer.Pad(original).OrThrow();
            var options = new SolveOptions { Algorithm = Algorithm.Textbook, Servers = m };
            return (Solver.Solve(original, options).OrThrow().Cost, Solver.Solve(padded, options).OrThrow().Cost);
        }

        Fails("the optima are", () => ServerChecks.Optima(NoExtraServer));
    }

    [Fact]
    public void Servers_2()
    {
        static IEnumerable<int> AsItArrives(IReadOnlyList<int> order, int k) =>
            Enumerable.Range(0, order.Count + ((order.Count - 1) * k));
        static IEnumerable<int> PaddingLast(IReadOnlyList<int> order, int k) =>
            order.Select(item => item * (k + 1)).Union(AsItArrives(order, k));

        Fails("keep the given order", () => ServerChecks.PaddedOrder(AsItArrives));
        Fails("For ABA and k = 2", () => ServerChecks.PaddedOrder(PaddingLast));
    }

    [Fact]
    public void Servers_3()
    {
        Fails("costs 2 with one server", () => ServerChecks.HalvedInput(() => "ABAB"));
        Fails("1 to 16 letters", () => ServerChecks.HalvedInput(() => ""));
    }

    [Fact]
    public void IntervalLp_1()
    {
        static (string, int) PaddedAtTheEnd(string output, int k) =>
            (output + new string(output[^1], k - 1), IntervalLpSolutions.PlanOf(output, k).Intervals);

        Fails("does not fit", () => IntervalLpChecks.PlanOf(PaddedAtTheEnd));
        Fails("T steps", () => IntervalLpChecks.PlanOf((output, _) => IntervalLpSolutions.PlanOf(output, 1)));
        Fails("intervals, not", () =>
            IntervalLpChecks.PlanOf((output, k) => (IntervalLpSolutions.PlanOf(output, k).Plan, 1))
        );
    }

    [Fact]
    public void IntervalLp_2()
    {
        Fails("a shorter input", () => IntervalLpChecks.ShortestGap(() => "ABAABA"));
        Fails("both forms", () => IntervalLpChecks.ShortestGap(() => "ABAB"));
    }

    [Fact]
    public void IntervalLp_3()
    {
        static IEnumerable<double> RoundedUp(string input) =>
            from k in Enumerable.Range(1, input.Length)
            select (double)IntervalLp.Bound(Inputs.Of(input, k), IntervalForm.Printed).OrThrow().LowerBound;

        Fails("k = 2 the printed LP's value is not 3", () => IntervalLpChecks.Values(RoundedUp));
    }

    [Fact]
    public void Rounding_1()
    {
        Fails("True", () => RoundingChecks.RulesOnATie(_ => [RoundingRule.Majority]));
        Fails("False", () => RoundingChecks.RulesOnATie(_ => [RoundingRule.Current, RoundingRule.Marked]));
    }

    [Fact]
    public void Rounding_2()
    {
        static RoundingTrace NoReturns(Instance instance, string plan, double epsilon)
        {
            LpFraction FractionAt(int step, int color) => new(plan[step] == 'A' + color ? 0 : 1, Ending: 0);
            return RoundingTrace.Of(instance, plan.Length, FractionAt, epsilon).OrThrow();
        }

        Fails("not the rounding of the plan", () => RoundingChecks.RoundPlan(NoReturns));
    }

    [Fact]
    public void Rounding_3()
    {
        static double OneStepLate(RoundingTrace trace, int color, int i, int j) =>
            trace.Steps[i].X[color] - (trace.Steps[j].Z[color] - trace.Steps[i].Z[color]);

        Fails("of the plan", () => RoundingChecks.LeastShared(OneStepLate));
        Fails("of the plan", () => RoundingChecks.LeastShared((_, _, _, _) => 0));
    }

    private static void Fails(string message, Action check) =>
        Assert.Contains(message, Assert.ThrowsAny<XunitException>(check).Message, StringComparison.Ordinal);
}
