namespace SortingBuffer.Engine;

/// <summary>
/// A choice from a state. Its rank is the cost afterwards, plus the guide's bound or estimate of the rest.
/// </summary>
internal interface IMove : IRanked
{
    /// <summary>The number, in its layer, of the state that it starts from.</summary>
    int State { get; }

    /// <summary>What is chosen, in whatever code the variant likes.</summary>
    long Choice { get; }
}

/// <summary>
/// A variant's scratch for a <see cref="Pass{TMove}"/>: the states that so many moves lead to. At first that is the
/// start alone. A whole layer is handled at a time, so that a variant can keep its states in flat rows.
/// </summary>
internal interface ILayer<TMove>
    where TMove : struct, IMove
{
    /// <summary>The memory that a state takes, with its moves.</summary>
    long BytesPerState { get; }

    /// <summary>If the search ends with this layer, its cheapest state and what that costs in ticks.</summary>
    (int State, long Cost)? Finished { get; }

    /// <summary>How far the states have come, where the number of layers does not tell.</summary>
    int Progress => 0;

    /// <summary>A state from which the best known plan can take over, if the pass is given up.</summary>
    int? Fallback => null;

    /// <summary>Lists the moves out of the layer, of which about so many will be kept. False if cancelled.</summary>
    bool Expand(MoveList<TMove> moves, int width, Turn turn);

    /// <summary>
    /// Becomes the layer that some moves lead to, without the states that others make needless. It leaves the move to
    /// state i in place i, and returns the number of states. If cancelled it returns null, and stays as it was.
    /// </summary>
    int? Advance(Span<TMove> moves, Turn turn);
}

/// <summary>The layer of a variant in which a state can have no way on, so that a beam may have to go back.</summary>
internal interface IRewindable<TMove> : ILayer<TMove>
    where TMove : struct, IMove
{
    /// <summary>A dead end is caused within about so many layers before it.</summary>
    int Lookback { get; }

    /// <summary>If the best rank rises by more than this in one layer, all good states have been lost.</summary>
    long Setback { get; }

    IRewindable<TMove> Copy();
}
