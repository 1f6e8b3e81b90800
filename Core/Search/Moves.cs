using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SortingBuffer.Bounds;

namespace SortingBuffer.Search;

/// <summary>A choice from a state of a layer, and where it leads.</summary>
/// <param name="Rank">Lower is better: the guide's bound on the runs that follow, or without a guide the items left.</param>
/// <param name="State">The state that it starts from.</param>
/// <param name="Column">The column of the color served.</param>
/// <param name="Head">That color's head afterwards.</param>
/// <param name="Position">The output position afterwards.</param>
internal readonly record struct Move(long Rank, int State, int Column, int Head, int Position);

/// <summary>Scratch for the search: the moves out of a layer, ranked and cut to a width.</summary>
internal sealed class Moves(Transition transition, Guide? guide, Workers workers, Budget budget)
{
    private const int JobSize = 512;

    private readonly List<List<Move>> batches = [];
    private Move[] moves = [];
    private long[] ranks = [];

    public int Count { get; private set; }

    public ref readonly Move this[int index] => ref moves[index];

    /// <summary>The best rank that <see cref="Choose"/> gave up for lack of width, or null if it gave up none.</summary>
    public long? BestCut { get; private set; }

    /// <summary>
    /// Keeps the best moves after which the runs to come can be within a limit, in the order of their states. Without a
    /// guide all that is known of those is that each unfinished color takes one. False if cancelled.
    /// </summary>
    public bool Choose(Layer layer, int columns, long limit, int width)
    {
        BestCut = null;
        if (!Collect(layer.Count, (batch, from, to) => Expand(layer, columns, limit, batch, from, to)))
        {
            return false;
        }

        budget.Spend((12L * layer.Count * columns) + (8L * Count));
        if (guide is not null)
        {
            // The full bound takes a look-up for each color, so only the moves that a quick one favors get it.
            Cut((int)Math.Min(2L * width, int.MaxValue));
            budget.Spend(Count * (10 + (2L * columns)));
            if (!Collect(Count, (batch, from, to) => Rerank(layer, columns, limit, batch, from, to)))
            {
                return false;
            }
        }

        Cut(width);
        return true;
    }

    private bool Collect(int count, Action<List<Move>, int, int> fill)
    {
        var jobs = (count + JobSize - 1) / JobSize;
        while (batches.Count < jobs)
        {
            batches.Add([]);
        }

        if (!workers.Run(jobs, job => fill(batches[job], job * JobSize, Math.Min(count, (job + 1) * JobSize))))
        {
            return false;
        }

        var filled = CollectionsMarshal.AsSpan(batches)[..jobs];
        Count = 0;
        foreach (var batch in filled)
        {
            Count += batch.Count;
        }

        (moves, Count) = (moves.WithRoomFor(Count), 0);
        foreach (var batch in filled)
        {
            batch.CopyTo(moves, Count);
            Count += batch.Count;
            batch.Clear();
        }

        return true;
    }

    /// <summary>Lists the moves of some states. Their ranks count the other colors' delays as they were before the move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(Layer layer, int columns, long limit, List<Move> batch, int from, int to)
    {
        Span<int> waiting = columns <= 256 ? stackalloc int[256] : new int[columns];
        for (var state = from; state < to; state++)
        {
            var row = layer.Row(state)[..columns];
            var (position, first, count) = (row[0], batch.Count, 0);
            for (var column = 1; column < row.Length; column++)
            {
                waiting[count] = column;
                count += Unsafe.BitCast<bool, byte>(transition.IsWaiting(row[column], position));
            }

            var chains = layer.Note(state).Chains + (guide is null ? 0 : Delays(guide, row, position));
            foreach (var column in waiting[..count])
            {
                var run = transition.Serve(row[column], position);
                var rank = guide is null
                    ? transition.Instance.ItemCount - run.End
                    : chains
                        - guide.Chain(run.From)
                        - guide.Delay(run.From, position)
                        + guide.Chain(run.To)
                        + guide.AtPosition(run.End);

                // A run that ends its color has to be paid for sooner or later, and now it frees its slots soonest.
                var isForced = transition.Finishes(run);
                if (isForced)
                {
                    CollectionsMarshal.SetCount(batch, first);
                }

                if ((guide is null ? chains - (isForced ? PricedPaths.Scale : 0) : rank) <= limit)
                {
                    batch.Add(new(rank, state, column, run.To, run.End));
                }

                if (isForced)
                {
                    break;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rerank(Layer layer, int columns, long limit, List<Move> batch, int from, int to)
    {
        foreach (var move in moves.AsSpan(from..to))
        {
            // The new head has not arrived yet, so it has no delay.
            var row = layer.Row(move.State)[..columns];
            var rank =
                ChainsAfter(layer, move)
                + guide!.AtPosition(move.Position)
                + Delays(guide, row, move.Position)
                - guide.Delay(row[move.Column], move.Position);
            if (rank <= limit)
            {
                batch.Add(move with { Rank = rank });
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ChainsAfter(Layer layer, in Move move) =>
        layer.Note(move.State).Chains
        + (
            guide is not null ? guide.Chain(move.Head) - guide.Chain(layer.Row(move.State)[move.Column])
            : transition.Queue[move.Head] == Transition.Never ? -PricedPaths.Scale
            : 0
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Delays(Guide guide, ReadOnlySpan<int> row, int position)
    {
        var sum = 0L;
        foreach (var head in row[1..])
        {
            sum += guide.Delay(head, position);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(int width)
    {
        if (Count <= width)
        {
            return;
        }

        budget.Spend(8L * Count);
        ranks = ranks.WithRoomFor(Count);
        for (var index = 0; index < Count; index++)
        {
            ranks[index] = moves[index].Rank;
        }

        var (threshold, below) = Selection.NthSmallest(ranks.AsSpan(0, Count), width);
        var (kept, ties) = (0, width - below);
        foreach (ref readonly var move in moves.AsSpan(0, Count))
        {
            var stays = move.Rank < threshold | (move.Rank == threshold && ties-- > 0);
            moves[kept] = move;
            kept += Unsafe.BitCast<bool, byte>(stays);
        }

        (Count, BestCut) = (kept, Math.Min(BestCut ?? long.MaxValue, threshold));
    }
}
