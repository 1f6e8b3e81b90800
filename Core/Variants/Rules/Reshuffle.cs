using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for an iterated local search on a schedule of few runs. With a large buffer and costs by pair the problem is
/// close to a travelling salesman's, where a beam commits too early. The one move lets two neighboring stretches of
/// runs change places. It alters three changes, and turns nothing round, which matters when costs are not symmetric.
/// </summary>
internal sealed class Reshuffle(Timetable timetable, Budget budget)
{
    public const int MostRuns = 200;

    private const int MovesPerKick = 3;

    // The walk may stay on a schedule that is dearer than the best by up to one part in so many.
    private const int Tolerance = 50;

    private long draws = budget.Spent;

    /// <summary>The color at each position of the cheapest schedule that it meets within so much work.</summary>
    public ImmutableArray<int> Improve(Schedule schedule, long work, CancellationToken cancellation)
    {
        var colors = schedule.Order.Select(item => timetable.Instance.Colors[item]);
        var best = Judged([.. colors.Select(color => new Block(color, Length: 1))]);
        var current = best;
        var spentBefore = budget.Spent;
        while (budget.Spent - spentBefore < work && !budget.IsSpent && !cancellation.IsCancellationRequested)
        {
            var found = Kicked(current);
            while (!budget.IsSpent && !cancellation.IsCancellationRequested && Cheaper(found) is { } cheaper)
            {
                found = cheaper;
            }

            best = found.Cost < best.Cost ? found : best;
            current = found.Cost <= best.Cost + (best.Cost / Tolerance) ? found : current;
        }

        return [.. best.Runs.SelectMany(run => Enumerable.Repeat(run.Color, run.Length))];
    }

    private static Block[] Swapped(Block[] runs, int first, int middle, int end) =>
        [.. runs.AsSpan(..first), .. runs.AsSpan(middle..end), .. runs.AsSpan(first..middle), .. runs.AsSpan(end..)];

    /// <summary>A few random moves, of which those that break a rule are left out.</summary>
    private Tour Kicked(Tour tour)
    {
        for (var move = 0; move < MovesPerKick; move++)
        {
            int[] cuts = [Draw(tour.Runs.Length + 1), Draw(tour.Runs.Length + 1), Draw(tour.Runs.Length + 1)];
            Array.Sort(cuts);
            var moved = Judged(Swapped(tour.Runs, cuts[0], cuts[1], cuts[2]));
            tour = TickCosts.IsForbidden(moved.Cost) ? tour : moved;
        }

        return tour;
    }

    private int Draw(int limit) => SplitMix.Below(limit, seed: 0, draws++);

    /// <summary>The first move that keeps the rules and saves something, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tour? Cheaper(Tour tour)
    {
        var runs = tour.Runs;
        for (var first = 0; first < runs.Length; first++)
        {
            for (var middle = first + 1; middle < runs.Length; middle++)
            {
                var savedAtFirst =
                    Link(runs, first - 1, first) + Link(runs, middle - 1, middle) - Link(runs, first - 1, middle);
                budget.Spend(10);

                // Few moves that are not ahead by now end up saving anything.
                for (var end = middle + 1; savedAtFirst > 0 && end <= runs.Length; end++)
                {
                    var addedAtEnd =
                        Link(runs, end - 1, first) + Link(runs, middle - 1, end) - Link(runs, end - 1, end);
                    budget.Spend(6);
                    if (savedAtFirst <= addedAtEnd)
                    {
                        continue;
                    }

                    var moved = Judged(Swapped(runs, first, middle, end));
                    if (moved.Cost < tour.Cost)
                    {
                        return moved;
                    }
                }
            }
        }

        return null;
    }

    /// <summary>
    /// What it costs if one run directly follows another, leaving batches aside. Either may be off the ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Link(Block[] runs, int before, int after)
    {
        if (after == runs.Length)
        {
            return 0;
        }

        if (before < 0)
        {
            return timetable.Costs.Begin(runs[after].Color);
        }

        return runs[before].Color == runs[after].Color
            ? 0
            : timetable.Costs.Next(runs[before].Color, runs[after].Color);
    }

    /// <summary>Joins neighbors of one color and counts the cost, which is forbidden if a rule is broken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tour Judged(Block[] blocks)
    {
        budget.Spend(100 + (8L * timetable.Instance.ItemCount));
        var heads = timetable.Transition.FirstHeads();
        var runs = new List<Block>(blocks.Length);
        var cost = 0L;
        var position = 0;
        var lastColor = Timetable.NoColor;
        var runLength = 0;
        foreach (var (color, length) in blocks)
        {
            if (color != lastColor)
            {
                runs.Add(new(color, Length: 0));
            }

            runs[^1] = new(color, runs[^1].Length + length);
            for (var served = 0; served < length; served++)
            {
                cost += timetable.CostOfItem(lastColor, runLength, color);
                var isInWindow = timetable.First[heads[color]] <= position && position <= timetable.Last[heads[color]];
                if (!isInWindow || TickCosts.IsForbidden(cost))
                {
                    return new(blocks, TickCosts.Forbidden);
                }

                runLength = color == lastColor ? timetable.LengthAfter(runLength) : 1;
                lastColor = color;
                heads[color]++;
                position++;
            }
        }

        return new([.. runs], cost);
    }

    private readonly record struct Block(int Color, int Length);

    private sealed class Tour(Block[] runs, long cost)
    {
        public Block[] Runs => runs;

        public long Cost => cost;
    }
}
