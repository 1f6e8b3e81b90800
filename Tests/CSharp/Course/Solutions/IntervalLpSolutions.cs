using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Course.Solutions;

/// <summary>The solutions to docs/paper/interval-lp.md.</summary>
internal static class IntervalLpSolutions
{
    /// <summary>
    /// 1. The plan of a schedule whose output has these letters, and its number of intervals over all colors.
    /// </summary>
    public static (string Plan, int Intervals) PlanOf(string output, int k)
    {
        var plan = new string(output[0], k - 1) + output;
        var intervals = plan.Distinct().Sum(color => plan.Split(color, StringSplitOptions.RemoveEmptyEntries).Length);
        return (plan, intervals);
    }

    /// <summary>
    /// 2. The printed form may give weight to an interval that gathers two items. The compact form has none.
    /// </summary>
    public static string ShortestGap() => "ABABA";

    /// <summary>
    /// 3. Why none is below C: take a color and a step at which an item of it arrives. By the left row, the intervals
    /// that contain that step all end before the last step. So the color's runs, which are its share of the server at
    /// step 1 plus its returns, are at least its share at that step plus the weight of those intervals, which makes 1.
    /// The runs of all colors add up to the objective. With k = n every item can wait, so C runs are enough.
    /// </summary>
    public static IEnumerable<double> Values(string input) =>
        from k in Enumerable.Range(1, input.Length)
        let instance = Instance.Create(input, k).OrThrow()
        select IntervalLp.Bound(instance, IntervalForm.Printed).OrThrow().Value;
}
