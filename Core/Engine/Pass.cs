using System.Runtime.CompilerServices;

namespace SortingBuffer.Engine;

/// <summary>
/// One search for a plan within a limit, layer by layer, as scratch that can pause. With a width it is a <i>beam</i>,
/// and without one it is exact.
/// </summary>
/// <remarks>
/// Invariant: an optimal plan goes through a state of the layer, or makes a move that was over the limit or was cut.
/// So the optimum is at least the least of what those three allow.
/// </remarks>
internal sealed class Pass<TMove>(ILayer<TMove> start, PassLimits limits) : IPass
    where TMove : struct, IMove
{
    // After a dead end a beam goes back and tries wider, up to so many times as wide.
    private const int MostWidening = 1024;
    private const int MostWideningAfterSetback = 64;

    private readonly MoveList<TMove> moves = new(limits.Limit);
    private readonly Trail trail = new();
    private ILayer<TMove> layer = start;

    // Up to two copies of earlier layers, the older first.
    private readonly List<(IRewindable<TMove> Layer, int Depth)> copies = [];
    private int depth;
    private int widening = 1;
    private long bestRankBefore = Ticks.Forbidden / 2;
    private int deepest;
    private bool outOfMemory;

    public PassLimits Limits => limits;

    public int Progress => layer.Progress;

    public bool WasCut => !Ticks.IsForbidden(moves.BestCut);

    /// <summary>The most states that the memory limit allows a layer.</summary>
    private int Fitting => (int)Math.Max(1, Math.Min(limits.MaxBytes, 4L * int.MaxValue) / layer.BytesPerState);

    public Finding? Resume(Turn turn)
    {
        while (turn.GoesOn)
        {
            if (layer.Finished is var (state, cost))
            {
                return Found(trail.ChoicesTo(state, depth), cost);
            }

            KeepCopy();
            var wanted = (long)limits.Width * widening;
            var width = (int)Math.Min(wanted, Fitting);
            if (!layer.Expand(moves, width, turn))
            {
                return null;
            }

            outOfMemory |= moves.Count > width && width < wanted;
            moves.Cut(width, turn.Budget);
            if (WentBackFromDeadEnd())
            {
                continue;
            }

            if (moves.Count == 0)
            {
                return Found(choices: null, Ticks.Forbidden);
            }

            if (layer.Advance(moves.All, turn) is { } count)
            {
                trail.Follow<TMove>(moves.All[..count], depth);
                depth++;
            }
        }

        return null;
    }

    public Finding GiveUp() => Found(layer.Fallback is { } state ? trail.ChoicesTo(state, depth) : null, cost: 0);

    private Finding Found(ImmutableArray<long>? choices, long cost)
    {
        var elsewhere = Math.Min(moves.LeastOverLimit, moves.BestCut);
        return new(choices, Math.Min(cost, elsewhere), Math.Max(deepest, depth), WasCut, outOfMemory);
    }

    /// <summary>
    /// Whenever a beam has come far enough beyond its last copy, it makes another and is narrow again.
    /// </summary>
    private void KeepCopy()
    {
        if (layer is not IRewindable<TMove> rewindable || limits.Width >= Fitting || depth < deepest)
        {
            return;
        }

        deepest = depth;
        if (copies.Count == 0 || depth - copies[^1].Depth >= rewindable.Lookback)
        {
            copies.Add((rewindable.Copy(), depth));
            copies.RemoveRange(0, Math.Max(0, copies.Count - Trail.MostCopies));
            trail.KeepCopy();
            widening = 1;
        }
    }

    /// <summary>
    /// A beam has met a dead end if it has no move left, or only far worse ones. One that has met its limit or has cut
    /// nothing has not.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool WentBackFromDeadEnd()
    {
        if (copies.Count == 0)
        {
            return false;
        }

        var (copy, depthOfCopy) = copies[0];
        var bestRank = moves.BestRank();
        var isSetback = bestRank - bestRankBefore > copy.Setback;
        var mayBeLimit = moves.Count == 0 && !Ticks.IsForbidden(moves.LeastOverLimit);
        var mostWidening = moves.Count == 0 ? MostWidening : MostWideningAfterSetback;
        var canWiden = widening < mostWidening && (long)limits.Width * widening < Fitting;
        bestRankBefore = bestRank;
        if (!isSetback || mayBeLimit || !WasCut || !canWiden)
        {
            return false;
        }

        widening *= 4;
        bestRankBefore = Ticks.Forbidden / 2;
        layer = copy.Copy();
        depth = depthOfCopy;
        trail.GoBack();
        return true;
    }
}
