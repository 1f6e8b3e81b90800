using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// How a state of an <see cref="ItemProblem"/> is laid out, as a row of numbers. Its <i>key</i> has each color's head,
/// which counts the items served; each server's color and run length; and the first k unserved items. Then come the
/// lanes. Servers and lanes are kept sorted, so that states merge, and so the row ends with their true numbers.
/// </summary>
internal sealed class ItemRows
{
    private const int CellsPerServer = 2;

    private readonly ItemProblem problem;
    private readonly int slots;
    private readonly int serversAt;
    private readonly int waitingAt;
    private readonly int lanesAt;
    private readonly int numbersAt;

    public ItemRows(ItemProblem problem)
    {
        this.problem = problem;
        slots = problem.Relaxed.Instance.Slots;
        serversAt = problem.Instance.ColorCount;
        waitingAt = serversAt + (CellsPerServer * problem.ServerCount);
        lanesAt = waitingAt + slots;
        numbersAt = lanesAt + problem.Lanes.Length;
        Length = numbersAt + problem.ServerCount + problem.Lanes.Count;
    }

    public int Length { get; }

    public Span<int> Key(Span<int> row) => row[..lanesAt];

    public Span<int> Heads(Span<int> row) => row[..serversAt];

    /// <summary>A server's color, and then the length of its run.</summary>
    public Span<int> Server(Span<int> row, int server) =>
        row.Slice(serversAt + (CellsPerServer * server), CellsPerServer);

    /// <summary>The items that can leave at a position, oldest first.</summary>
    public Span<int> Waiting(Span<int> row, int position) =>
        row.Slice(waitingAt, Math.Min(slots, problem.Instance.ItemCount - position));

    /// <summary>The numbers of <see cref="LaneSlots"/>.</summary>
    public Span<int> Barred(Span<int> row) => row[lanesAt..numbersAt];

    public Span<int> ServerNumbers(Span<int> row) => row.Slice(numbersAt, problem.ServerCount);

    public Span<int> LaneNumbers(Span<int> row) => row[(numbersAt + problem.ServerCount)..];

    /// <summary>Whether no unserved item has a settled lane, so that one lane is as good as another.</summary>
    public bool AreLanesAlike(Span<int> row) => row[waitingAt] > problem.LastSettled;

    public int[] Start()
    {
        var row = new int[Length];
        problem.Relaxed.Transition.FirstHeads().CopyTo(Heads(row));
        Enumerable.Range(0, slots).ToArray().CopyTo(Waiting(row, position: 0));
        Enumerable.Range(0, problem.Lanes.Count).ToArray().CopyTo(LaneNumbers(row));
        for (var server = 0; server < problem.ServerCount; server++)
        {
            Server(row, server)[0] = problem.Unstarted(server);
            ServerNumbers(row)[server] = server;
        }

        return row;
    }

    /// <summary>Turns a state at a position into the one after a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Make(in ItemMove move, Span<int> row, int position)
    {
        var color = problem.Instance.Colors[move.Route.Item];
        Heads(row)[color]++;
        var waiting = Waiting(row, position);
        waiting[(move.Place + 1)..].CopyTo(waiting[move.Place..]);
        waiting[^1] = Math.Min(position + slots, problem.Instance.ItemCount);

        var server = Server(row, ServerNumbers(row).IndexOf(move.Route.Server));
        server[1] = problem.LengthAfter(server[0], server[1], color);
        server[0] = color;
        Sort(row[serversAt..waitingAt], CellsPerServer, ServerNumbers(row));
        if (problem.Lanes.Count == 0)
        {
            return;
        }

        problem.Lanes.Take(Barred(row), LaneNumbers(row).IndexOf(move.Route.Lane), move.Place);
        if (AreLanesAlike(row))
        {
            Sort(Barred(row), problem.Lanes.Depth, LaneNumbers(row));
        }
    }

    /// <summary>Insertion sort of some stretches of cells, with their numbers. They are nearly in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(Span<int> cells, int length, Span<int> numbers)
    {
        for (var next = 1; next < numbers.Length; next++)
        {
            for (var at = next; at > 0; at--)
            {
                var left = cells.Slice((at - 1) * length, length);
                var right = cells.Slice(at * length, length);
                var common = left.CommonPrefixLength(right);
                if (common == length || left[common] < right[common])
                {
                    break;
                }

                (numbers[at - 1], numbers[at]) = (numbers[at], numbers[at - 1]);
                for (var cell = common; cell < length; cell++)
                {
                    (left[cell], right[cell]) = (right[cell], left[cell]);
                }
            }
        }
    }
}
