namespace SortingBuffer.Policies;

/// <summary>One choice of a policy: the color, the claim that won and its worth, and the run that follows.</summary>
internal readonly record struct PolicyStep(int Color, Claim Claim, long Worth, Run Run);

/// <summary>Unfolds a policy over a whole input.</summary>
internal static class PolicyRun
{
    public static Schedule Schedule(Transition transition, Policy policy) =>
        transition.Follow(Steps(transition, policy).Select(step => step.Color));

    public static IEnumerable<PolicyStep> Steps(Transition transition, Policy policy)
    {
        var instance = transition.Instance;
        var next = policy.IsOffline ? instance.NextOfSameColor() : [];
        var (heads, seats, claims) = (transition.FirstHeads(), new int[instance.ColorCount], new Tournament());
        var (position, arrived, current) = (0, 0, -1);
        while (position < instance.ItemCount)
        {
            for (; arrived < transition.Arrived(position); arrived++)
            {
                // What arrived in the current color has left with the last run.
                if (instance.Colors[arrived] is var color && color != current)
                {
                    var seat = transition.Queue[heads[color]] == arrived ? seats[color] = claims.Take() : seats[color];
                    claims.Set(seat, policy.Admit(claims[seat], arrived, next.IsEmpty ? 0 : next[arrived]));
                }
            }

            var clock = policy.ClockAt(arrived);
            var winner = claims[claims.Winner(clock)];
            current = instance.Colors[(int)winner.Oldest];
            var run = transition.Serve(heads[current], position);
            yield return new(current, winner, winner.WorthAt(clock), run);
            policy = policy.After(winner);
            claims.Vacate(seats[current]);
            (heads[current], position) = (run.To, run.End);
        }
    }
}
