using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for an iterated local search on a schedule of few runs. With a large buffer and costs by pair the problem is
/// close to a travelling salesman's, where a beam commits too early. The one move lets two neighboring stretches of
/// runs change places. It alters three changes, and turns nothing round, which matters when costs are not symmetric.
/// </summary>
internal sealed class Reshuffle(Timetable timetable) : Method<Schedule>("reshuffle")
{
    private const int MostRuns = 200;

    private const int MovesPerKick = 3;

    // The walk may stay on a schedule that is dearer than the best by up to one part in so many.
    private const int Tolerance = 50;

    // It gives up after so many kicks in a row that find nothing, until another method has found a better schedule.
    private const int Patience = 20_000;

    private Budget budget = new(0);
    private Tour? best;
    private Tour? current;
    private long draws;
    private int kicksInVain;

    /// <summary>It is likely to pay with few runs, costs by pair, and room to move.</summary>
    public override Step<Schedule>? Next(Standing<Schedule> standing)
    {
        var instance = timetable.Instance;
        var suits = instance.Slots >= instance.ItemCount / 8 && instance.Rules.Costs is { IsByColor: false };
        var isNews = best is null || timetable.Costs.Scale.Down(standing.Cost) < best.Cost;
        return suits && standing.Plan is { Cost: <= MostRuns } && (isNews || kicksInVain < Patience)
            ? turn => Improve(standing, isNews, turn)
            : null;
    }

    private Standing<Schedule> Improve(Standing<Schedule> standing, bool isNews, Turn turn)
    {
        budget = turn.Budget;
        if (isNews)
        {
            var colors = standing.Plan!.Order.Select(item => timetable.Instance.Colors[item]);
            best = Judged([.. colors.Select(color => new Block(color, Length: 1))]);
            current = best;
            kicksInVain = 0;
        }

        while (turn.GoesOn)
        {
            var found = Kicked(current!);
            while (!budget.IsSpent && !turn.Workers.Stopped && Cheaper(found) is { } cheaper)
            {
                found = cheaper;
            }

            kicksInVain = found.Cost < best!.Cost ? 0 : kicksInVain + 1;
            best = found.Cost < best.Cost ? found : best;
            current = found.Cost <= best.Cost + (best.Cost / Tolerance) ? found : current;
        }

        return standing.With(timetable.Follow(best!.Runs.SelectMany(run => Enumerable.Repeat(run.Color, run.Length))));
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
            tour = Ticks.IsForbidden(moved.Cost) ? tour : moved;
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
                var isInSpan = timetable.First[heads[color]] <= position && position <= timetable.Last[heads[color]];
                if (!isInSpan || Ticks.IsForbidden(cost))
                {
                    return new(blocks, Ticks.Forbidden);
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
