using System.Numerics;
using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// The general layer: layer t holds the states that have served t items, and a state names the items that wait. That
/// is slower than counting them, so it is for what counts cannot tell. A relaxation's guide ranks the states.
/// </summary>
internal sealed class ItemLayer(ItemRows rows, CostToCome toCome) : IRewindable<ItemMove>
{
    private const int JobSize = 128;
    private const int SetbackInChanges = 8;

    private int[] cells = rows.Start();
    private int[] spareCells = [];
    private long[] costs = [0];
    private int count = 1;

    // While a layer is made: an open hash table of its states, each as 1 more than its number.
    private int[] table = [];

    public long BytesPerState =>
        200 + (20L * rows.Length) + (80L * Math.Min(rows.Instance.ColorCount, rows.Instance.Slots));

    public int Progress { get; private set; }

    public int Lookback => 32 + (2 * rows.Instance.Slots);

    public long Setback => SetbackInChanges * rows.Relaxed.Costs.Dearest;

    public (int State, long Cost)? Finished =>
        Progress == rows.Instance.ItemCount
            ? Enumerable.Range(0, count).Select(state => (state, costs[state])).MinBy(end => end.Item2)
            : null;

    public IRewindable<ItemMove> Copy() =>
        new ItemLayer(rows, toCome)
        {
            cells = cells[..(count * rows.Length)],
            costs = costs[..count],
            count = count,
            Progress = Progress,
        };

    public bool Expand(MoveList<ItemMove> moves, int width, Turn turn)
    {
        turn.Budget.Spend(200 + (count * (toCome.WorkPerGroup + (8L * rows.Length))));
        return moves.Fill(count, JobSize, turn, Offer);
    }

    /// <summary>Of moves that lead to the same row, the cheapest stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Advance(Span<ItemMove> moves, Turn turn)
    {
        var mask = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * moves.Length) + 1) - 1;
        table = table.WithRoomFor(mask + 1);
        Array.Clear(table, 0, mask + 1);
        spareCells = spareCells.WithRoomFor(moves.Length * rows.Length);
        var kept = 0;
        foreach (var move in moves)
        {
            var row = Row(spareCells, kept);
            Row(cells, move.State).CopyTo(row);
            rows.Make(move, row, Progress);
            var slot = RowTable.HashOf(row) & mask;
            while (table[slot] != 0 && !Row(spareCells, table[slot] - 1).SequenceEqual(row))
            {
                slot = (slot + 1) & mask;
            }

            if (table[slot] == 0)
            {
                moves[kept] = move;
                kept++;
                table[slot] = kept;
            }
            else if (move.Cost < moves[table[slot] - 1].Cost)
            {
                moves[table[slot] - 1] = move;
            }
        }

        turn.Budget.Spend(moves.Length * (40 + (3L * rows.Length)));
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

    private Span<int> Row(int[] layer, int state) => layer.AsSpan(state * rows.Length, rows.Length);

    private void Offer(MoveList<ItemMove>.Job job, int from, int to)
    {
        var scratch = job.Scratch(() => new ItemMoves(rows, toCome, job));
        for (var state = from; state < to; state++)
        {
            scratch.OfferFrom(state, Row(cells, state), costs[state], Progress);
        }
    }
}
