using System.Collections.Immutable;
using SortingBuffer.Engine;

namespace SortingBuffer.Tests.Engine;

/// <summary>
/// A whole variant: which things to pack so that the value left behind is least. A plan is a 1 for each packed.
/// </summary>
internal sealed record Knapsack((int Weight, int Value)[] Things, int Capacity) : IStateSpace<long[]>
{
    public TickScale Scale => new(Unit: 1, TicksPerUnit: 1);

    public bool RanksAreBounds => true;

    public IPass Begin(PassLimits limits, long[] best, Turn turn) => new Pass<Move>(new Layer(this), limits);

    public Standing<long[]> WithChoices(Standing<long[]> standing, ImmutableArray<long> choices) =>
        standing.WithPlan([.. choices], Things.Where((_, thing) => choices[thing] == 0).Sum(thing => thing.Value));

    /// <summary>The guide: whatever is too heavy for the room that is left stays behind.</summary>
    private int LeftBehind(int next, int room) =>
        Things.Skip(next).Where(thing => thing.Weight > room).Sum(thing => thing.Value);

    private readonly record struct Move(long Rank, int State, long Choice, int Room, int Cost) : IMove;

    /// <summary>Layer i holds the states that have decided on i things.</summary>
    private sealed class Layer(Knapsack problem) : ILayer<Move>
    {
        private Move[] states = [new(0, 0, 0, problem.Capacity, 0)];
        private int next;

        public long BytesPerState => 100;

        public (int State, long Cost)? Finished => next == problem.Things.Length ? (0, states[0].Cost) : null;

        public bool Expand(MoveList<Move> moves, int width, Turn turn) =>
            moves.Fill(states.Length, jobSize: 64, turn, (job, from, to) =>
            {
                var (weight, value) = problem.Things[next];
                for (var state = from; state < to; state++)
                {
                    Offer(job, state, choice: 0, states[state].Room, states[state].Cost + value);
                    Offer(job, state, choice: 1, states[state].Room - weight, states[state].Cost);
                }
            });

        /// <summary>A state is needless if one that is no dearer has as much room. The cheapest comes first.</summary>
        public int? Advance(Span<Move> moves, Turn turn)
        {
            moves.Sort((x, y) => (x.Cost, y.Room).CompareTo((y.Cost, x.Room)));
            var kept = 0;
            foreach (var move in moves)
            {
                if (kept == 0 || move.Room > moves[kept - 1].Room)
                {
                    moves[kept++] = move;
                }
            }

            states = moves[..kept].ToArray();
            next++;
            return kept;
        }

        private void Offer(MoveList<Move>.Job job, int state, long choice, int room, int cost)
        {
            job.Work += 1000;
            if (room >= 0)
            {
                var total = cost + problem.LeftBehind(next + 1, room);
                job.Offer(new(total, state, choice, room, cost), total);
            }
        }
    }
}
