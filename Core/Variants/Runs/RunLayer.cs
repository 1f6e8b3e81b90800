using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>One run from a state.</summary>
/// <param name="Rank">With a guide, a bound on the total. Without one, the items left.</param>
/// <param name="State">The state that it starts from.</param>
/// <param name="Column">The column of the color served.</param>
/// <param name="Head">That color's head afterwards.</param>
/// <param name="Position">The output position afterwards.</param>
internal readonly record struct RunMove(long Rank, int State, int Column, int Head, int Position) : IMove
{
    public long Choice => Head;
}

/// <summary>The paper's problem for a pass: layer g holds the states reached with g runs.</summary>
/// <remarks>
/// The guide's bound on the runs to come from a state has three parts: one for its position, the cheapest chain of runs
/// of each color, and each chain's delay for not starting earlier. Without a guide, all that is known is that each
/// unfinished color takes one run, and that is its chain.
/// </remarks>
internal sealed class RunLayer : ILayer<RunMove>
{
    private const int JobSize = 512;

    private readonly Transition transition;
    private readonly RunGuide? guide;
    private readonly Columns columns;
    private readonly Dominance dominance = new();
    private HeadRows rows = new();
    private HeadRows spareRows = new();

    // By state, the sum of its colors' chains.
    private long[] chains;
    private long[] spareChains = [];
    private long paid;

    public RunLayer(Transition transition, RunGuide? guide)
    {
        this.transition = transition;
        this.guide = guide;
        columns = new(transition);
        chains = [transition.FirstHeads().Sum(ChainOf)];
        rows.Reset(count: 1, columns.Count);
        rows.Row(0).Clear();
    }

    /// <summary>With a guide, a second bound that a move must pass.</summary>
    public SuffixFloor? Floor { get; init; }

    // A state may have a move for each column, held twice; then come its rows, its bits and its trail.
    public long BytesPerState => (40L * rows.Stride) + (transition.Instance.Slots / 4) + 300;

    // A state that has served everything dominates all others, so it is alone.
    public (int State, long Cost)? Finished => Progress == transition.Instance.ItemCount ? (0, paid) : null;

    public int? Fallback => Enumerable.Range(0, rows.Count).MaxBy(rows.Position);

    /// <summary>The output position of some state.</summary>
    public int Progress => rows.Position(0);

    public bool Expand(MoveList<RunMove> moves, int width, Turn turn)
    {
        if (columns.Rearrange(rows, spareRows))
        {
            (rows, spareRows) = (spareRows, rows);
            turn.Budget.Spend(((4L * rows.Count) + 20) * rows.Stride);
        }

        if (!moves.Fill(rows.Count, JobSize, turn, OfferRuns))
        {
            return false;
        }

        turn.Budget.Spend(400 + (12L * rows.Count * columns.Count) + (8L * moves.Count));
        if (guide is null)
        {
            return true;
        }

        // The full bound takes a look-up for each color, so only the moves that a quick one favors get it.
        moves.Cut((int)Math.Min(2L * width, int.MaxValue), turn.Budget);
        turn.Budget.Spend(moves.Count * (10 + (2L * columns.Count)));
        return moves.Fill(moves.Count, JobSize, turn, (job, from, to) => Rerank(guide, moves.All[from..to], job));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Advance(Span<RunMove> moves, Turn turn)
    {
        spareRows.Reset(moves.Length, rows.Stride);
        for (var index = 0; index < moves.Length; index++)
        {
            ref readonly var move = ref moves[index];
            var row = spareRows.Row(index);
            rows.Row(move.State).CopyTo(row);
            row[HeadRows.PositionColumn] = move.Position;
            row[move.Column] = move.Head;
        }

        if (!dominance.Sift(spareRows, columns.Count, moves, turn))
        {
            return null;
        }

        spareChains = spareChains.WithRoomFor(spareRows.Count);
        for (var state = 0; state < spareRows.Count; state++)
        {
            spareChains[state] = ChainsAfter(moves[state]);
        }

        (rows, spareRows) = (spareRows, rows);
        (chains, spareChains) = (spareChains, chains);
        paid += RunPaths.Scale;
        return rows.Count;
    }

    /// <summary>Offers the runs of some states, with a quick rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferRuns(MoveList<RunMove>.Job job, int from, int to)
    {
        var columnCount = columns.Count;
        Span<int> waiting = columnCount <= 256 ? stackalloc int[256] : new int[columnCount];
        for (var state = from; state < to; state++)
        {
            var row = rows.Row(state)[..columnCount];
            var position = row[HeadRows.PositionColumn];
            var waitingCount = ListWaiting(row, position, waiting);
            var firstMoveOfState = job.Found.Count;
            var delays = guide is null ? 0 : Delays(guide, row, position);
            var charges = paid + RunPaths.Scale + chains[state] + delays;
            foreach (var column in waiting[..waitingCount])
            {
                var run = transition.Serve(row[column], position);
                var total = QuickBound(charges, run);
                var rank = guide is null ? transition.Instance.ItemCount - run.End : total;
                var move = new RunMove(rank, state, column, Head: run.To, Position: run.End);

                // A run that ends its color has to be paid for sooner or later, and now it frees its slots soonest.
                // So it is the only choice tried: the state's earlier moves are taken back, and no later one is made.
                if (transition.Finishes(run))
                {
                    CollectionsMarshal.SetCount(job.Found, firstMoveOfState);
                    job.Offer(move, total);
                    break;
                }

                job.Offer(move, total);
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
    /// A bound on the total after a run, from what was charged before it. The other colors keep the delays that they
    /// had then, which is safe because a later start never makes a chain cheaper.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long QuickBound(long charges, Run run)
    {
        var withNewChain = charges - ChainOf(run.From) + ChainOf(run.To);
        return guide is null
            ? withNewChain
            : withNewChain - guide.Delay(run.From, run.Start) + guide.AtPosition(run.End);
    }

    /// <summary>Offers some moves again, ranked by the guide's full bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rerank(RunGuide guide, ReadOnlySpan<RunMove> moves, MoveList<RunMove>.Job job)
    {
        var heads = Floor is null ? [] : job.Scratch(() => new int[transition.Instance.ColorCount]);
        foreach (var move in moves)
        {
            // The row still holds the served color's old head. Its new head has not arrived yet, so it has no delay.
            var row = rows.Row(move.State)[..columns.Count];
            var delays = Delays(guide, row, move.Position) - guide.Delay(row[move.Column], move.Position);
            var total = paid + RunPaths.Scale + guide.AtPosition(move.Position) + ChainsAfter(move) + delays;
            if (Floor is not null && job.Admits(total))
            {
                var color = columns.ColorOf(move.Column);
                columns.WriteHeads(row, heads);
                heads[color] = move.Head;
                total = Math.Max(total, paid + RunPaths.Scale + Floor.After(heads, move.Position, color));
                job.Work += 6 * heads.Length;
            }

            job.Offer(move with { Rank = total }, total);
        }
    }

    /// <summary>The sum of the colors' chains after a move. Only the served color's changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ChainsAfter(in RunMove move) =>
        chains[move.State] - ChainOf(rows.Row(move.State)[move.Column]) + ChainOf(move.Head);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ChainOf(int head) =>
        guide?.Chain(head) ?? RunPaths.Scale * Branchless.OneIf(transition.Queue[head] != Transition.Never);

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
}
