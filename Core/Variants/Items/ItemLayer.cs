using System.Numerics;
using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// The general layer: layer t holds the states that have served t items, and a state names the items that wait, their
/// lanes and each server's run. That is slower than counting items, so it is for what counts cannot tell.
/// </summary>
internal sealed class ItemLayer(ItemProblem problem, ItemGuide guide) : IRewindable<ItemMove>
{
    private const int JobSize = 64;
    private const int SetbackInChanges = 8;
    private const int None = -1;

    // A new state is compared with at most so many that have its key.
    private const int MostRivals = 48;

    private readonly ItemRows rows = new(problem);
    private int[] cells = new ItemRows(problem).Start();
    private int[] spareCells = [];
    private long[] costs = [0];
    private int count = 1;

    // While a layer is made: an open hash table with the newest state of each key, and for each state the one before.
    private int[] table = [];
    private int[] earlier = [];

    // A state has its row in four layers, and its moves, held twice and ranked.
    public long BytesPerState => 200 + (20L * rows.Length) + (80L * MovesPerState);

    public int Progress { get; private set; }

    public int Lookback => 32 + (2 * problem.Instance.Slots);

    public long Setback => SetbackInChanges * problem.Costs.Dearest;

    public (int State, long Cost)? Finished =>
        Progress == problem.Instance.ItemCount
            ? Enumerable.Range(0, count).Select(state => (State: state, Cost: costs[state])).MinBy(end => end.Cost)
            : null;

    private long MovesPerState =>
        (long)Math.Min(problem.Instance.ColorCount, problem.Instance.Slots)
        * problem.ServerCount
        * (1 + (problem.Lanes.Count / 3));

    public IRewindable<ItemMove> Copy() =>
        new ItemLayer(problem, guide)
        {
            cells = cells[..(count * rows.Length)],
            costs = costs[..count],
            count = count,
            Progress = Progress,
        };

    public bool Expand(MoveList<ItemMove> moves, int width, Turn turn)
    {
        turn.Budget.Spend(200 + (count * (guide.ToCome.WorkPerGroup + (5L * rows.Length) + (10 * MovesPerState))));
        return guide.ToCome.MoveTo(Progress, turn) && moves.Fill(count, JobSize, turn, Offer);
    }

    /// <summary>
    /// Of two states with the same key, one is needless if the other is no dearer and its lanes are as free.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Advance(Span<ItemMove> moves, Turn turn)
    {
        var mask = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * moves.Length) + 1) - 1;
        table = table.WithRoomFor(mask + 1);
        Array.Fill(table, None, 0, mask + 1);
        earlier = earlier.WithRoomFor(moves.Length);
        spareCells = spareCells.WithRoomFor(moves.Length * rows.Length);
        var kept = 0;
        foreach (var move in moves)
        {
            var row = Row(spareCells, kept);
            Row(cells, move.State).CopyTo(row);
            rows.Make(move, row, Progress);
            ref var newest = ref NewestWithKey(rows.Key(row), mask);
            if (!MeetsItsMatch(move, row, newest, moves))
            {
                moves[kept] = move;
                earlier[kept] = newest;
                newest = kept;
                kept++;
            }
        }

        turn.Budget.Spend(moves.Length * (60 + (5L * rows.Length)));
        (cells, spareCells) = (spareCells, cells);
        costs = costs.WithRoomFor(kept);
        for (var state = 0; state < kept; state++)
        {
            costs[state] = moves[state].Cost;
        }

        count = kept;
        Progress++;
        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int NewestWithKey(ReadOnlySpan<int> key, int mask)
    {
        var slot = HashOf(key) & mask;
        while (table[slot] != None && !rows.Key(Row(spareCells, table[slot])).SequenceEqual(key))
        {
            slot = (slot + 1) & mask;
        }

        return ref table[slot];
    }

    /// <summary>
    /// Whether a rival makes the new state needless, or is made needless by it and gives up its place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MeetsItsMatch(in ItemMove move, Span<int> row, int rival, Span<ItemMove> kept)
    {
        for (var tried = 0; rival != None && tried < MostRivals; tried++)
        {
            var other = Row(spareCells, rival);
            if (kept[rival].Cost <= move.Cost && LaneSlots.AreAsFree(rows.Barred(other), rows.Barred(row)))
            {
                return true;
            }

            if (move.Cost <= kept[rival].Cost && LaneSlots.AreAsFree(rows.Barred(row), rows.Barred(other)))
            {
                row.CopyTo(other);
                kept[rival] = move;
                return true;
            }

            rival = earlier[rival];
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashOf(ReadOnlySpan<int> row)
    {
        var hash = 0UL;
        foreach (var cell in row)
        {
            hash = unchecked((hash + (uint)cell) * 0x9E3779B97F4A7C15);
        }

        return (int)(hash >> 33);
    }

    private Span<int> Row(int[] layer, int state) => layer.AsSpan(state * rows.Length, rows.Length);

    private void Offer(MoveList<ItemMove>.Job job, int from, int to)
    {
        var scratch = job.Scratch(() => new ItemMoves(problem, rows, guide, job));
        for (var state = from; state < to; state++)
        {
            scratch.OfferFrom(state, Row(cells, state), costs[state], Progress);
        }
    }
}
