using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that bounds the suffix of a cut. It does not know what was served before the cut. But from there on a state
/// remembers it, so unlike the shortest path it can neither serve an item twice nor skip one.
/// </summary>
/// <remarks>
/// A state's rank is its surplus so far, its debts, and the bound of the next cut. Invariant: every schedule goes
/// through a state that waits in a layer, or its suffix is at least the limit.
/// </remarks>
internal sealed class SuffixSearch
{
    private const int MostItemsBeforeCut = 64;

    // The rows of the marks may take this part of the memory.
    private const int RowShare = 4;

    private readonly Surpluses surpluses;
    private readonly Suffixes suffixes;
    private readonly Timetable timetable;
    private readonly Marks marks;
    private readonly int colorCount;
    private readonly long maxBytes;

    // By position, the states in which an arc has just ended there: the marks and then the last color, with their
    // ranks.
    private readonly RowTable?[] layers;
    private readonly Stack<RowTable> spares = new();
    private readonly int[] child;
    private long[] ranks = [];

    // The arcs out of the layer, listed when a mark first needs them. By mark: where they are, and in which layer.
    private readonly List<Arc> arcs = [];
    private readonly (int From, int To, int Layer)[] arcsOfMark;
    private int layerNumber;

    private long limit;
    private SuffixEnd limitedBy;
    private int horizon;
    private int furthest;
    private long work;
    private long tableBytes;

    public SuffixSearch(Surpluses surpluses, Suffixes suffixes, long maxBytes)
    {
        this.maxBytes = maxBytes;
        this.surpluses = surpluses;
        this.suffixes = suffixes;
        timetable = surpluses.Timetable;
        marks = new(surpluses);
        colorCount = timetable.Instance.ColorCount;
        layers = new RowTable?[surpluses.To - surpluses.From];
        child = new int[colorCount + 1];
        arcsOfMark = new (int, int, int)[marks.Count];
    }

    /// <summary>
    /// Searches from the next cut. Null if the budget ends or it is cancelled, and then this is used up.
    /// </summary>
    public SuffixFinding? Run(Turn turn)
    {
        var cut = suffixes.NextPosition;
        var highest = surpluses.Never / 4;
        limit = Math.Min(suffixes.NextBound + suffixes.Stride, highest);
        limitedBy = limit < highest ? SuffixEnd.Stride : SuffixEnd.Exact;
        furthest = cut;
        marks.StartAt(cut, givesCredit: cut > surpluses.From);
        MoveTo(cut);
        for (var color = 0; color < colorCount; color++)
        {
            CrossCut(cut, color, turn.Cancellation);
        }

        for (var position = cut; position <= furthest; position++)
        {
            var workBefore = marks.Work;
            MoveTo(position);
            ExpandLayer(position);
            turn.Budget.Spend(20 + work + (4 * (marks.Work - workBefore)));
            work = 0;
            if (turn.Budget.IsSpent || turn.Workers.Stopped)
            {
                return null;
            }

            if (tableBytes > maxBytes)
            {
                return new(Bound: 0, SuffixEnd.Memory);
            }
        }

        return new(limit, limitedBy);
    }

    /// <summary>
    /// The marks have a row for each position that an arc reaches, so a very long arc ends the search.
    /// </summary>
    private void MoveTo(int position)
    {
        marks.MoveTo(position);
        var mostRows = 1 + (maxBytes / RowShare / marks.BytesPerRow);
        horizon = (int)Math.Min(position + mostRows, surpluses.To);
    }

    /// <summary>Starts with each arc of a color that holds the cut's position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CrossCut(int cut, int color, CancellationToken cancellation)
    {
        // An arc that starts sooner than this belongs to the stretch before, or is too long to be worth looking at. It
        // is taken to be free, so its part from the position before stands for it.
        var earliest = Math.Max(surpluses.From, cut - MostItemsBeforeCut);
        for (var start = cut; start >= Math.Max(0, earliest - 1) && cut - start < timetable.LongestArc; start--)
        {
            var (first, last) = timetable.HeadsBetween(color, start, start + 1);
            for (var head = first; head < last && !cancellation.IsCancellationRequested; head++)
            {
                var isFree = start < earliest;
                var credit = isFree || cut == surpluses.From ? 0 : surpluses.Debt(color, head, start);
                for (var arc = new Run(start, head, head); surpluses.CanGoOn(arc); work += 4)
                {
                    arc = arc with { To = arc.To + 1 };
                    if (arc.End > cut && credit < surpluses.Never)
                    {
                        var debt = surpluses.Debt(color, arc.To, arc.End);
                        var charge = isFree ? 0 : surpluses.OfArc(color, arc) + debt - credit;
                        StartWith(color, arc, debt < surpluses.Never ? charge : debt);
                    }
                }
            }
        }
    }

    /// <summary>Adds the state after a first arc, which is charged so much with its color's debt.</summary>
    private void StartWith(int color, Run arc, long charge)
    {
        var rank = charge + suffixes.After(arc.End);
        if (rank >= limit || Finishes(arc.End, rank))
        {
            return;
        }

        for (var other = 0; other < colorCount; other++)
        {
            child[other] = Marks.Unknown(other);
        }

        var row = marks.At(arc.End);
        rank += row.DebtOf(child.AsSpan(0, colorCount)) - row.Debts[Marks.Unknown(color)];
        child[color] = marks.Of(color, arc.To);
        child[colorCount] = color;
        AddChild(arc.End, rank, marks.TallyOf(child.AsSpan(0, colorCount), row));
    }

    private void ExpandLayer(int position)
    {
        if (layers[position - surpluses.From] is not { } layer)
        {
            return;
        }

        CutToWidth(layer);
        arcs.Clear();
        layerNumber++;
        for (var state = 0; state < layer.Count; state++)
        {
            if (layer.Value(state) < limit)
            {
                Expand(layer.Row(state), layer.Value(state), position);
            }
        }

        layer.Clear();
        spares.Push(layer);
        layers[position - surpluses.From] = null;
    }

    /// <summary>Lowers the limit to the best rank for which the width has no room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutToWidth(RowTable layer)
    {
        ranks = ranks.WithRoomFor(layer.Count);
        var count = 0;
        for (var state = 0; state < layer.Count; state++)
        {
            ranks[count] = layer.Value(state);
            count += Branchless.OneIf(ranks[count] < limit);
        }

        work += 3 * layer.Count;
        if (count > suffixes.Width)
        {
            limit = Selection.NthSmallest(ranks.AsSpan(0, count), suffixes.Width).Value;
            limitedBy = SuffixEnd.Width;
        }
    }

    /// <summary>Tries each arc after a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(ReadOnlySpan<int> state, long rank, int position)
    {
        var own = state[..colorCount];
        var lastColor = state[colorCount];
        var here = marks.At(position);
        var debts = here.DebtOf(own);
        var tally = marks.TallyOf(own, here);
        state.CopyTo(child);
        work += 6 * colorCount;
        for (var color = 0; color < own.Length; color++)
        {
            var choices = ArcsOf(color, own[color], position);
            if (choices.IsEmpty || rank + choices[0].Regret >= limit)
            {
                continue;
            }

            var changed = rank + surpluses.OfChange(position, lastColor, color);
            var otherDebts = debts - here.Debts[own[color]];
            var otherMarks = tally - marks.TallyOf(color, own[color], here);
            child[colorCount] = color;
            foreach (ref readonly var arc in choices)
            {
                // The other colors' debts only grow during the arc, so those of this position rule out most at a
                // glance.
                var atLeast = changed + arc.Regret;
                if (atLeast >= limit || Finishes(arc.End, atLeast))
                {
                    break;
                }

                var after = otherMarks + marks.TallyOf(color, arc.Mark, here);
                if (!after.AddsUpTo(arc.End))
                {
                    continue;
                }

                var there = marks.At(arc.End);
                var growth = there.DebtOf(own) - there.Debts[own[color]] - otherDebts;
                child[color] = arc.Mark;
                work += 10 + colorCount;
                AddChild(arc.End, atLeast + growth, after);
            }

            child[color] = own[color];
        }
    }

    /// <summary>
    /// Whether an arc reaches the horizon. Its rank, which is below the limit, is then the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Finishes(int end, long rank)
    {
        if (end < horizon)
        {
            return false;
        }

        limit = rank;
        limitedBy = SuffixEnd.Exact;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddChild(int end, long rank, Tally tally)
    {
        if (rank >= limit || !tally.AddsUpTo(end))
        {
            return;
        }

        var layer = layers[end - surpluses.From] ??= spares.TryPop(out var spare) ? spare : new(child.Length);
        var countBefore = layer.Count;
        tableBytes += layer.KeepLeast(child, unchecked(tally.Hash + child[colorCount]), rank);
        furthest = Math.Max(furthest, end);
        work += 25 + colorCount;

        // A layer that is too wide already will be cut anyway, and the lower limit saves work until then.
        if (layer.Count > countBefore && countBefore % suffixes.Width == 0 && countBefore > 0)
        {
            CutToWidth(layer);
        }
    }

    /// <summary>The arcs that start with a mark at a position, in rising order of regret.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Arc> ArcsOf(int color, int mark, int position)
    {
        ref var listed = ref arcsOfMark[mark];
        if (listed.Layer != layerNumber)
        {
            var from = arcs.Count;
            ListArcs(color, mark, position);
            listed = (from, arcs.Count, layerNumber);
        }

        return CollectionsMarshal.AsSpan(arcs)[listed.From..listed.To];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListArcs(int color, int mark, int position)
    {
        var from = arcs.Count;
        var before = marks.At(position).Debts[mark] + suffixes.After(position);
        var (first, last) = marks.HeadsOf(color, mark);
        for (var head = last; head >= first && timetable.Last[head] >= position; head--)
        {
            var credit = mark == Marks.Unknown(color) ? marks.Credit(color, head) : 0;
            for (var run = new Run(position, head, head); surpluses.CanGoOn(run); work += 10)
            {
                run = run with { To = run.To + 1 };
                var after = surpluses.Debt(color, run.To, run.End) + suffixes.After(run.End);
                var regret = surpluses.OfArc(color, run) - credit + after - before;
                if (regret < limit)
                {
                    arcs.Add(new(regret, marks.Of(color, run.To), run.End));
                }
            }
        }

        CollectionsMarshal.AsSpan(arcs)[from..].Sort();
    }

    /// <summary>What an arc adds to a rank at least, its color's mark afterwards, and where it ends.</summary>
    private readonly record struct Arc(long Regret, int Mark, int End) : IComparable<Arc>
    {
        public int CompareTo(Arc other) => (Regret, Mark, End).CompareTo((other.Regret, other.Mark, other.End));
    }
}
