using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>A change and the run that follows it. With no run, the state stands still.</summary>
/// <param name="Rank">The cost afterwards, or that of the next change of a state that stands still.</param>
/// <param name="State">The state that it starts from.</param>
/// <param name="Choice">The color served last.</param>
/// <param name="Run">The run, or an empty one.</param>
internal readonly record struct MetricMove(long Rank, int State, long Choice, Run Run) : IMove;

/// <summary>
/// The paper's problem with <see cref="MetricCosts"/>. Under the triangle inequality runs are maximal again, and
/// dominance is back. As in Dijkstra's algorithm the cheapest changes go first, so that a dominator comes earlier: a
/// layer makes those up to some cost, and a state stands still while it has dearer ones left.
/// </summary>
internal sealed class MetricLayer : ILayer<MetricMove>
{
    private const int JobSize = 1024;

    private readonly Transition transition;
    private readonly MetricCosts costs;
    private readonly Survivors survivors;
    private List<Open> states;
    private List<Open> spare = [];

    // The least cost at which any state can go on or has finished.
    private long leastCost = -Ticks.Forbidden;

    public MetricLayer(Transition transition, MetricCosts costs)
    {
        this.transition = transition;
        this.costs = costs;
        survivors = new(transition, costs);
        states = [new(new(Cost: 0, Position: 0, Timetable.NoColor, transition.FirstHeads().Freeze()), leastCost)];
    }

    public long BytesPerState =>
        (200 + (6L * transition.Instance.ColorCount)) * (1 + (survivors.Count / (states.Count + 1)));

    public (int State, long Cost)? Finished { get; private set; }

    public int Progress { get; private set; }

    public bool Expand(MoveList<MetricMove> moves, int width, Turn turn) =>
        moves.Fill(states.Count, JobSize, turn, Offer);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Advance(Span<MetricMove> moves, Turn turn)
    {
        var workBefore = survivors.Work;
        var standingCount = SortRuns(moves);
        spare.Clear();
        for (var index = 0; index < moves.Length; index++)
        {
            if (turn.Workers.Stopped)
            {
                return null;
            }

            var move = moves[index];
            var state = index < standingCount ? states[move.State].State : SurvivorAfter(move);
            if (state is { } kept)
            {
                moves[spare.Count] = move;
                spare.Add(new(kept, move.Rank));
            }
        }

        turn.Budget.Spend(
            200 + (40L * standingCount) + (300L * (moves.Length - standingCount)) + survivors.Work - workBefore
        );
        (states, spare) = (spare, states);
        TakeStock();
        return states.Count;
    }

    /// <summary>
    /// Moves the runs behind the others, cheapest and then furthest first. Returns how many the others are.
    /// </summary>
    private static int SortRuns(Span<MetricMove> moves)
    {
        var standingCount = 0;
        for (var index = 0; index < moves.Length; index++)
        {
            if (moves[index].Run.Length == 0)
            {
                (moves[standingCount], moves[index]) = (moves[index], moves[standingCount]);
                standingCount++;
            }
        }

        moves[standingCount..]
            .Sort((x, y) => x.Rank == y.Rank ? y.Run.End.CompareTo(x.Run.End) : x.Rank.CompareTo(y.Rank));
        return standingCount;
    }

    private CostedState? SurvivorAfter(in MetricMove move)
    {
        var heads = states[move.State].State.Heads.SetItem((int)move.Choice, move.Run.To);
        var state = new CostedState(move.Rank, move.Run.End, (int)move.Choice, heads);
        if (survivors.Dominate(state))
        {
            return null;
        }

        survivors.Add(state);
        return state;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeStock()
    {
        leastCost = Ticks.Forbidden;
        var hindmost = int.MaxValue;
        foreach (var (state, nextCost) in states)
        {
            leastCost = Math.Min(leastCost, nextCost);
            hindmost = Math.Min(hindmost, state.Position);
            Progress = Math.Max(Progress, state.Position);
        }

        survivors.ForgetBefore(hindmost);
        var finished = states.FindIndex(open => open.NextCost == leastCost && IsFinished(open.State));
        Finished = finished < 0 ? null : (finished, leastCost);
    }

    private bool IsFinished(in CostedState state) => state.Position == transition.Instance.ItemCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(MoveList<MetricMove>.Job job, int from, int to)
    {
        var firstDearer = leastCost + costs.Grain;
        for (var number = from; number < to; number++)
        {
            var (state, nextCost) = states[number];
            if (nextCost < firstDearer && !IsFinished(state))
            {
                nextCost = OfferRuns(job, number, firstDearer);
                job.Work += 4 * state.Heads.Length;
            }

            if (!Ticks.IsForbidden(nextCost))
            {
                job.Offer(new(nextCost, number, state.LastColor, Run: default), nextCost);
            }
        }
    }

    /// <summary>
    /// Offers a state's changes that are new and below a cost, and returns the cheapest that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long OfferRuns(MoveList<MetricMove>.Job job, int number, long firstDearer)
    {
        var (state, nextCost) = states[number];
        var cheapestLeft = Ticks.Forbidden;
        for (var color = 0; color < state.Heads.Length; color++)
        {
            var cost = state.Cost + costs.Between(state.LastColor, color);
            if (cost < nextCost || !transition.IsWaiting(state.Heads[color], state.Position))
            {
                continue;
            }

            if (cost < firstDearer)
            {
                var run = transition.Serve(state.Heads[color], state.Position);
                var total = run.End == transition.Instance.ItemCount ? cost + costs.AtEnd(color) : cost;
                job.Offer(new(total, number, color, run), total);
            }
            else
            {
                cheapestLeft = Math.Min(cheapestLeft, cost);
            }
        }

        return cheapestLeft;
    }

    /// <summary>A state, and the least cost of the changes that it has not made yet.</summary>
    private readonly record struct Open(CostedState State, long NextCost);
}
