using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SortingBuffer.Variants;

/// <summary>One item served from a state of a <see cref="RuledLayer"/>.</summary>
/// <param name="Rank">The cost afterwards, and the <see cref="CostToCome"/> from there. Lower is better.</param>
/// <param name="Cost">The cost afterwards.</param>
/// <param name="Group">The group that it starts from.</param>
/// <param name="State">The state of that group.</param>
/// <param name="Color">The color served.</param>
/// <param name="RunLength">The length of the run afterwards.</param>
internal readonly record struct RuledMove(long Rank, long Cost, int Group, int State, int Color, int RunLength)
    : IRanked;

/// <summary>Scratch for the search under rules: the moves out of a layer that no other move makes needless.</summary>
internal sealed class RuledMoves(Timetable timetable, CostToCome toCome, long limit, Workers workers, Budget budget)
{
    private const int JobSize = 256;

    private readonly List<Job> jobs = [];
    private RuledMove[] moves = [];
    private long[] ranks = [];
    private int count;

    public ReadOnlySpan<RuledMove> Chosen => moves.AsSpan(0, count);

    /// <summary>
    /// What a schedule costs at least if it makes a move that was over the limit; forbidden if none was.
    /// </summary>
    public long LeastOverLimit { get; private set; } = TickCosts.Forbidden;

    /// <summary>The best rank that was given up for lack of width, in any layer; forbidden if none was.</summary>
    public long BestCut { get; private set; } = TickCosts.Forbidden;

    /// <summary>The best rank of the last layer's moves; forbidden if there were none.</summary>
    public long BestRank { get; private set; }

    /// <summary>
    /// Keeps the best moves within the limit, and those that follow the known schedule. False if cancelled.
    /// </summary>
    public bool Choose(RuledLayer layer, int width, int knownColor)
    {
        var jobCount = (layer.GroupCount + JobSize - 1) / JobSize;
        while (jobs.Count < jobCount)
        {
            jobs.Add(new(timetable, toCome, limit));
        }

        if (
            !workers.Run(jobCount, job =>
                jobs[job].Expand(layer, job * JobSize, Math.Min(layer.GroupCount, (job + 1) * JobSize))
            )
        )
        {
            return false;
        }

        Gather(CollectionsMarshal.AsSpan(jobs)[..jobCount]);
        budget.Spend(200 + ((long)toCome.WorkPerGroup * layer.GroupCount) + (30L * layer.Count) + (20L * count));
        BestRank = TickCosts.Forbidden;
        foreach (ref readonly var move in Chosen)
        {
            BestRank = Math.Min(BestRank, move.Rank);
        }

        if (count > width)
        {
            foreach (ref var move in moves.AsSpan(0, count))
            {
                if (move.Group == layer.KnownGroup && move.Color == knownColor)
                {
                    // Only the first is sure to stay, so that no move that is cut has lost its true rank.
                    move = move with { Rank = -TickCosts.Forbidden };
                    break;
                }
            }

            ranks = ranks.WithRoomFor(count);
            BestCut = Math.Min(BestCut, Selection.KeepBest(moves.AsSpan(0, count), width, ranks));
            count = width;
        }

        return true;
    }

    private void Gather(ReadOnlySpan<Job> done)
    {
        var total = 0;
        foreach (var job in done)
        {
            total += job.Found.Count;
        }

        moves = moves.WithRoomFor(total);
        count = 0;
        foreach (var job in done)
        {
            job.Found.CopyTo(moves, count);
            count += job.Found.Count;
            LeastOverLimit = Math.Min(LeastOverLimit, job.LeastOverLimit);
        }
    }

    /// <summary>One thread's scratch for some groups.</summary>
    private sealed class Job(Timetable timetable, CostToCome toCome, long limit)
    {
        private const int Anyone = -1;

        private readonly long[] waiting = new long[timetable.Instance.ColorCount];
        private readonly int[] ready = new int[timetable.Instance.ColorCount];
        private readonly List<RuledMove> rivals = [];

        public List<RuledMove> Found { get; } = [];

        public long LeastOverLimit { get; private set; } = TickCosts.Forbidden;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Expand(RuledLayer layer, int fromGroup, int toGroup)
        {
            Found.Clear();
            for (var group = fromGroup; group < toGroup; group++)
            {
                ExpandGroup(layer, group);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void ExpandGroup(RuledLayer layer, int group)
        {
            var heads = layer.Heads(group);
            var position = layer.Position;
            var first = timetable.First.AsSpan();
            var allWaiting = 0L;
            var readyCount = 0;
            var due = Anyone;
            for (var color = 0; color < heads.Length; color++)
            {
                var rest = toCome.Waiting(color, heads[color], position + 1);
                if (TickCosts.IsForbidden(rest))
                {
                    // A color that cannot wait must go now, and two cannot.
                    if (due != Anyone)
                    {
                        return;
                    }

                    due = color;
                    rest = 0;
                }

                waiting[color] = rest;
                allWaiting += rest;
                ready[readyCount] = color;
                readyCount += Branchless.OneIf(first[heads[color]] <= position);
            }

            var latestDeadline = toCome.LatestDeadline(heads, position);
            foreach (var color in ready.AsSpan(0, readyCount))
            {
                if ((due == Anyone || due == color) && timetable.Last[heads[color]] <= latestDeadline)
                {
                    AddMoves(layer, group, color, allWaiting - waiting[color]);
                }
            }
        }

        /// <summary>
        /// The moves that serve one color: the cheapest that begins a run, and those that go on with one.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddMoves(RuledLayer layer, int group, int color, long others)
        {
            var heads = layer.Heads(group);
            var leastCost = TickCosts.Forbidden;
            var cheapest = RuledLayer.None;
            rivals.Clear();
            for (var index = layer.FirstStateOf(group); index != RuledLayer.None; index = layer[index].NextInGroup)
            {
                ref readonly var state = ref layer[index];
                var cost = state.Cost + timetable.CostOfItem(state.LastColor, state.RunLength, color);
                if (state.LastColor == color)
                {
                    rivals.Add(new(Rank: 0, cost, group, index, color, timetable.LengthAfter(state.RunLength)));
                }
                else if (cost < leastCost && !MustGoOn(state, heads, layer.Position))
                {
                    leastCost = cost;
                    cheapest = index;
                }
            }

            var beginning = new RuledMove(Rank: 0, leastCost, group, cheapest, color, RunLength: 1);
            if (rivals.Count == 0)
            {
                Offer(beginning, heads[color], layer.Position, others);
                return;
            }

            rivals.Add(beginning);
            var all = CollectionsMarshal.AsSpan(rivals);
            for (var index = 0; index < all.Length; index++)
            {
                if (!IsNeedless(all, index))
                {
                    Offer(all[index], heads[color], layer.Position, others);
                }
            }
        }

        /// <summary>See <see cref="Timetable.FillsBatches"/> for the reason.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool MustGoOn(in RuledState state, ReadOnlySpan<int> heads, int position) =>
            timetable.FillsBatches
            && state.LastColor != Timetable.NoColor
            && timetable.First[heads[state.LastColor]] <= position
            && timetable.RoomAfter(state.RunLength) > 0;

        /// <summary>
        /// Whether another move is at least as good. Of moves that are equally good, the first stays.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool IsNeedless(ReadOnlySpan<RuledMove> all, int index)
        {
            for (var other = 0; other < all.Length; other++)
            {
                if (
                    other != index
                    && IsAsGood(all[other], all[index])
                    && (other < index || !IsAsGood(all[index], all[other]))
                )
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>
        /// Both lead to the same heads and color. A run that is no longer can take whatever the other can. With as much
        /// room in its batch it pays no more for that, and with less room at most one more set-up.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool IsAsGood(in RuledMove move, in RuledMove other)
        {
            var isNoLonger = move.RunLength <= other.RunLength || timetable.Instance.Rules.RunLimit is null;
            var hasLessRoom = timetable.RoomAfter(move.RunLength) < timetable.RoomAfter(other.RunLength);
            var risk = hasLessRoom ? timetable.Costs.SetUp(move.Color) : 0;
            return isNoLonger && move.Cost + risk <= other.Cost;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Offer(in RuledMove move, int head, int position, long others)
        {
            if (TickCosts.IsForbidden(move.Cost))
            {
                return;
            }

            var rank = move.Cost + others + toCome.Running(move.Color, head, position, move.RunLength);
            if (TickCosts.IsForbidden(rank))
            {
                return;
            }

            var leastTotal = toCome.IsBound ? rank : move.Cost;
            if (leastTotal > limit)
            {
                LeastOverLimit = Math.Min(LeastOverLimit, leastTotal);
                return;
            }

            Found.Add(move with { Rank = rank });
        }
    }
}
