using Google.OrTools.Sat;

namespace SortingBuffer.Benchmarks;

/// <summary>
/// The lanes of a <see cref="PositionModel"/>. Each item picks one, and stays in it from its entry until it leaves. A
/// lane holds only so many stays at once, and an item can pass another only in a different lane.
/// </summary>
internal sealed class LaneModel
{
    private readonly CpModel model;
    private readonly int[] hintedExits;

    // By item: its output position, and for each lane whether it goes through that.
    private readonly IntVar[] exits;
    private readonly BoolVar[][] picks;

    /// <param name="model">The model to add to.</param>
    /// <param name="hint">A schedule in lanes.</param>
    /// <param name="leaves">By item and position: whether it leaves there.</param>
    public LaneModel(CpModel model, Schedule hint, Dictionary<int, BoolVar>[] leaves)
    {
        this.model = model;
        var instance = hint.Instance;
        var items = Enumerable.Range(0, instance.ItemCount).ToArray();
        var lanes = Enumerable.Range(0, instance.Rules.Lanes!.Value).ToArray();
        hintedExits = Array.ConvertAll(items, item => hint.Order.IndexOf(item));
        exits = new IntVar[items.Length];
        picks = new BoolVar[items.Length][];
        foreach (var item in items)
        {
            var span = leaves[item].Keys;
            exits[item] = model.NewHinted(hintedExits[item], span.Min(), span.Max());
            model.Add(exits[item] == LinearExpr.WeightedSum(leaves[item].Values, span));
            picks[item] = Array.ConvertAll(lanes, lane => model.NewHinted(hint.Lanes[hintedExits[item]] == lane));
            model.AddExactlyOne(picks[item]);
        }

        LimitDepth(lanes, instance.Rules.LaneDepth!.Value);
        foreach (var later in items)
        {
            var passable = items[..later]
                .Where(earlier => instance.Colors[earlier] != instance.Colors[later])
                .Where(earlier => leaves[earlier].Keys.Max() > leaves[later].Keys.Min());
            foreach (var earlier in passable)
            {
                PassOnlyInAnotherLane(earlier, later);
            }
        }
    }

    public IEnumerable<int> LanesOf(IEnumerable<int> order, CpSolver solver) =>
        order.Select(item => Array.FindIndex(picks[item], solver.BooleanValue));

    /// <summary>An item enters as late as it can: just before it or a later item leaves.</summary>
    private void LimitDepth(int[] lanes, int depth)
    {
        var n = exits.Length;
        var loads = Array.ConvertAll(lanes, _ => model.AddCumulative(depth));
        var nextEntry = LinearExpr.Constant(n);
        var hintedEntry = n;
        for (var item = n - 1; item >= 0; item--)
        {
            hintedEntry = Math.Min(hintedEntry, hintedExits[item]);
            var entry = model.NewHinted(hintedEntry, least: 0, most: item);
            var length = model.NewHinted(hintedExits[item] + 1 - hintedEntry, least: 1, most: n);
            model.AddMinEquality(entry, [exits[item], nextEntry]);
            model.Add(entry + length == exits[item] + 1);
            foreach (var lane in lanes)
            {
                var stay = model.NewOptionalIntervalVar(entry, length, exits[item] + 1, picks[item][lane], "");
                loads[lane].AddDemand(stay, 1);
            }

            nextEntry = entry;
        }
    }

    private void PassOnlyInAnotherLane(int earlier, int later)
    {
        var passes = model.NewHinted(hintedExits[later] < hintedExits[earlier]);
        model.Add(exits[later] < exits[earlier]).OnlyEnforceIf(passes);
        model.Add(exits[later] > exits[earlier]).OnlyEnforceIf(passes.Not());
        foreach (var (first, second) in picks[earlier].Zip(picks[later]))
        {
            model.AddBoolOr([passes.Not(), first.Not(), second.Not()]);
        }
    }
}
