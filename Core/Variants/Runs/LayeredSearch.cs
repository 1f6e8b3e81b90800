using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>What a pass of the search found.</summary>
/// <param name="Choices">The colors of a schedule within the limit, or of its beginning; null if it found none.</param>
/// <param name="LowerBound">No schedule costs less.</param>
/// <param name="OutOfMemory">Whether the memory limit, and not the width asked for, cut a layer.</param>
internal sealed record Finding(ImmutableArray<int>? Choices, int LowerBound, bool OutOfMemory);

/// <summary>
/// One pass of the layered search for a schedule of at most so many runs, as scratch that can pause between layers.
/// Layer g holds the states reached with g runs.
/// </summary>
/// <remarks>
/// Invariant: if the optimum is within the limit, then some state of the layer, or some state that was cut for lack
/// of width, lies on an optimal schedule. Forced moves, dominance and the bound on the runs to come each preserve that.
/// </remarks>
internal sealed class LayeredSearch
{
    private readonly Transition transition;
    private readonly RunGuide? guide;
    private readonly int width;
    private readonly long maxBytes;
    private readonly Workers workers;
    private readonly Budget budget;
    private readonly Columns columns;
    private readonly Moves moves;
    private readonly Dominance dominance;
    private readonly Trail trail = new();
    private HeadRows layer = new();
    private HeadRows spare = new();
    private int runs;
    private bool outOfMemory;

    // What a schedule costs at least, if it is beyond the limit or leads through a state that was cut.
    private int elsewhere;

    public LayeredSearch(
        Transition transition,
        RunGuide? guide,
        int limit,
        int width,
        long maxBytes,
        Workers workers,
        Budget budget
    )
    {
        this.transition = transition;
        this.guide = guide;
        this.width = width;
        this.maxBytes = maxBytes;
        this.workers = workers;
        this.budget = budget;
        columns = new Columns(transition);
        moves = new Moves(transition, guide, workers, budget);
        dominance = new Dominance(workers, budget);
        Limit = limit;
        elsewhere = limit + 1;

        // Layer 0 holds the start alone. Without a guide, each color's chain counts as one run.
        var chains = guide is null
            ? (long)transition.Instance.ColorCount * RunPaths.Scale
            : transition.FirstHeads().Sum(guide.Chain);
        layer.Reset(1, HeadRows.CellsPerVector);
        layer.Row(0).Clear();
        layer.Note(0) = (chains, Trail.Start);
    }

    public int Limit { get; }

    /// <summary>The output position of some state of the layer.</summary>
    public int Position => layer.Position(0);

    /// <summary>Whether nothing within the limit has been cut so far.</summary>
    public bool IsExact => elsewhere > Limit;

    /// <summary>What a pass that will not be finished has to show: the choices up to its furthest state.</summary>
    public Finding Abandon()
    {
        var furthest = Enumerable.Range(0, layer.Count).MaxBy(layer.Position);
        return new Finding(trail.ChoicesTo(layer.Note(furthest).Trail), LowerBound: 0, outOfMemory);
    }

    /// <summary>
    /// Goes on until the pass ends, or gives null once it has done so much work, the budget is spent, or it is
    /// cancelled.
    /// </summary>
    public Finding? Resume(long work = long.MaxValue)
    {
        var start = budget.Spent;
        while (!budget.IsSpent && budget.Spent - start < work && !workers.Stopped)
        {
            if (Step() is { } finding)
            {
                return finding;
            }
        }

        return null;
    }

    /// <summary>Goes from one layer to the next. Null unless that ends the pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Finding? Step()
    {
        runs++;
        if (runs > Limit)
        {
            return NothingFound();
        }

        if (columns.Rearrange(layer, spare))
        {
            SwapLayers();
            budget.Spend(((4L * layer.Count) + 20) * layer.Stride);
        }

        var fitting = WidthThatFits();
        var allowedToCome = (long)(Limit - runs) * RunPaths.Scale;
        budget.Spend(400);
        if (!moves.Choose(layer, columns.Count, allowedToCome, fitting))
        {
            return null;
        }

        if (moves.BestCut is { } rank)
        {
            // The least bound of any state cut caps what the pass proves. Without a guide a rank is no bound.
            var runsToCome = guide is null ? 0 : RunPaths.RoundUp(rank);
            elsewhere = Math.Min(elsewhere, runs + runsToCome);
            outOfMemory |= fitting < width;
        }

        spare.Reset(moves.Count, layer.Stride);
        for (var index = 0; index < moves.Count; index++)
        {
            ref readonly var move = ref moves[index];
            if (move.Position == transition.Instance.ItemCount)
            {
                // By the invariant, a cheaper schedule would have ended in an earlier layer, unless it was cut.
                var lowerBound = Math.Min(runs, elsewhere);
                return new Finding(trail.ChoicesTo(Extend(move)), lowerBound, outOfMemory);
            }

            var row = spare.Row(index);
            layer.Row(move.State).CopyTo(row);
            row[HeadRows.PositionColumn] = move.Position;
            row[move.Column] = move.Head;
        }

        if (moves.Count == 0)
        {
            return NothingFound();
        }

        if (dominance.Mark(spare, columns.Count))
        {
            KeepUndominated();
        }

        return null;
    }

    private Finding NothingFound() => new(Choices: null, LowerBound: elsewhere, outOfMemory);

    private void SwapLayers() => (layer, spare) = (spare, layer);

    /// <summary>The width asked for, or less if the memory limit demands it.</summary>
    private int WidthThatFits()
    {
        // A state may have a move for each column, held twice; then come its rows, its bits and its trail.
        var bytesPerState = (40L * layer.Stride) + (transition.Instance.Slots / 4) + 300;
        var usableBytes = Math.Min(maxBytes, 8L * int.MaxValue);
        return (int)Math.Clamp(usableBytes / bytesPerState, 1, width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepUndominated()
    {
        var kept = 0;
        for (var index = 0; index < moves.Count; index++)
        {
            if (!dominance.IsDominated(index))
            {
                spare.Row(index).CopyTo(spare.Row(kept));
                ref readonly var move = ref moves[index];
                spare.Note(kept) = (moves.ChainsAfter(layer, move), Extend(move));
                kept++;
            }
        }

        budget.Spend(moves.Count * (20L + layer.Stride));
        spare.Truncate(kept);
        SwapLayers();
        trail.Prune(layer);
    }

    /// <summary>Adds a move to the trail of its state, and returns the new node.</summary>
    private int Extend(in Move move) => trail.Add(layer.Note(move.State).Trail, columns.ColorOf(move.Column));
}
