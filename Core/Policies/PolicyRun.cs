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
        var next = policy.Rule == Rule.Lfd ? instance.NextOfSameColor() : [];
        var (heads, claims) = (transition.FirstHeads(), new Tournament(instance.ColorCount));
        var (position, arrived, current) = (0, 0, -1);
        while (position < instance.ItemCount)
        {
            for (; arrived < transition.Arrived(position); arrived++)
            {
                // What arrived in the current color has left with the last run.
                if (instance.Colors[arrived] is var color && color != current)
                {
                    claims.Set(color, policy.Admit(claims[color], arrived, next.IsEmpty ? 0 : next[arrived]));
                }
            }

            current = claims.Winner(policy.Choices);
            var run = transition.Serve(heads[current], position);
            yield return new(current, claims[current], claims[current].WorthAt(policy.Choices), run);
            policy = policy.After(claims[current]);
            claims.Set(current, default);
            (heads[current], position) = (run.To, run.End);
        }
    }
}
