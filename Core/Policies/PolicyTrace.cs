using LanguageExt;
using SortingBuffer.Policies;

namespace SortingBuffer;

/// <summary>The steps of the built-in policies.</summary>
public static class PolicyTrace
{
    /// <summary>A policy's runs on one server, lazily. Under rules they end early if it runs into a dead end.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="policy">An algorithm that is a policy.</param>
    /// <param name="seed">The seed of <see cref="Algorithm.Random"/>.</param>
    public static Either<SortingError, IEnumerable<PolicyChoice>> Of(Instance instance, Algorithm policy, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (policy == Algorithm.PlantRule || instance.Rules.Lanes is not null)
        {
            const string Reason = "A policy's trace is for free slots. Step through lanes with LaneState.";
            return new SortingError.InvalidArgument(nameof(Rules.Lanes), Reason);
        }

        if (RulesCheck.OfServers(instance.Rules, serverCount: 1) is { } misfit)
        {
            return misfit;
        }

        if (policy.AsPolicy() is not { } kind)
        {
            return new SortingError.InvalidArgument(nameof(policy), $"{policy.Name()} is no policy.");
        }

        return Either<SortingError, IEnumerable<PolicyChoice>>.Right(Scan(instance, new(kind, seed)));
    }

    /// <summary>The policy's own steps, item by item, played on a public state and gathered into runs.</summary>
    private static IEnumerable<PolicyChoice> Scan(Instance instance, Policy policy)
    {
        var state = BufferState.Start(instance);
        PolicyChoice? run = null;
        foreach (var step in RuledPolicyRun.Steps(new(instance), policy))
        {
            if (run is not null && step.Color != run.Color)
            {
                yield return run;
                run = null;
            }

            // The state may see sooner than the policy that an item will be late.
            if (!state.Serve(step.Color).TryGet(out var next, out _))
            {
                break;
            }

            run = run is null
                ? new(state, step.Color, next, ReasonOf(step.Cause), ClaimOf(policy.Kind, step))
                : run with
                {
                    After = next,
                };
            state = next;
        }

        if (run is not null)
        {
            yield return run;
        }
    }

    private static ChoiceReason ReasonOf(RuledCause cause) =>
        cause switch
        {
            RuledCause.Chosen => ChoiceReason.BestClaim,
            RuledCause.Due => ChoiceReason.Due,
            RuledCause.Frozen => ChoiceReason.Frozen,
            _ => ChoiceReason.StartColor,
        };

    /// <summary>Inside, the highest worth always wins, so where the earliest item wins its number is negated.</summary>
    private static long ClaimOf(PolicyKind kind, RuledStep step) =>
        kind switch
        {
            PolicyKind.Fifo or PolicyKind.Lru => -step.Worth,
            PolicyKind.Random => step.Claim.Count,
            _ => step.Worth,
        };
}
