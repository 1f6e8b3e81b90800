using SortingBuffer.Tests.Course.Checks;
using SortingBuffer.Tests.Course.Exercises;

namespace SortingBuffer.Tests.Course;

/// <summary>Checks a student's answers. docs/paper/README.md has the command.</summary>
public class MyAnswers
{
    [Exercise(typeof(TwoSlotExercises), nameof(TwoSlotExercises.Finishing))]
    public void TwoSlot_1() => TwoSlotChecks.Finishing(TwoSlotExercises.Finishing);

    [Exercise(typeof(TwoSlotExercises), nameof(TwoSlotExercises.Optimum))]
    public void TwoSlot_2() => TwoSlotChecks.Optimum(TwoSlotExercises.Optimum);

    [Exercise(typeof(TwoSlotExercises), nameof(TwoSlotExercises.PrintedRuleSlip))]
    public void TwoSlot_3() => TwoSlotChecks.PrintedRuleSlip(TwoSlotExercises.PrintedRuleSlip);

    [Exercise(typeof(TwoSlotExercises), nameof(TwoSlotExercises.WayBack))]
    public void TwoSlot_4() => TwoSlotChecks.WayBack(TwoSlotExercises.WayBack);

    [Exercise(typeof(LfdExercises), nameof(LfdExercises.Choose))]
    public void Lfd_1() => LfdChecks.Choose(LfdExercises.Choose);

    [Exercise(typeof(LfdExercises), nameof(LfdExercises.Choices))]
    public void Lfd_2() => LfdChecks.Choices(LfdExercises.Choices);

    [Exercise(typeof(LfdExercises), nameof(LfdExercises.Escaping))]
    public void Lfd_3() => LfdChecks.Escaping(LfdExercises.Escaping);

    [Exercise(typeof(HardnessExercises), nameof(HardnessExercises.Sizes))]
    public void Hardness_1() => HardnessChecks.Sizes(HardnessExercises.Sizes);

    [Exercise(typeof(HardnessExercises), nameof(HardnessExercises.BothOrders))]
    public void Hardness_2() => HardnessChecks.BothOrders(HardnessExercises.BothOrders);

    [Exercise(typeof(HardnessExercises), nameof(HardnessExercises.FirstBrokenLemma))]
    public void Hardness_3() => HardnessChecks.FirstBrokenLemma(HardnessExercises.FirstBrokenLemma);

    [Exercise(typeof(ServerExercises), nameof(ServerExercises.Optima))]
    public void Servers_1() => ServerChecks.Optima(ServerExercises.Optima);

    [Exercise(typeof(ServerExercises), nameof(ServerExercises.PaddedOrder))]
    public void Servers_2() => ServerChecks.PaddedOrder(ServerExercises.PaddedOrder);

    [Exercise(typeof(ServerExercises), nameof(ServerExercises.HalvedInput))]
    public void Servers_3() => ServerChecks.HalvedInput(ServerExercises.HalvedInput);

    [Exercise(typeof(IntervalLpExercises), nameof(IntervalLpExercises.PlanOf))]
    public void IntervalLp_1() => IntervalLpChecks.PlanOf(IntervalLpExercises.PlanOf);

    [Exercise(typeof(IntervalLpExercises), nameof(IntervalLpExercises.ShortestGap))]
    public void IntervalLp_2() => IntervalLpChecks.ShortestGap(IntervalLpExercises.ShortestGap);

    [Exercise(typeof(IntervalLpExercises), nameof(IntervalLpExercises.Values))]
    public void IntervalLp_3() => IntervalLpChecks.Values(IntervalLpExercises.Values);

    [Exercise(typeof(RoundingExercises), nameof(RoundingExercises.RulesOnATie))]
    public void Rounding_1() => RoundingChecks.RulesOnATie(RoundingExercises.RulesOnATie);

    [Exercise(typeof(RoundingExercises), nameof(RoundingExercises.RoundPlan))]
    public void Rounding_2() => RoundingChecks.RoundPlan(RoundingExercises.RoundPlan);

    [Exercise(typeof(RoundingExercises), nameof(RoundingExercises.LeastShared))]
    public void Rounding_3() => RoundingChecks.LeastShared(RoundingExercises.LeastShared);
}
