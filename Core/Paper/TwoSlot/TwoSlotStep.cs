namespace SortingBuffer;

/// <summary>What a new item does to the optimum of the items before it.</summary>
public enum TwoSlotCase
{
    /// <summary>An optimal order ends in its color, so it joins that run for free.</summary>
    Append = 0,

    /// <summary>It is free only if it overtakes an item that is held back.</summary>
    Overtake = 1,

    /// <summary>It costs a run.</summary>
    NewRun = 2,
}

/// <summary>A color that an optimal order of the items so far can end with.</summary>
/// <param name="Color">The color, numbered as in <see cref="Instance.Colors"/>.</param>
/// <param name="Size">The length of that last run. Only the newest item's color can have more than 1.</param>
public sealed record FinishingColor(int Color, int Size);

/// <summary>The two-slot program after it has taken one more item.</summary>
public sealed record TwoSlotStep
{
    private readonly ValueArray<FinishingColor> finishing;
    private readonly ValueArray<TwoSlotEntry> history;

    internal TwoSlotStep(ImmutableArray<FinishingColor> finishing, ImmutableArray<TwoSlotEntry> history)
    {
        this.finishing = finishing;
        this.history = history;
    }

    /// <summary>The item's input position, counted from 0.</summary>
    public int Item { get; internal init; }

    /// <summary>The item's color.</summary>
    public int Color { get; internal init; }

    /// <summary>Which case applied.</summary>
    public TwoSlotCase Case { get; internal init; }

    /// <summary>The optimum of the items up to and including this one.</summary>
    public int Cost { get; internal init; }

    /// <summary>The colors that an optimal order of those items can end with, lowest first.</summary>
    public ImmutableArray<FinishingColor> Finishing => finishing.Items;

    /// <summary>What this step added to the history: the colors that left or entered, and then one end mark.</summary>
    public ImmutableArray<TwoSlotEntry> History => history.Items;

    /// <summary>The step on one line, with each finishing color as color:size.</summary>
    public override string ToString()
    {
        var sizes = string.Join(" ", Finishing.Select(member => $"{member.Color}:{member.Size}"));
        return $"item {Item}, color {Color}: {Case}, cost {Cost}, finishing [{sizes}], history {history}";
    }
}
