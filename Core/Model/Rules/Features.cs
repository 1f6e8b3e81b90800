namespace SortingBuffer;

/// <summary>
/// What a problem asks for beyond the paper's. A method lists the features that it keeps, so one that is added later is
/// refused until someone has made it work.
/// </summary>
[Flags]
internal enum Features
{
    None = 0,
    MaximumDelay = 1 << 0,
    ItemDelays = 1 << 1,
    RunLimit = 1 << 2,
    BatchSize = 1 << 3,
    StartColor = 1 << 4,
    FrozenItems = 1 << 5,
    ChangeCosts = 1 << 6,
    ForbiddenChanges = 1 << 7,
    SeveralServers = 1 << 8,
    PassSameColor = 1 << 9,
    Lanes = 1 << 10,
    SettledLanes = 1 << 11,
    StartColors = 1 << 12,
}

/// <summary>How features are put together, and how messages speak of them.</summary>
internal static class FeatureSets
{
    public static Features If(this Features feature, bool isUsed) => isUsed ? feature : Features.None;

    /// <summary>The features in words, such as "run limit, frozen items".</summary>
    public static string InWords(this Features features) => Identifiers.Words($"{features}", separator: ' ');
}
