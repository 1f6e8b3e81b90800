using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SortingBuffer.Engine;

/// <summary>
/// Scratch for a pass: the moves out of a layer. It drops those over the limit or beyond the width, and remembers the
/// best of each kind that it has dropped.
/// </summary>
internal sealed class MoveList<TMove>(long limit)
    where TMove : struct, IMove
{
    private readonly List<Job> jobs = [];
    private TMove[] moves = [];
    private long[] ranks = [];

    public int Count { get; private set; }

    public Span<TMove> All => moves.AsSpan(0, Count);

    /// <summary>What a plan costs at least if it makes a move that was over the limit; forbidden if none was.</summary>
    public long LeastOverLimit { get; private set; } = Ticks.Forbidden;

    /// <summary>The best rank that was cut, in any layer; forbidden if none was.</summary>
    public long BestCut { get; private set; } = Ticks.Forbidden;

    /// <summary>One of the moves, which stays whatever its rank.</summary>
    public TMove? Favorite { get; set; }

    /// <summary>
    /// Replaces the moves by what parallel jobs offer, in the jobs' order. Each job is given a range of the numbers
    /// below a count. False if cancelled.
    /// </summary>
    public bool Fill(int count, int jobSize, Turn turn, Action<Job, int, int> offer)
    {
        var jobCount = (count + jobSize - 1) / jobSize;
        while (jobs.Count < jobCount)
        {
            jobs.Add(new(limit));
        }

        if (!turn.Workers.Run(jobCount, job => offer(jobs[job], job * jobSize, Math.Min(count, (job + 1) * jobSize))))
        {
            return false;
        }

        var done = CollectionsMarshal.AsSpan(jobs)[..jobCount];
        var total = 0;
        foreach (var job in done)
        {
            total += job.Found.Count;
        }

        moves = moves.WithRoomFor(total);
        Count = 0;
        Favorite = null;
        foreach (var job in done)
        {
            job.Found.CopyTo(moves, Count);
            Count += job.Found.Count;
            LeastOverLimit = Math.Min(LeastOverLimit, job.LeastOverLimit);
            turn.Budget.Spend(job.Work);
            job.Found.Clear();
            job.Work = 0;
        }

        return true;
    }

    /// <summary>Keeps the first so many moves. The caller has seen to it that the others are needless.</summary>
    public void Truncate(int count) => Count = count;

    /// <summary>Keeps so many moves of the best ranks, in their order, and the favorite.</summary>
    public void Cut(int width, Budget budget)
    {
        if (Count <= width)
        {
            return;
        }

        budget.Spend(8L * Count);
        ranks = ranks.WithRoomFor(Count);
        var bestCut = Selection.KeepBest(All, width, ranks);
        BestCut = Math.Min(BestCut, bestCut);
        Count = width;
        if (Favorite is { } favorite && favorite.Rank >= bestCut && Array.IndexOf(moves, favorite, 0, Count) < 0)
        {
            moves[Count] = favorite;
            Count++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long BestRank()
    {
        var best = Ticks.Forbidden;
        foreach (ref var move in All)
        {
            best = Math.Min(best, move.Rank);
        }

        return best;
    }

    /// <summary>One thread's part of the list.</summary>
    internal sealed class Job(long limit)
    {
        private object? scratch;

        public List<TMove> Found { get; } = [];

        public long LeastOverLimit { get; private set; } = Ticks.Forbidden;

        /// <summary>Work that only the job can count, in the units of <see cref="Budget"/>.</summary>
        public long Work { get; set; }

        /// <summary>Whatever the variant needs for itself in each job. It is made once.</summary>
        public T Scratch<T>(Func<T> create)
            where T : class => (T)(scratch ??= create());

        /// <summary>Whether so many ticks are within the limit.</summary>
        public bool Admits(long leastTotal) => leastTotal <= limit;

        /// <summary>Lists a move, unless every plan that makes it is over the limit.</summary>
        /// <param name="move">The move.</param>
        /// <param name="leastTotal">No plan that makes it costs fewer ticks.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(in TMove move, long leastTotal)
        {
            if (leastTotal > limit)
            {
                LeastOverLimit = Math.Min(LeastOverLimit, leastTotal);
                return;
            }

            Found.Add(move);
        }
    }
}
