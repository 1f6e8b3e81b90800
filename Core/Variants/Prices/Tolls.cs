namespace SortingBuffer.Variants;

/// <summary>A change at one position, as a variable of the LP.</summary>
/// <param name="Leave">The node of the color changed from: the position times C, plus the color.</param>
/// <param name="Enter">The node of the color changed to.</param>
/// <param name="Cost">Its cost, where a typical change costs 1.</param>
/// <param name="Flow">The fraction of it in use.</param>
internal readonly record struct Change(int Leave, int Enter, double Cost, double Flow)
{
    /// <summary>Orders changes by their nodes.</summary>
    public long Key => ((long)Leave << 32) + Enter;
}

/// <summary>
/// What the LP has beyond <see cref="Prices"/> under rules. At each position, as much of a color must be changed to as
/// starts an arc there, and as much be changed from as ends one. The prices of those rows are tolls: an arc pays one
/// to enter and one to leave, and together they pay for the change. They are most of what a long input holds, so they
/// are floats.
/// </summary>
/// <param name="Enter">By node, the toll to start an arc.</param>
/// <param name="Leave">By node, the toll to end one.</param>
/// <param name="Changes">The changes worth keeping in mind, in rising order of their keys.</param>
internal sealed record Tolls(ImmutableArray<float> Enter, ImmutableArray<float> Leave, ImmutableArray<Change> Changes);

/// <summary>What a run costs in <see cref="PrimalDual"/>, and who is told of its flow.</summary>
internal interface IRunCosts
{
    double Of(int run);

    void Carry(int run, double flow);
}

/// <summary>In the paper's problem every run costs 1.</summary>
internal readonly struct UnitCosts : IRunCosts
{
    public double Of(int run) => 1;

    public void Carry(int run, double flow) { }
}
