namespace SortingBuffer;

/// <summary>A rule that an order can break, or that can leave no schedule. Later releases may add kinds.</summary>
public enum RuleKind
{
    /// <summary><see cref="Rules.MaxDelay"/>, or an item's own.</summary>
    MaxDelay = 0,

    /// <summary><see cref="Rules.RunLimit"/>.</summary>
    RunLimit = 1,

    /// <summary><see cref="Rules.Frozen"/>.</summary>
    Frozen = 2,

    /// <summary>A change that <see cref="Rules.Costs"/> forbids.</summary>
    ForbiddenChange = 3,

    /// <summary><see cref="Rules.ItemDelays"/> in a conflict. A late item breaks <see cref="MaxDelay"/>.</summary>
    ItemDelays = 4,

    /// <summary><see cref="Rules.StartColor"/> in a conflict: a change from it may be forbidden.</summary>
    StartColor = 5,

    /// <summary><see cref="Rules.Lanes"/>: an item leaves that is not at the front of a lane.</summary>
    Lanes = 6,

    /// <summary><see cref="Rules.LaneDepth"/>: an item enters a lane that is full.</summary>
    LaneDepth = 7,

    /// <summary><see cref="Rules.ItemLanes"/>: an item is not in the lane that was settled for it.</summary>
    SettledLanes = 8,
}
