namespace SortingBuffer.Engine;

/// <param name="Limit">The most ticks that a plan may cost.</param>
/// <param name="Width">The most states in a layer.</param>
/// <param name="MaxBytes">The memory limit, which may make the layers narrower.</param>
internal sealed record PassLimits(long Limit, int Width, long MaxBytes);

/// <summary>What a pass found.</summary>
/// <param name="Choices">The moves of a plan within the limit, or of its beginning; null if it found none.</param>
/// <param name="LowerBound">
/// No plan costs fewer ticks, provided that the ranks of the moves that were cut are bounds.
/// </param>
/// <param name="Deepest">The deepest layer that it reached.</param>
/// <param name="WasCut">Whether a move was given up for lack of width or memory.</param>
/// <param name="OutOfMemory">Whether one was given up for lack of memory.</param>
internal sealed record Finding(
    ImmutableArray<long>? Choices,
    long LowerBound,
    int Deepest,
    bool WasCut,
    bool OutOfMemory
);

/// <summary>A <see cref="Pass{TMove}"/>, whatever its moves are.</summary>
internal interface IPass
{
    PassLimits Limits { get; }

    /// <inheritdoc cref="ILayer{TMove}.Progress"/>
    int Progress { get; }

    bool WasCut { get; }

    /// <summary>Goes on until the pass ends, or gives null when the turn does.</summary>
    Finding? Resume(Turn turn);

    /// <summary>
    /// What a pass that will not be finished has to show: perhaps the beginning of a plan, and no bound.
    /// </summary>
    Finding GiveUp();
}
