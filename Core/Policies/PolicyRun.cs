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
        var nextOfSameColor = policy.IsOffline ? instance.NextOfSameColor() : [];
        var heads = transition.FirstHeads();
        var seats = new int[instance.ColorCount];
        var claims = new Tournament();
        var position = 0;
        var arrived = 0;
        var current = -1;
        while (position < instance.ItemCount)
        {
            for (; arrived < transition.Arrived(position); arrived++)
            {
                // What arrived in the current color has left with the last run.
                var color = instance.Colors[arrived];
                if (color == current)
                {
                    continue;
                }

                var isFirstWaiting = transition.Queue[heads[color]] == arrived;
                if (isFirstWaiting)
                {
                    seats[color] = claims.Take();
                }

                var seat = seats[color];
                var nextOfColor = nextOfSameColor.IsEmpty ? 0 : nextOfSameColor[arrived];
                claims.Set(seat, policy.Admit(claims[seat], arrived, nextOfColor));
            }

            // Invariant: exactly the buffered colors have a seat, and each claim counts all that wait of its color.
            var clock = policy.ClockAt(arrived);
            var winner = claims[claims.Winner(clock)];
            current = instance.Colors[(int)winner.Oldest];
            var run = transition.Serve(heads[current], position);
            yield return new(current, winner, winner.WorthAt(clock), run);

            policy = policy.After(winner);
            claims.Vacate(seats[current]);
            heads[current] = run.To;
            position = run.End;
        }
    }
}
