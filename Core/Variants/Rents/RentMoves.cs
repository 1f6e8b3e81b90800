using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// One job's scratch for <see cref="RentLayer"/>: tries the few loads that depart least from the colors' plans.
/// It adds what the guide is thought to overlook, in loads for each item that is still to arrive.
/// </summary>
internal sealed class RentMoves(
    Transition transition,
    RentGuide guide,
    ImmutableArray<int> headOfItem,
    int serverCount,
    double overlooked
)
{
    private const int MovesPerState = 4;
    private const double TieBreak = 0.001;
    public const int TicksPerLoad = 1 << 20;

    // For each color, 1 more than its place among the holdings being worked on; 0 if it has none.
    private readonly int[] places = new int[transition.Instance.ColorCount];
    private readonly Holding[] holdings = new Holding[transition.Instance.ColorCount];
    private readonly (double Regret, int Load, int Evict)[] loads = new (double, int, int)[MovesPerState];
    private readonly (double Regret, int Load, int Evict)[] moves = new (double, int, int)[MovesPerState];

    /// <summary>The state before the first load.</summary>
    public SparseState Start() => Refilled(length: 0, waiting: 0, arrived: 0, loads: 0, choice: Loads.Free);

    /// <summary>Offers the best few moves from a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(int number, in SparseState state, MoveList<RentMove>.Job job)
    {
        var own = state.Holdings.AsSpan();
        ChooseMoves(own, state.Arrived - 1);
        job.Work += 8L * own.Length;
        foreach (var (regret, load, evict) in moves)
        {
            if (double.IsInfinity(regret))
            {
                break;
            }

            var (color, head, count) = own[load];
            own.CopyTo(holdings);
            holdings[load] = new(color, head + count, Count: 0);
            var length = own.Length;
            if (evict != Loads.Free)
            {
                length--;
                holdings[evict] = holdings[length];
            }

            var givenUp = evict == Loads.Free ? Loads.Free : own[evict].Color;
            var next = Refilled(
                length,
                transition.Instance.Slots - count,
                state.Arrived,
                state.Loads + 1,
                Loads.Choice(color, givenUp)
            );
            job.Offer(new(number, next), leastTotal: 0);
            job.Work += 100 + (10L * next.Holdings.Length) + (4L * (next.Arrived - state.Arrived));
        }
    }

    private static void Insert((double Regret, int Load, int Evict)[] best, double regret, int load, int evict)
    {
        for (var place = best.Length - 1; place >= 0 && regret < best[place].Regret; place--)
        {
            if (place + 1 < best.Length)
            {
                best[place + 1] = best[place];
            }

            best[place] = (regret, load, evict);
        }
    }

    /// <summary>
    /// A load's regret is what it costs beyond the color's plan, and an eviction's is what staying would save.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseMoves(ReadOnlySpan<Holding> own, int step)
    {
        Array.Fill(loads, (double.PositiveInfinity, 0, 0));
        var loaded = 0;
        for (var place = 0; place < own.Length; place++)
        {
            var (_, head, count) = own[place];
            if (count == 0)
            {
                loaded++;
                continue;
            }

            // Of loads that are equally due, the one that frees more slots goes first.
            var regret = guide.Loading(head + count, step) - guide.Waiting(head, count, step);
            Insert(loads, regret - (TieBreak * count / transition.Instance.Slots), place, Loads.Free);
        }

        if (loaded < serverCount)
        {
            loads.CopyTo(moves, 0);
            return;
        }

        Array.Fill(moves, (double.PositiveInfinity, 0, 0));
        for (var place = 0; place < own.Length; place++)
        {
            if (own[place].Count > 0)
            {
                continue;
            }

            // Of colors that are equally idle, the one that comes again later is given up first.
            var nextArrival = Math.Min(transition.Queue[own[place].Head], transition.Instance.ItemCount);
            var regret = -guide.Loaded(own[place].Head, step) + (TieBreak / (nextArrival - step));
            foreach (var load in loads)
            {
                Insert(moves, load.Regret + regret, load.Load, place);
            }
        }
    }

    /// <summary>Lets items arrive until the buffer is full or the input ends, and ranks that state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparseState Refilled(int length, int waiting, int arrived, int loads, long choice)
    {
        var colors = transition.Instance.Colors.AsSpan();
        var slots = transition.Instance.Slots;
        for (var place = 0; place < length; place++)
        {
            places[holdings[place].Color] = place + 1;
        }

        for (; waiting < slots && arrived < colors.Length; arrived++)
        {
            var color = colors[arrived];
            if (places[color] == 0)
            {
                holdings[length] = new(color, headOfItem[arrived], Count: 1);
                length++;
                places[color] = length;
                waiting++;
                continue;
            }

            // An item of a loaded color leaves at once.
            ref var holding = ref holdings[places[color] - 1];
            var waits = Branchless.OneIf(holding.Count > 0);
            holding = new(color, holding.Head + 1 - waits, holding.Count + waits);
            waiting += waits;
        }

        var step = arrived - 1;
        var expected = loads + guide.Rest(step) + (overlooked * (colors.Length - arrived));
        var hash = (ulong)arrived;
        var kept = 0;
        foreach (var holding in holdings.AsSpan(0, length))
        {
            // A color that has no items left frees its server.
            var (color, head, count) = holding;
            places[color] = 0;
            if (transition.Queue[head] != Transition.Never)
            {
                expected += count == 0 ? guide.Loaded(head, step) : guide.Waiting(head, count, step);
                hash = unchecked(hash + SplitMix.At(seed: count, head));
                holdings[kept] = holding;
                kept++;
            }
        }

        // Once all have arrived, each color that still waits takes one load.
        if (arrived == colors.Length)
        {
            loads += holdings.Take(kept).Count(holding => holding.Count > 0);
            expected = loads;
        }

        return new(
            (long)(expected * TicksPerLoad),
            hash,
            arrived,
            loads,
            ImmutableArray.Create(holdings, 0, kept),
            choice
        );
    }
}
