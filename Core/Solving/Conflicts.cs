using SortingBuffer.Engine;

namespace SortingBuffer;

/// <summary>Finds which rules are impossible together, by solving again with one of them left out.</summary>
internal static class Conflicts
{
    // Each trial may spend what the call could, up to the work of this effort.
    private const int MostEffort = 25;

    /// <summary>The error of a call. If there is no schedule, it gains the rules that are to blame.</summary>
    public static SortingError Explained(SortingError error, Request call)
    {
        if (error is not SortingError.Impossible cause)
        {
            return error;
        }

        var rules = Limits.Alone(call.Instance.Rules);
        var untried = new Queue<Limit>(Limits.Of(rules));
        var isMinimal = true;
        while (untried.TryDequeue(out var limit))
        {
            var fewer = limit.LeftOut(rules);
            var obstacle = Obstacle(call, fewer);
            if (obstacle is SortingError.Impossible still)
            {
                // Items that lose their own delays may get a tighter one, so every rule that is left is tried anew.
                cause = still;
                rules = fewer;
                untried = new(Limits.Of(rules));
                isMinimal = true;
            }
            else
            {
                isMinimal &= obstacle is null;
            }
        }

        return cause with
        {
            Conflict = [.. Limits.Of(rules).Select(limit => limit.Kind)],
            IsConflictMinimal = isMinimal,
            AssumesColorOrder = call.Instance.AssumesColorOrder,
        };
    }

    /// <summary>Null if there is a schedule under these rules. The search ends with the first that it finds.</summary>
    private static SortingError? Obstacle(Request call, Rules rules)
    {
        var instance = call.Instance with { Rules = rules };
        var options = call.Options with { Algorithm = Algorithm.Search, WarmStart = null };
        if (SupportTable.Refusal(options, instance.BufferSize, rules.Features) is { } refusal)
        {
            return refusal;
        }

        var work = Math.Min(call.Settings.Work, SearchSettings.WorkOf(MostEffort, instance.ItemCount));
        var trial = new Request(instance, options, WarmStart: null, call.Settings with { Work = work });
        return SupportTable.Start(trial).TryGet(out _, out var error) ? null : error;
    }
}
