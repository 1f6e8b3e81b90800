using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>A color loaded from a state, and the color given up for it.</summary>
internal readonly record struct ServerMove(long Rank, int State, int Load, int Evict) : IMove
{
    public long Choice => Loads.Choice(Load, Evict);
}

/// <summary>
/// Several servers for an exact pass: layer g holds the states reached with g loads, in which nothing more can leave
/// for free. Serving a loaded color at once never hurts, so some optimal schedule passes only through such states.
/// </summary>
/// <remarks>
/// A row holds the position, each color's head, and for each color 1 if it is loaded or has no items left. A state with
/// at least as much in every column has served as much and has loaded whatever the other can use. So it can copy
/// whatever the other does, and <see cref="Dominance"/> holds here too.
/// </remarks>
internal sealed class ServerLayer : ILayer<ServerMove>
{
    private const int JobSize = 64;

    private readonly Transition transition;
    private readonly int serverCount;
    private readonly RentFloor? floor;
    private readonly int colorCount;
    private readonly Dominance dominance = new();
    private HeadRows rows = new();
    private HeadRows spareRows = new();
    private long paid;

    public ServerLayer(Transition transition, int serverCount, RentFloor? floor)
    {
        this.transition = transition;
        this.floor = floor;
        colorCount = transition.Instance.ColorCount;
        this.serverCount = Math.Min(serverCount, colorCount);
        rows.Reset(count: 1, ColumnCount);
        rows.Row(0).Clear();
        transition.FirstHeads().CopyTo(Heads(rows.Row(0)));
    }

    // A state has its rows and its bits, and a move for each pair of a waiting color and a server.
    public long BytesPerState =>
        300 + (16L * rows.Stride) + (16L * serverCount * Math.Min(transition.Instance.Slots, colorCount));

    public (int State, long Cost)? Finished => rows.Position(0) == transition.Instance.ItemCount ? (0, paid) : null;

    private int ColumnCount => 1 + (2 * colorCount);

    public bool Expand(MoveList<ServerMove> moves, int width, Turn turn) =>
        moves.Fill(rows.Count, JobSize, turn, Offer);

    public int? Advance(Span<ServerMove> moves, Turn turn)
    {
        spareRows.Reset(moves.Length, ColumnCount);
        var servers = new int[serverCount];
        for (var index = 0; index < moves.Length; index++)
        {
            var row = rows.Row(moves[index].State);
            Make(moves[index], row, servers.AsSpan(0, ListLoaded(row, servers)), spareRows.Row(index));
        }

        turn.Budget.Spend(400 + (moves.Length * (60L + (4 * colorCount))));
        if (!dominance.Sift(spareRows, ColumnCount, moves, turn))
        {
            return null;
        }

        (rows, spareRows) = (spareRows, rows);
        paid += RentFloor.TicksPerLoad;
        return rows.Count;
    }

    private Span<int> Heads(Span<int> row) => row.Slice(1, colorCount);

    private Span<int> IsLoaded(Span<int> row) => row.Slice(1 + colorCount, colorCount);

    /// <summary>
    /// Each waiting color, with each color to give up for it. A free server is always the best to take.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(MoveList<ServerMove>.Job job, int from, int to)
    {
        var servers = new int[serverCount];
        var child = new int[rows.Stride];
        for (var state = from; state < to; state++)
        {
            var row = rows.Row(state);
            var loaded = servers.AsSpan(0, ListLoaded(row, servers));
            ReadOnlySpan<int> evictions = loaded.Length < serverCount ? [Loads.Free] : loaded;
            for (var color = 0; color < colorCount; color++)
            {
                if (!transition.IsWaiting(Heads(row)[color], row[HeadRows.PositionColumn]))
                {
                    continue;
                }

                foreach (var evict in evictions)
                {
                    var move = new ServerMove(Rank: 0, state, color, evict);
                    var total = paid + RentFloor.TicksPerLoad;
                    if (floor is not null)
                    {
                        Make(move, row, loaded, child);
                        total += floor.TicksToCome(child[HeadRows.PositionColumn], Heads(child), IsLoaded(child));
                        job.Work += 60 + (5 * colorCount);
                    }

                    job.Offer(move with { Rank = total }, total);
                }
            }
        }
    }

    /// <summary>Writes the loaded colors that have items left, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListLoaded(Span<int> row, Span<int> loaded)
    {
        var count = 0;
        for (var color = 0; color < colorCount; color++)
        {
            if (IsLoaded(row)[color] == 1 && transition.Queue[Heads(row)[color]] != Transition.Never)
            {
                loaded[count] = color;
                count++;
            }
        }

        return count;
    }

    /// <summary>Writes the state after a load and everything that then leaves for free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Make(ServerMove move, Span<int> row, ReadOnlySpan<int> loaded, Span<int> child)
    {
        row.CopyTo(child);
        IsLoaded(child)[move.Load] = 1;
        if (move.Evict != Loads.Free)
        {
            IsLoaded(child)[move.Evict] = 0;
        }

        // One color's run may let in items of another, so the servers take turns until a whole round serves nothing.
        int positionBefore;
        do
        {
            positionBefore = child[HeadRows.PositionColumn];
            Serve(move.Load, child);
            foreach (var color in loaded)
            {
                if (color != move.Evict)
                {
                    Serve(color, child);
                }
            }
        } while (child[HeadRows.PositionColumn] > positionBefore);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Serve(int color, Span<int> row)
    {
        var run = transition.Serve(Heads(row)[color], row[HeadRows.PositionColumn]);
        Heads(row)[color] = run.To;
        row[HeadRows.PositionColumn] = run.End;
    }
}
