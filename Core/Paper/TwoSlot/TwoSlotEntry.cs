namespace SortingBuffer;

/// <summary>What an entry of the two-slot program's history records.</summary>
public enum TwoSlotEntryKind
{
    /// <summary>A color became a finishing color.</summary>
    Entered = 0,

    /// <summary>A color stopped being one.</summary>
    Left = 1,

    /// <summary>The end of a step in which the cost stayed.</summary>
    CostStayed = 2,

    /// <summary>The end of a step in which the cost rose by 1.</summary>
    CostRose = 3,
}

/// <summary>An entry of the history, from which the two-slot program rewinds its finishing colors.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Color">The color that entered or left; null for the end of a step.</param>
public sealed record TwoSlotEntry(TwoSlotEntryKind Kind, int? Color)
{
    /// <summary>The kind, and the color if there is one.</summary>
    public override string ToString() => Color is null ? $"{Kind}" : $"{Kind} {Color}";
}
