using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that tries every way on, item by item, with the costs as they were given. It has no guide, so it settles
/// only small inputs, but it tells apart totals that <see cref="Ticks"/> cannot.
/// </summary>
internal sealed class ExactPass(Instance instance)
{
    /// <summary>The rules that it keeps.</summary>
    public const Features Keeps =
        Features.MaximumDelay
        | Features.ItemDelays
        | Features.RunLimit
        | Features.BatchSize
        | Features.StartColor
        | Features.FrozenItems
        | Features.ChangeCosts
        | Features.ForbiddenChanges
        | Features.PassSameColor;

    private const long MostWork = 1_500_000_000;
    private const int WorkPerMove = 400;
    private const int WorkPerSlot = 10;
    private const int BytesPerState = 200;

    private readonly Rules rules = instance.Rules;

    /// <summary>An optimal schedule, which may be the known one, or null if the means do not suffice.</summary>
    public Schedule? Optimum(Schedule known, SearchSettings settings)
    {
        var budget = new Budget(Math.Min(settings.Work / 2, MostWork));
        var mostStates = settings.ProofBytes / (BytesPerState + (4L * instance.Slots));
        var start = new State(Enumerable.Range(0, instance.Slots).ToImmutableArray(), LastColor: null, RunLength: 0);
        var layer = new Dictionary<State, Way> { [start] = new(0, []) };
        for (var position = 0; position < instance.ItemCount; position++)
        {
            var next = new Dictionary<State, Way>();
            foreach (var (state, way) in layer)
            {
                foreach (var item in Choices(state, position))
                {
                    budget.Spend(WorkPerMove + (WorkPerSlot * (long)instance.Slots));
                    if (way.Cost + CostOf(state, instance.Colors[item]) is { } cost && cost < known.WeightedCost)
                    {
                        KeepCheaper(next, After(state, item, position), new(cost, way.Served.Push(item)));
                    }
                }

                if (budget.IsSpent || layer.Count + next.Count > mostStates || settings.Workers.Stopped)
                {
                    return null;
                }
            }

            layer = next;
        }

        var best = layer.Values.MinBy(way => way.Cost);
        return best is null ? known : Schedule.Replay(instance, best.Served.Reverse()).OrThrow();
    }

    private static void KeepCheaper(Dictionary<State, Way> layer, State state, Way way)
    {
        if (!layer.TryGetValue(state, out var other) || way.Cost < other.Cost)
        {
            layer[state] = way;
        }
    }

    /// <summary>
    /// One item of each color: the oldest, or where items may pass, the one that is due first. An item that is due now
    /// leaves no choice.
    /// </summary>
    private IEnumerable<int> Choices(State state, int position)
    {
        int Deadline(int item) => ColorOrder.Deadline(instance, item);
        var waiting = state.Waiting.Items;
        var inTurn = rules.PassSameColor ? waiting.OrderBy(Deadline) : waiting.AsEnumerable();
        var due = waiting.Where(item => Deadline(item) <= position).ToList();
        return inTurn.DistinctBy(item => instance.Colors[item]).Where(item => due.TrueForAll(other => other == item));
    }

    /// <summary>Null if the change is forbidden, or the run is at its limit.</summary>
    private decimal? CostOf(State state, int color)
    {
        if (color != state.LastColor)
        {
            return rules.CostToBegin(state.LastColor, color);
        }

        var beginsBatch = state.RunLength % rules.BatchSize == 0;
        var setUp = beginsBatch ? rules.SetUpOf(color) : 0;
        return state.RunLength == rules.RunLimit ? null : setUp;
    }

    private State After(State state, int item, int position)
    {
        var color = instance.Colors[item];
        var arrival = position + instance.Slots;
        var rest = state.Waiting.Items.Remove(item);
        var length = color == state.LastColor ? state.RunLength + 1 : 1;

        // Without a run limit only the place in the batch matters, so more states merge.
        var kept = rules.RunLimit is null ? length % (rules.BatchSize ?? 1) : length;
        return new(arrival < instance.ItemCount ? rest.Add(arrival) : rest, color, kept);
    }

    private sealed record State(ValueArray<int> Waiting, int? LastColor, int RunLength);

    private sealed record Way(decimal Cost, ImmutableStack<int> Served);
}
