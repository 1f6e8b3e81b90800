namespace SortingBuffer.Variants;

/// <summary>Counting arguments which show, without a search, that no schedule keeps the rules, and say where.</summary>
internal static class Obstacles
{
    // Counting the breaks of one color takes a pass over the input, so only the likeliest colors are tried.
    private const int MostColorsTried = 16;

    public static SortingError.Impossible? Find(Timetable timetable) =>
        EmptySpan(timetable) ?? TooFewBreaks(timetable) ?? UnreachableColor(timetable);

    /// <summary>An item whose color needs so many breaks around it that it would have to leave before it can.</summary>
    private static SortingError.Impossible? EmptySpan(Timetable timetable)
    {
        var queue = timetable.Transition.Queue;
        var stuck = Enumerable.Range(0, queue.Length).Where(head => timetable.First[head] > timetable.Last[head]);
        if (!stuck.Any())
        {
            return null;
        }

        // The input's own order keeps every other rule, so this color has a run in it that is too long.
        var head = stuck.MinBy(head => queue[head]);
        var color = timetable.Instance.Colors[queue[head]];
        var end = head;
        while (timetable.First[end + 1] > timetable.Last[end + 1])
        {
            end++;
        }

        var longRuns = LongRuns(timetable.Instance).Where(run => run.Color == color).ToList();
        var reach = timetable.Instance.Slots;
        var near = longRuns.Where(run => run.Last >= queue[head] - reach && run.First - reach <= queue[end]);
        var longest = near.DefaultIfEmpty((color, First: queue[head], Last: queue[end]))
            .MaxBy(run => run.Last - run.First);
        return new(RuleKind.RunLimit, color, longest.First, longest.Last);
    }

    /// <summary>
    /// Every L + 1 positions in a row need an item of another color, a <i>break</i>. So positions p to q need
    /// (q - p + 1) / (L + 1) of them, rounded down, whose spans reach into that stretch.
    /// </summary>
    private static SortingError.Impossible? TooFewBreaks(Timetable timetable)
    {
        var longestFirst = LongRuns(timetable.Instance).OrderByDescending(run => run.Last - run.First);
        var suspects = longestFirst.Select(run => run.Color).Distinct().Take(MostColorsTried);
        return suspects.Select(color => TooFewBreaks(timetable, color)).FirstOrDefault(found => found is not null);
    }

    private static SortingError.Impossible? TooFewBreaks(Timetable timetable, int color)
    {
        var instance = timetable.Instance;
        var period = instance.Rules.RunLimit!.Value + 1L;
        var opening = new int[instance.ItemCount];
        var closing = new int[instance.ItemCount];
        for (var head = 0; head < timetable.First.Length; head++)
        {
            var item = timetable.Transition.Queue[head];
            if (item != Transition.Never && instance.Colors[item] != color)
            {
                opening[timetable.First[head]]++;
                closing[timetable.Last[head]]++;
            }
        }

        // The breaks for p to q are those opened by q, less those closed before p. So the stretch fails if
        // (q + 1 - period * opened) - (p - period * closed) is at least the period, and the best p is kept at hand.
        var opened = 0;
        var closed = 0;
        var bestStart = 0;
        var leastAtStart = 0L;
        for (var position = 0; position < instance.ItemCount; position++)
        {
            var atStart = position - (period * closed);
            if (atStart <= leastAtStart)
            {
                leastAtStart = atStart;
                bestStart = position;
            }

            opened += opening[position];
            closed += closing[position];
            if (position + 1 - (period * opened) - leastAtStart >= period)
            {
                var lastArrival = timetable.Transition.Arrived(position) - 1;
                var own = LongRuns(instance).Where(run => run.Color == color);
                var near = own.Where(run => run.Last >= bestStart && run.First <= lastArrival);
                var longest = near.DefaultIfEmpty((color, First: bestStart, Last: position))
                    .MaxBy(run => run.Last - run.First);
                return new(RuleKind.RunLimit, color, longest.First, longest.Last);
            }
        }

        return null;
    }

    /// <summary>A color that no other may change to, and that cannot be the first run either.</summary>
    private static SortingError.Impossible? UnreachableColor(Timetable timetable)
    {
        var costs = timetable.Costs;
        var queue = timetable.Transition.Queue;
        for (var color = 0; color < timetable.Instance.ColorCount; color++)
        {
            var start = timetable.Transition.Starts[color];
            var last = timetable.EndOf(color) - 1;
            var canAllGoFirst = timetable.First[last] == last - start && !Ticks.IsForbidden(costs.Begin(color));
            if (Ticks.IsForbidden(costs.CheapestEntries[color]) && !canAllGoFirst)
            {
                return new(RuleKind.ForbiddenChange, color, queue[start], queue[last]);
            }
        }

        return null;
    }

    /// <summary>The runs of the input that are over the run limit.</summary>
    public static IEnumerable<(int Color, int First, int Last)> LongRuns(Instance instance)
    {
        var first = 0;
        for (var item = 1; item <= instance.ItemCount; item++)
        {
            if (item < instance.ItemCount && instance.Colors[item] == instance.Colors[first])
            {
                continue;
            }

            if (item - first > instance.Rules.RunLimit)
            {
                yield return (instance.Colors[first], first, item - 1);
            }

            first = item;
        }
    }
}
