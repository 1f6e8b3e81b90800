using System.Runtime.CompilerServices;

namespace SortingBuffer.Policies;

/// <summary>Why a policy under rules serves a color.</summary>
internal enum RuledCause
{
    /// <summary>The run goes on.</summary>
    GoesOn,

    /// <summary>It has the best claim among the colors that the rules allow.</summary>
    Chosen,

    /// <summary>Its oldest item cannot wait any longer.</summary>
    Due,

    /// <summary>Its oldest item is frozen.</summary>
    Frozen,
}

/// <summary>
/// One item that a policy under rules serves: its color, why, and the color's claim and its worth until then.
/// </summary>
internal readonly record struct RuledStep(int Color, RuledCause Cause, Claim Claim, long Worth);

/// <summary>
/// Scratch that unfolds a policy under rules. An item that is frozen or due goes first. Otherwise the run goes on while
/// it may, and then the policy chooses among the colors that may follow. Where no rule binds, this is
/// <see cref="PolicyRun"/>.
/// </summary>
internal sealed class RuledPolicyRun
{
    private readonly Timetable timetable;
    private readonly Instance instance;
    private readonly int[] heads;
    private readonly int[] due;
    private readonly ImmutableArray<int> nextOfSameColor;
    private readonly Claim[] claims;
    private readonly List<int> waiting = [];
    private Policy policy;
    private int arrived;
    private int lastColor = Timetable.NoColor;
    private int runLength;

    private RuledPolicyRun(Timetable timetable, Policy policy)
    {
        this.timetable = timetable;
        this.policy = policy;
        instance = timetable.Instance;
        heads = timetable.Transition.FirstHeads();
        due = instance.Rules.HasDelays ? DueSlots.Of(timetable) : [];
        nextOfSameColor = instance.NextOfSameColor();
        claims = new Claim[instance.ColorCount];
    }

    /// <summary>Null if the policy runs into a dead end, or is cancelled.</summary>
    public static Schedule? Schedule(Timetable timetable, Policy policy, CancellationToken cancellation)
    {
        var steps = Steps(timetable, policy).TakeWhile(_ => !cancellation.IsCancellationRequested);
        var colors = steps.Select(step => step.Color).ToList();
        return colors.Count == timetable.Instance.ItemCount ? timetable.Follow(colors) : null;
    }

    /// <summary>A step for each item. They end early at a dead end.</summary>
    public static IEnumerable<RuledStep> Steps(Timetable timetable, Policy policy)
    {
        var run = new RuledPolicyRun(timetable, policy);
        for (var position = 0; position < timetable.Instance.ItemCount; position++)
        {
            run.Admit(position);
            var (color, cause) = run.Next(position);
            if (color == Timetable.NoColor || !run.MayFollow(color))
            {
                yield break;
            }

            var claim = run.claims[color];
            yield return new(color, cause, claim, claim.WorthAt(run.policy.ClockAt(run.arrived)));
            run.Serve(color, cause);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(int position)
    {
        for (; arrived < timetable.Transition.Arrived(position); arrived++)
        {
            var color = instance.Colors[arrived];
            if (claims[color].Count == 0)
            {
                waiting.Add(color);
            }

            claims[color] = policy.Admit(claims[color], arrived, nextOfSameColor[arrived]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Color, RuledCause Cause) Next(int position)
    {
        if (position < instance.Rules.Frozen)
        {
            return (instance.Colors[position], RuledCause.Frozen);
        }

        var dueNow = ColorDueAt(position);
        if (dueNow != Timetable.NoColor)
        {
            return (dueNow, dueNow == lastColor ? RuledCause.GoesOn : RuledCause.Due);
        }

        // The server begins with the start color, so that run goes on too.
        var loaded = position == 0 ? instance.Rules.StartColor ?? Timetable.NoColor : lastColor;
        var isWaiting = loaded >= 0 && loaded < claims.Length && claims[loaded].Count > 0;
        var hasRoom = position == 0 || timetable.RoomAfter(runLength) > 0;
        if (isWaiting && hasRoom && LeavesWayOn(loaded, position))
        {
            return (loaded, RuledCause.GoesOn);
        }

        var best = Timetable.NoColor;
        foreach (var color in waiting)
        {
            if (MayFollow(color) && (best == Timetable.NoColor || Beats(color, best)) && LeavesWayOn(color, position))
            {
                best = color;
            }
        }

        return (best, RuledCause.Chosen);
    }

    private bool MayFollow(int color) => !Ticks.IsForbidden(CostOf(color));

    private long CostOf(int color) => timetable.CostOfItem(lastColor, runLength, color);

    private int ColorDueAt(int position)
    {
        var head = due.Length == 0 ? DueSlots.Nobody : due[position];
        if (head == DueSlots.Nobody)
        {
            return Timetable.NoColor;
        }

        var color = instance.Colors[timetable.Transition.Queue[head]];
        return heads[color] <= head ? color : Timetable.NoColor;
    }

    /// <summary>Whether an item that is due at the next position could follow this color.</summary>
    private bool LeavesWayOn(int color, int position)
    {
        var dueNext = ColorDueAt(position + 1);
        return dueNext == Timetable.NoColor
            || dueNext == color
            || !Ticks.IsForbidden(timetable.Costs.Next(color, dueNext));
    }

    private bool Beats(int color, int other)
    {
        if (policy.Kind == PolicyKind.CostAware)
        {
            // More items for the cost, compared without a division. If neither costs anything, more items win.
            var lead = ((Int128)claims[color].Count * CostOf(other)) - ((Int128)claims[other].Count * CostOf(color));
            if (lead != 0)
            {
                return lead > 0;
            }
        }

        return claims[color].Beats(claims[other], policy.ClockAt(arrived));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(int color, RuledCause cause)
    {
        var claim = claims[color];
        if (cause == RuledCause.Chosen)
        {
            policy = policy.After(claim);
        }
        else if (color != lastColor)
        {
            policy = policy.AfterOverruled();
        }

        runLength = color == lastColor ? timetable.LengthAfter(runLength) : 1;
        lastColor = color;
        heads[color]++;
        var left = claim.Count - 1;
        if (left == 0)
        {
            claims[color] = default;
            waiting.Remove(color);
            return;
        }

        var oldest = timetable.Transition.Queue[heads[color]];
        var newest = timetable.Transition.Queue[heads[color] + left - 1];
        claims[color] = policy.Readmit(left, oldest, newest, nextOfSameColor[newest]);
    }
}
