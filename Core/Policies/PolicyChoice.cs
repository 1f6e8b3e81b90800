namespace SortingBuffer;

/// <summary>Why a policy begins a run. Later releases may add reasons.</summary>
public enum ChoiceReason
{
    /// <summary>The color has the best claim among those that the rules allow.</summary>
    BestClaim = 0,

    /// <summary>Its oldest item cannot wait any longer.</summary>
    Due = 1,

    /// <summary>Its oldest item is frozen.</summary>
    Frozen = 2,

    /// <summary>The server began with it.</summary>
    StartColor = 3,
}

/// <summary>One run of a policy.</summary>
/// <param name="Before">The buffer when the run begins.</param>
/// <param name="Color">The color served.</param>
/// <param name="After">The buffer when it has ended.</param>
/// <param name="Reason">Why that color.</param>
/// <param name="Claim">
/// What the policy measures of the color: for fifo its oldest item, for lru its latest, for most-frequent and
/// cost-aware its count, for bounded-waste its penalty, for lfd where it next occurs (n for never), and for random its
/// count.
/// </param>
public sealed record PolicyChoice(BufferState Before, int Color, BufferState After, ChoiceReason Reason, long Claim);
