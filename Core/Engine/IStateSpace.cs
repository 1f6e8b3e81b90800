namespace SortingBuffer.Engine;

/// <summary>A variant's states under one guide. It is immutable, so beams and proofs can share it.</summary>
internal interface IStateSpace<TPlan>
    where TPlan : class
{
    TickScale Scale { get; }

    /// <summary>Whether a move's rank is a lower bound on every plan that makes it, and not just an estimate.</summary>
    bool RanksAreBounds { get; }

    /// <summary>Whether the ranks know more than a plain guess.</summary>
    bool IsGuided => RanksAreBounds;

    /// <summary>Rises when the guide has become so much better that a proof should start again.</summary>
    int Edition => 0;

    /// <summary>A new pass, or null if the budget or cancellation leaves no time to make its guide.</summary>
    IPass? Begin(PassLimits limits, TPlan? best, Turn turn);

    /// <summary>
    /// The standing with the plan that some choices make. Those of a pass that was given up make only its beginning.
    /// </summary>
    Standing<TPlan> WithChoices(Standing<TPlan> standing, ImmutableArray<long> choices);
}

internal static class StateSpaces
{
    /// <summary>The standing with what a pass through the space has found.</summary>
    public static Standing<TPlan> WithFinding<TPlan>(
        this IStateSpace<TPlan> space,
        Standing<TPlan> standing,
        Finding finding
    )
        where TPlan : class
    {
        var found = finding.Choices is { } choices ? space.WithChoices(standing, choices) : standing;
        var ticks = finding.WasCut && !space.RanksAreBounds ? 0 : finding.LowerBound;
        var bounded = found.WithBound(space.Scale.BoundOf(ticks), BoundProof.ExhaustedSearch);
        return bounded with { Deepest = Math.Max(standing.Deepest, finding.Deepest) };
    }
}
