using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>Prices for the run bound that need no linear program.</summary>
/// <remarks>
/// Under a flat rent each color is a lot-sizing problem of its own: a run costs 1, and the rent while its items wait
/// for its last. An item is priced at what it adds to the cheapest plan for the items before it, or for those after it.
/// Under either price no run has a negative reduced cost, but many have none at all. The mean of the two leaves far
/// fewer of those to the shortest path.
/// </remarks>
internal static class Sketch
{
    // The rent is sought in steps of this factor. Real colors also wait for one another, so a higher one proves more.
    private const double RentFactor = 1.5;
    private const int MostRentSteps = 12;
    private const double Markup = 1.1;
    private const long SampleItemsPerSlot = 200;
    private const int MostParts = 4;

    /// <summary>The prices, with the runs of a schedule, last first, as the flows to start from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Prices Of(RunGraph graph, ImmutableArray<Run> schedule)
    {
        var transition = graph.Transition;
        var lotsByColor = Enumerable
            .Range(0, transition.Instance.ColorCount)
            .Select(color => LotsOf(graph, color))
            .ToArray();
        var rent = Markup * RentFor(lotsByColor, transition.Instance, schedule.Length);
        var items = new double[transition.Queue.Length];
        for (var color = 0; color < transition.Instance.ColorCount; color++)
        {
            var lots = lotsByColor[color];
            var forward = Cheapest(lots, rent, transition.Instance.Slots, direction: 1);
            var backward = Cheapest(lots, rent, transition.Instance.Slots, direction: -1);
            var start = transition.Starts[color];
            var head = start;
            items[start] = items[Math.Max(0, start - 1)];
            for (var lot = 0; lot < lots.Length; lot++)
            {
                var (size, diagonal) = lots[lot];
                var price = (forward[lot] + backward[lot]) / 2 / size;
                for (var end = head + size; head < end; head++)
                {
                    // The position at which the item is ready gives the rent in this price back.
                    var ready = diagonal + (head - start);
                    items[head + 1] = items[head] + price + (rent * (ready + 0.5));
                }
            }
        }

        var positions = new double[transition.Instance.ItemCount + 1];
        for (var position = 0; position < positions.Length; position++)
        {
            positions[position] = -rent * position * position / 2;
        }

        return new(items.Freeze(), positions.Freeze(), schedule, ImmutableArray.CreateRange(schedule, _ => 1.0));
    }

    /// <summary>The rent at which the plans just fill the buffer. There they cost the most beyond its rent.</summary>
    private static double RentFor(Lot[][] lotsByColor, Instance instance, int runs)
    {
        // On a long input a part of each color will do.
        var parts = (int)Math.Clamp(instance.ItemCount / (SampleItemsPerSlot * instance.Slots), 1, MostParts);
        var sample = Array.ConvertAll(lotsByColor, lots => lots[..((lots.Length + parts - 1) / parts)]);
        var itemCount = sample.Sum(lots => lots.Sum(lot => lot.Size));
        double Worth(double rent) =>
            sample.Sum(lots => Cheapest(lots, rent, instance.Slots, direction: 1).Sum())
            - (rent * (instance.Slots - 1) * itemCount);

        // All the rent together is of the order of the cost of the runs. From there it climbs to the peak.
        var middle = 0.45 * runs / instance.ItemCount / instance.Slots;
        var (below, at, above) = (Worth(middle / RentFactor), Worth(middle), Worth(middle * RentFactor));
        for (var step = 0; step < MostRentSteps && below > at; step++)
        {
            middle /= RentFactor;
            (below, at, above) = (Worth(middle / RentFactor), below, at);
        }

        for (var step = 0; step < MostRentSteps && above > at; step++)
        {
            middle *= RentFactor;
            (below, at, above) = (at, above, Worth(middle * RentFactor));
        }

        // A parabola through the three has its peak so many steps from the middle.
        var bend = (2 * at) - below - above;
        var offset = bend > 0 ? Math.Clamp((above - below) / (2 * bend), -0.5, 0.5) : 0;
        return middle * (1 + (offset * (RentFactor - (1 / RentFactor)) / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lot[] LotsOf(RunGraph graph, int color)
    {
        var lots = new List<Lot>();
        for (var head = graph.Transition.Starts[color]; head < graph.EndOf(color); head++)
        {
            if (graph.Opens[head])
            {
                lots.Add(new(Size: 0, graph.FirstDiagonal(color, head)));
            }

            lots[^1] = lots[^1] with { Size = lots[^1].Size + 1 };
        }

        return [.. lots];
    }

    /// <summary>What each lot adds to the cheapest plan for those that come before it in a direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Cheapest(Lot[] lots, double rent, int slots, int direction)
    {
        var added = new double[lots.Length];

        // By the number of lots that they serve.
        var plans = new double[lots.Length + 1];
        for (var count = 0; count < lots.Length; count++)
        {
            // The plan's newest run takes this lot, and more and more of the ones before it.
            var newest = direction > 0 ? count : lots.Length - 1 - count;
            var least = double.PositiveInfinity;
            var size = 0L;
            var diagonals = 0L;
            for (var more = 0; more <= count && more < slots; more++)
            {
                var lot = lots[newest - (direction * more)];
                var spread = Math.Abs(lot.Diagonal - lots[newest].Diagonal);
                if (rent * spread > 1)
                {
                    break;
                }

                size += lot.Size;
                diagonals += (long)lot.Size * lot.Diagonal;
                var wait = (size * Math.Max(lot.Diagonal, lots[newest].Diagonal)) - diagonals;
                var cost = plans[count - more] + 1 + (rent * wait);
                least = cost < least ? cost : least;
            }

            plans[count + 1] = least;
            added[newest] = least - plans[count];
        }

        return added;
    }

    /// <summary>Items of a color that always leave together, and the first diagonal on which they can.</summary>
    private readonly record struct Lot(int Size, int Diagonal);
}
