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

    private const int MostMovesPerKick = 2;

    // A kick cuts a run in two once in so many times.
    private const int MovesPerSplit = 3;

    // A kick takes the cheapest of up to so many random links. Blind kicks do more harm than moves can mend.
    private const int MostLinksDrawn = 20;

    // It gives up after so many kicks in a row that find nothing, until another method has found a better schedule.
    private const int Patience = 100_000;

    // The colors after which a link is new since moves were last tried there.
    private readonly Queue<int> unsettled = new();

    // What it costs if one color directly follows another, leaving batches aside. The depot stands for both ends.
    private long[][] links = [];
    private Budget budget = new(0);
    private Tour? best;
    private Tour? current;
    private long draws;
    private int kicksInVain;

    private int Depot => timetable.Instance.ColorCount;

    /// <summary>It is likely to pay with few runs and room to move.</summary>
    public override Step<Schedule>? Next(Standing<Schedule> standing)
    {
        var instance = timetable.Instance;
        var suits = instance.Slots >= instance.ItemCount / 8;
        var isNews = best is null || timetable.Costs.Scale.Down(standing.Cost) < best.Cost;
        return suits && standing.Plan is { Cost: <= MostRuns } && (isNews || kicksInVain < Patience)
            ? turn => Improve(standing, isNews, turn)
            : null;
    }

    private Standing<Schedule> Improve(Standing<Schedule> standing, bool isNews, Turn turn)
    {
        budget = turn.Budget;
        if (links.Length == 0)
        {
            var nodes = Enumerable.Range(0, Depot + 1);
            links = [.. nodes.Select(from => nodes.Select(to => Link(from, to)).ToArray())];
            budget.Spend(10L * Depot * Depot);
        }

        if (isNews)
        {
            var colors = standing.Plan!.Order.Select(item => timetable.Instance.Colors[item]);
            best = Judged([.. colors.Select(color => new Block(color, Length: 1))]);
            current = best;
            kicksInVain = 0;
            Unsettle(best.Runs, [.. Enumerable.Range(0, best.Runs.Length + 1)]);
        }

        while (turn.GoesOn)
        {
            var found = unsettled.Count > 0 ? current! : Kicked(current!);
            while (!budget.IsSpent && !turn.Workers.Stopped && unsettled.TryDequeue(out var color))
            {
                found = CheaperAfter(color, found) ?? found;
            }

            kicksInVain = found.Cost < best!.Cost ? 0 : kicksInVain + 1;
            best = found.Cost < best.Cost ? found : best;
            current = found.Cost <= current!.Cost + Slack(current.Runs) ? found : current;
        }

        return standing.With(timetable.Follow(best!.Runs.SelectMany(run => Enumerable.Repeat(run.Color, run.Length))));
    }

    /// <summary>Lets the two stretches between three cuts change places. Cut i lies just before run i.</summary>
    private static Block[] Swapped(Block[] runs, int[] cuts)
    {
        Array.Sort(cuts);
        var (first, middle, end) = (cuts[0], cuts[1], cuts[2]);
        return
        [
            .. runs.AsSpan(..first),
            .. runs.AsSpan(middle..end),
            .. runs.AsSpan(first..middle),
            .. runs.AsSpan(end..),
        ];
    }

    /// <summary>A random move or two, of which those that break a rule are left out.</summary>
    private Tour Kicked(Tour tour)
    {
        var moves = 1 + Draw(MostMovesPerKick);
        for (var move = 0; move < moves; move++)
        {
            var runs = tour.Runs;
            var cut = Draw(runs.Length + 1);

            // Moves join runs. Now and then one is split, since a color may be worth a second visit.
            if (cut > 0 && runs[cut - 1] is { Length: > 1 } run && Draw(MovesPerSplit) == 0)
            {
                var kept = 1 + Draw(run.Length - 1);
                Block[] parts = [run with { Length = kept }, run with { Length = run.Length - kept }];
                runs = [.. runs.AsSpan(..(cut - 1)), .. parts, .. runs.AsSpan(cut..)];
            }

            var second = NearCut(runs, cut, end: cut);
            int[] cuts = [cut, second, NearCut(runs, second, end: cut)];
            var moved = Judged(Swapped(runs, cuts));
            if (!Ticks.IsForbidden(moved.Cost))
            {
                Unsettle(runs, cuts);
                tour = moved;
            }
        }

        return tour;
    }

    private int Draw(int limit) => SplitMix.Below(limit, seed: 0, draws++);

    /// <summary>How much dearer the walk may get in one step: the cheaper of two random links of its own.</summary>
    private long Slack(Block[] runs)
    {
        long LinkTo(int run) => links[ColorAt(runs, run - 1)][runs[run].Color];
        return Math.Min(LinkTo(Draw(runs.Length)), LinkTo(Draw(runs.Length)));
    }

    /// <summary>
    /// Of a few random cuts on the ring between two, the one whose run best follows the run before the start.
    /// </summary>
    private int NearCut(Block[] runs, int start, int end)
    {
        var ring = runs.Length + 1;
        var between = (end - start - 1 + ring) % ring;
        var fromStart = links[ColorAt(runs, start - 1)];
        var drawn = Enumerable.Range(0, 1 + Draw(MostLinksDrawn)).Select(_ => (start + 1 + Draw(between)) % ring);
        budget.Spend(100 + (5 * MostLinksDrawn));
        return drawn.MinBy(cut => fromStart[ColorAt(runs, cut)]);
    }

    private void Unsettle(Block[] runs, int[] cuts)
    {
        foreach (var cut in cuts)
        {
            var color = ColorAt(runs, cut - 1);
            if (!unsettled.Contains(color))
            {
                unsettled.Enqueue(color);
            }
        }
    }

    /// <summary>A move with a cut after a run of a color that keeps the rules and saves something, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tour? CheaperAfter(int color, Tour tour)
    {
        budget.Spend(20 + tour.Runs.Length);
        for (var cut = 0; cut <= tour.Runs.Length; cut++)
        {
            if (ColorAt(tour.Runs, cut - 1) == color && CheaperAt(cut, tour) is { } cheaper)
            {
                return cheaper;
            }
        }

        return null;
    }

    /// <summary>
    /// The cuts lie in turn on the ring through the depot, and the run before each is linked to the run after the next.
    /// A move that saves something is ahead after each new link, if it is begun at the right one of its cuts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tour? CheaperAt(int first, Tour tour)
    {
        var runs = tour.Runs;
        int After(int cut) => cut == runs.Length ? 0 : cut + 1;
        var fromFirst = links[ColorAt(runs, first - 1)];
        var loose = ColorAt(runs, first);
        budget.Spend(3L * runs.Length);
        for (var second = After(first); second != first; second = After(second))
        {
            var savedAtFirst = fromFirst[loose] - fromFirst[ColorAt(runs, second)];
            if (savedAtFirst <= 0)
            {
                continue;
            }

            var fromSecond = links[ColorAt(runs, second - 1)];
            var ahead = savedAtFirst + fromSecond[ColorAt(runs, second)];
            for (var third = After(second); third != first; third = After(third))
            {
                budget.Spend(4);
                var savedAtSecond = ahead - fromSecond[ColorAt(runs, third)];
                var fromThird = links[ColorAt(runs, third - 1)];
                if (savedAtSecond <= 0 || savedAtSecond + fromThird[ColorAt(runs, third)] <= fromThird[loose])
                {
                    continue;
                }

                int[] cuts = [first, second, third];
                var moved = Judged(Swapped(runs, cuts));
                if (moved.Cost < tour.Cost)
                {
                    Unsettle(runs, cuts);
                    return moved;
                }
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ColorAt(Block[] runs, int index) => (uint)index < (uint)runs.Length ? runs[index].Color : Depot;

    private long Link(int from, int to)
    {
        if (to == Depot || to == from)
        {
            return 0;
        }

        return from == Depot ? timetable.Costs.Begin(to) : timetable.Costs.Next(from, to);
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
