using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SortingBuffer.Variants;

/// <summary>A choice from a state of a layer, and where it leads.</summary>
/// <param name="Rank">Lower is better: the guide's bound on the runs to come, or without one the items left.</param>
/// <param name="State">The state that it starts from.</param>
/// <param name="Column">The column of the color served.</param>
/// <param name="Head">That color's head afterwards.</param>
/// <param name="Position">The output position afterwards.</param>
internal readonly record struct Move(long Rank, int State, int Column, int Head, int Position) : IRanked;

/// <summary>Scratch for the search: the moves out of a layer, ranked and cut to a width.</summary>
/// <remarks>
/// The guide's bound on the runs to come from a state has three parts: one for its position, the cheapest chain of runs
/// of each color, and each chain's delay for not starting earlier. Bounds and limits are in units of
/// 1 / <see cref="RunPaths.Scale"/> of a run.
/// </remarks>
internal sealed class Moves(Transition transition, RunGuide? guide, Workers workers, Budget budget)
{
    private const int JobSize = 512;

    private readonly List<List<Move>> batches = [];
    private Move[] moves = [];
    private long[] ranks = [];

    public int Count { get; private set; }

    public ref readonly Move this[int index] => ref moves[index];

    /// <summary>
    /// The best rank that <see cref="Choose"/> gave up for lack of width, or null if it gave up none.
    /// </summary>
    public long? BestCut { get; private set; }

    /// <summary>
    /// Keeps the best moves after which the runs to come can be within a limit, in the order of their states. Without
    /// a guide all that is known of those is that each unfinished color takes one. False if cancelled.
    /// </summary>
    public bool Choose(HeadRows layer, int columns, long limit, int width)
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
            var shortlist = (int)Math.Min(2L * width, int.MaxValue);
            Cut(shortlist);
            budget.Spend(Count * (10 + (2L * columns)));
            if (!Collect(Count, (batch, from, to) => Rerank(guide, layer, columns, limit, batch, from, to)))
            {
                return false;
            }
        }

        Cut(width);
        return true;
    }

    /// <summary>Replaces the moves by what parallel jobs list, in the jobs' order. False if cancelled.</summary>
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
        var total = 0;
        foreach (var batch in filled)
        {
            total += batch.Count;
        }

        moves = moves.WithRoomFor(total);
        Count = 0;
        foreach (var batch in filled)
        {
            batch.CopyTo(moves, Count);
            Count += batch.Count;
            batch.Clear();
        }

        return true;
    }

    /// <summary>Lists the moves of some states, with a quick rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(HeadRows layer, int columns, long limit, List<Move> batch, int from, int to)
    {
        Span<int> waiting = columns <= 256 ? stackalloc int[256] : new int[columns];
        for (var state = from; state < to; state++)
        {
            var row = layer.Row(state)[..columns];
            var position = row[HeadRows.PositionColumn];
            var waitingCount = ListWaiting(row, position, waiting);
            var firstMoveOfState = batch.Count;
            var delays = guide is null ? 0 : Delays(guide, row, position);
            var charges = layer.Note(state).Chains + delays;
            foreach (var column in waiting[..waitingCount])
            {
                var run = transition.Serve(row[column], position);
                var endsColor = transition.Finishes(run);
                long runsToCome;
                long rank;
                if (guide is null)
                {
                    // Each unfinished color is charged one run.
                    runsToCome = endsColor ? charges - RunPaths.Scale : charges;
                    rank = transition.Instance.ItemCount - run.End;
                }
                else
                {
                    runsToCome = QuickBound(guide, charges, run);
                    rank = runsToCome;
                }

                // A run that ends its color has to be paid for sooner or later, and now it frees its slots soonest.
                // So it is the only choice tried: the state's earlier moves are taken back, and no later one is made.
                if (endsColor)
                {
                    CollectionsMarshal.SetCount(batch, firstMoveOfState);
                }

                if (runsToCome <= limit)
                {
                    batch.Add(new Move(rank, state, column, Head: run.To, Position: run.End));
                }

                if (endsColor)
                {
                    break;
                }
            }
        }
    }

    /// <summary>Writes the columns whose colors wait in the buffer, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListWaiting(ReadOnlySpan<int> row, int position, Span<int> waiting)
    {
        var count = 0;
        for (var column = 1; column < row.Length; column++)
        {
            waiting[count] = column;
            count += Branchless.OneIf(transition.IsWaiting(row[column], position));
        }

        return count;
    }

    /// <summary>
    /// A bound on the runs to come after a run, from the chains and delays charged before it. The other colors keep
    /// the delays that they had then, which is safe because a later start never makes a chain cheaper.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long QuickBound(RunGuide guide, long charges, Run run)
    {
        var otherColors = charges - guide.Chain(run.From) - guide.Delay(run.From, run.Start);
        return otherColors + guide.Chain(run.To) + guide.AtPosition(run.End);
    }

    /// <summary>Ranks some moves by the guide's full bound, and lists those that stay within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rerank(RunGuide guide, HeadRows layer, int columns, long limit, List<Move> batch, int from, int to)
    {
        foreach (var move in moves.AsSpan(from..to))
        {
            // The row still holds the served color's old head. Its new head has not arrived yet, so it has no delay.
            var row = layer.Row(move.State)[..columns];
            var delays = Delays(guide, row, move.Position) - guide.Delay(row[move.Column], move.Position);
            var runsToCome = guide.AtPosition(move.Position) + ChainsAfter(layer, move) + delays;
            if (runsToCome <= limit)
            {
                batch.Add(move with { Rank = runsToCome });
            }
        }
    }

    /// <summary>The sum of the colors' chains after a move. Only the served color's changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ChainsAfter(HeadRows layer, in Move move)
    {
        var chains = layer.Note(move.State).Chains;
        if (guide is null)
        {
            var endsColor = transition.Queue[move.Head] == Transition.Never;
            return endsColor ? chains - RunPaths.Scale : chains;
        }

        var oldHead = layer.Row(move.State)[move.Column];
        return chains - guide.Chain(oldHead) + guide.Chain(move.Head);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Delays(RunGuide guide, ReadOnlySpan<int> row, int position)
    {
        var sum = 0L;
        foreach (var head in row[1..])
        {
            sum += guide.Delay(head, position);
        }

        return sum;
    }

    /// <summary>Keeps so many moves of the best ranks, in their order. Of equal ranks the earlier stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(int width)
    {
        if (Count <= width)
        {
            return;
        }

        budget.Spend(8L * Count);
        ranks = ranks.WithRoomFor(Count);
        var bestCut = Selection.KeepBest(moves.AsSpan(0, Count), width, ranks);
        Count = width;
        BestCut = Math.Min(BestCut ?? long.MaxValue, bestCut);
    }
}
