namespace SortingBuffer;

/// <summary>
/// A rent for a slot and one for a server at each step, from which a lower bound for any number of servers follows.
/// Step t is the arrival of item t. <c>RentBound.Verify</c> recomputes the bound without trusting the solver.
/// </summary>
public sealed record RentCertificate
{
    private readonly ValueArray<long> slotRents;
    private readonly ValueArray<long> serverRents;

    /// <summary>A certificate as it was stored. It proves nothing until it is verified.</summary>
    public RentCertificate(
        ImmutableArray<long> slotRents,
        ImmutableArray<long> serverRents,
        int blockLength,
        int scale,
        int lowerBound
    )
    {
        this.slotRents = slotRents;
        this.serverRents = serverRents;
        BlockLength = blockLength;
        Scale = scale;
        LowerBound = lowerBound;
    }

    /// <summary>For each block of steps, what an item pays for waiting through one of them.</summary>
    public ImmutableArray<long> SlotRents => slotRents.Items;

    /// <summary>For each block of steps, what a color pays for staying loaded through one of them.</summary>
    public ImmutableArray<long> ServerRents => serverRents.Items;

    /// <summary>The steps in a block. The last block may have fewer.</summary>
    public int BlockLength { get; }

    /// <summary>The price of one load.</summary>
    public int Scale { get; }

    /// <summary>The bound on the loads that the rents are said to prove.</summary>
    public int LowerBound { get; }

    /// <summary>The bound.</summary>
    public override string ToString() => $"lower bound {LowerBound}";
}
