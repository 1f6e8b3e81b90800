using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// What a slot and a server cost at each step, in whole numbers that are constant over blocks of steps.
/// </summary>
internal sealed class Rents
{
    private readonly long[] slotSums;
    private readonly long[] serverSums;

    // By block, the first later step at which a server costs less, or n.
    private int[] nextCheaper = [];
    private int blockShift;

    /// <summary>Scratch, all zero, until <see cref="Set"/> is called.</summary>
    public Rents(Instance instance, int serverCount)
    {
        Instance = instance;
        ServerCount = Math.Min(serverCount, Math.Max(1, instance.ColorCount));
        slotSums = new long[instance.ItemCount + 1];
        serverSums = new long[instance.ItemCount + 1];

        // No sum has more than n terms, each of at most n rents.
        var steps = instance.ItemCount + 1.0;
        Scale = (int)Math.Clamp((1L << 59) / (steps * steps * HighestSlotRent), 1, 1 << 30);
    }

    public Instance Instance { get; }

    public int ServerCount { get; }

    /// <summary>The price of one load.</summary>
    public int Scale { get; }

    public int BlockLength => 1 << blockShift;

    /// <summary>In loads. At this rent a full buffer costs several loads a step, which no schedule does.</summary>
    public double HighestSlotRent => Math.Min(1, 4.0 / Instance.Slots);

    /// <summary>The slot rents of the steps before one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SlotSum(int step) => slotSums[step];

    /// <summary>The server rents of the steps before one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ServerSum(int step) => serverSums[step];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ServerRent(int step) => serverSums[step + 1] - serverSums[step];

    /// <summary>The first step of a step's block. The length is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BlockStart(int step) => step & -BlockLength;

    /// <summary>
    /// The steps between two others at which a load that leaves at once may be cheaper than at the first of them: the
    /// server costs less than at any step since, and by more than one item's rent for the wait.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PushCheaperSteps(int from, int to, Stack<int> steps)
    {
        var hopeless = slotSums[from] + ServerRent(from);
        for (
            var step = nextCheaper[from >> blockShift];
            step < to && slotSums[step] < hopeless;
            step = nextCheaper[step >> blockShift]
        )
        {
            steps.Push(step);
            hopeless = Math.Min(hopeless, slotSums[step] + ServerRent(step));
        }
    }

    /// <summary>
    /// What all slots and servers could earn from a step on. The k-th slot is needed for the next arrival.
    /// </summary>
    public long Capacity(int step) =>
        ((Instance.Slots - 1) * (slotSums[^1] - slotSums[step])) + (ServerCount * (serverSums[^1] - serverSums[step]));

    /// <summary>Takes each block's rents, given in loads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(ReadOnlySpan<double> slotRents, ReadOnlySpan<double> serverRents, int blockLength)
    {
        blockShift = System.Numerics.BitOperations.Log2((uint)blockLength);
        var step = 0;
        for (var block = 0; block < slotRents.Length; block++)
        {
            var slotRent = (long)(slotRents[block] * Scale);
            var serverRent = (long)(serverRents[block] * Scale);
            for (var end = step + Math.Min(blockLength, Instance.ItemCount - step); step < end; step++)
            {
                slotSums[step + 1] = slotSums[step] + slotRent;
                serverSums[step + 1] = serverSums[step] + serverRent;
            }
        }

        nextCheaper = nextCheaper.WithRoomFor(slotRents.Length);
        for (var block = slotRents.Length - 1; block >= 0; block--)
        {
            var later = (int)Math.Min((block + 1L) << blockShift, Instance.ItemCount);
            while (later < Instance.ItemCount && ServerRent(later) >= ServerRent(block << blockShift))
            {
                later = nextCheaper[later >> blockShift];
            }

            nextCheaper[block] = later;
        }
    }

    /// <summary>These rents, with the bound that their plans came to.</summary>
    public RentCertificate Certificate(long value)
    {
        var starts = Enumerable
            .Range(0, (Instance.ItemCount + BlockLength - 1) / BlockLength)
            .Select(block => block * BlockLength);
        var bound = (int)((Math.Max(value, 0) + Scale - 1) / Scale);
        return new(
            [.. starts.Select(step => slotSums[step + 1] - slotSums[step])],
            [.. starts.Select(ServerRent)],
            BlockLength,
            Scale,
            bound
        );
    }
}
