namespace SortingBuffer;

/// <summary>Whether a <see cref="BufferState"/> may serve a color next.</summary>
internal static class StepRefusal
{
    /// <summary>Why the oldest waiting item of a color may not leave now, or null if it may.</summary>
    public static SortingError? Of(Timetable timetable, Served served, int lastColor, int runLength, int color)
    {
        var position = served.Position;
        if ((uint)color >= (uint)served.Heads.Length || !timetable.Transition.IsWaiting(served.Heads[color], position))
        {
            return new SortingError.NotWaiting(position, color);
        }

        var rules = timetable.Instance.Rules;
        var item = timetable.Transition.Queue[served.Heads[color]];
        if (position < rules.Frozen && item != position)
        {
            return new SortingError.BrokenRule(RuleKind.Frozen, position, item, rules.Frozen);
        }

        if (Ticks.IsForbidden(timetable.CostOfItem(lastColor, runLength, color)))
        {
            return color == lastColor
                ? new SortingError.BrokenRule(RuleKind.RunLimit, position, item, rules.RunLimit)
                : new SortingError.BrokenRule(RuleKind.ForbiddenChange, position, item, null);
        }

        for (var other = 0; rules.HasDelays && other < served.Heads.Length; other++)
        {
            if (other != color && LateIfPassed(timetable, served.Heads[other], position) is { } late)
            {
                return late;
            }
        }

        return null;
    }

    /// <summary>
    /// An item that will be late unless its color is served now. It may wait behind others of its color, each of which
    /// takes a position first.
    /// </summary>
    private static SortingError.BrokenRule? LateIfPassed(Timetable timetable, int head, int position)
    {
        for (var soonest = position + 1; timetable.Last[head] < soonest; soonest++)
        {
            var item = timetable.Transition.Queue[head];
            var limit = timetable.Instance.Rules.MaxDelayOf(item);
            if (soonest - item > limit)
            {
                return new(RuleKind.MaxDelay, soonest, item, limit);
            }

            head++;
        }

        return null;
    }
}
