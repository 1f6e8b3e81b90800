using SortingBuffer.Tests.Course.Checks;
using SortingBuffer.Tests.Course.Solutions;

namespace SortingBuffer.Tests.Course;

/// <summary>The solutions pass the checks that a student's answers get.</summary>
public class SolutionTests
{
    [Fact]
    public void TwoSlot_1() => TwoSlotChecks.Finishing(TwoSlotSolutions.Finishing);

    [Fact]
    public void TwoSlot_2() => TwoSlotChecks.Optimum(TwoSlotSolutions.Optimum);

    [Fact]
    public void TwoSlot_3() => TwoSlotChecks.PrintedRuleSlip(TwoSlotSolutions.PrintedRuleSlip);

    [Fact]
    public void TwoSlot_4() => TwoSlotChecks.WayBack(TwoSlotSolutions.WayBack);

    [Fact]
    public void Lfd_1() => LfdChecks.Choose(LfdSolutions.Choose);

    [Fact]
    public void Lfd_2() => LfdChecks.Choices(LfdSolutions.Choices);

    [Fact]
    public void Lfd_3() => LfdChecks.Escaping(LfdSolutions.Escaping);

    [Fact]
    public void Hardness_1() => HardnessChecks.Sizes(HardnessSolutions.Sizes);

    [Fact]
    public void Hardness_2() => HardnessChecks.BothOrders(HardnessSolutions.BothOrders);

    [Fact]
    public void Hardness_3() => HardnessChecks.FirstBrokenLemma(HardnessSolutions.FirstBrokenLemma);

    [Fact]
    public void Servers_1() => ServerChecks.Optima(ServerSolutions.Optima);

    [Fact]
    public void Servers_2() => ServerChecks.PaddedOrder(ServerSolutions.PaddedOrder);

    [Fact]
    public void Servers_3() => ServerChecks.HalvedInput(ServerSolutions.HalvedInput);

    [Fact]
    public void IntervalLp_1() => IntervalLpChecks.PlanOf(IntervalLpSolutions.PlanOf);

    [Fact]
    public void IntervalLp_2() => IntervalLpChecks.ShortestGap(IntervalLpSolutions.ShortestGap);

    [Fact]
    public void IntervalLp_3() => IntervalLpChecks.Values(IntervalLpSolutions.Values);

    [Fact]
    public void Rounding_1() => RoundingChecks.RulesOnATie(RoundingSolutions.RulesOnATie);

    [Fact]
    public void Rounding_2() => RoundingChecks.RoundPlan(RoundingSolutions.RoundPlan);

    [Fact]
    public void Rounding_3() => RoundingChecks.LeastShared(RoundingSolutions.LeastShared);
}
