using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that seeks the rents which prove the most. It starts with one rent for the whole input, which is all that a
/// steady input needs, and goes on to ever shorter blocks. Each stage is a descent from large steps to small ones.
/// </summary>
internal sealed class RentAscent
{
    private const int PartsPerSplit = 4;
    private const int FirstPasses = 24;
    private const double FirstRate = 0.6;

    private readonly Instance instance;
    private readonly Rents rents;
    private readonly Transition transition;
    private readonly RentSteps slotRents;
    private readonly RentSteps serverRents;
    private readonly (int Waiting, int Loaded)[] changes;
    private readonly int shortestBlock;
    private IRentPlans plans;
    private int blockLength;
    private int passes = FirstPasses;
    private int pass;
    private int stages;
    private bool wasFine;

    /// <param name="transition">The instance, which has items.</param>
    /// <param name="serverCount">The number of servers.</param>
    /// <param name="cost">What some schedule costs. As in lot sizing, all the rent together is of that order.</param>
    public RentAscent(Transition transition, int serverCount, int cost)
    {
        instance = transition.Instance;
        rents = new(instance, serverCount);
        this.transition = transition;
        plans = new RentPlans(transition, rents);
        changes = new (int, int)[instance.ItemCount + 2];
        var costPerStep = (double)cost / instance.ItemCount;
        slotRents = new(0.5 * costPerStep / instance.Slots, rents.HighestSlotRent);
        serverRents = new(0.5 * costPerStep / rents.ServerCount, highest: 1);

        // Blocks much shorter than the time between two loads add little.
        shortestBlock = 1;
        while (shortestBlock * 8 * costPerStep <= 1)
        {
            shortestBlock *= 2;
        }

        blockLength = shortestBlock;
        while (blockLength < instance.ItemCount && blockLength <= int.MaxValue / PartsPerSplit)
        {
            blockLength *= PartsPerSplit;
        }

        Split(parts: int.MaxValue);
    }

    /// <summary>The rents that have proved the most at the end of a stage, or null.</summary>
    public RentCertificate? Best { get; private set; }

    /// <summary>
    /// The rents that have proved the most with refills, or null. No check of a certificate knows those.
    /// </summary>
    public RentCertificate? BestWithRefills { get; private set; }

    /// <summary>Whether the loads pay for their refills by now.</summary>
    public bool HasRefills => plans is RefillPlans;

    /// <summary>The most that has been proved before rounding, in loads.</summary>
    private double BestValue { get; set; } = double.NegativeInfinity;

    /// <summary>Whether the blocks are as short as they get.</summary>
    private bool IsFine => blockLength == shortestBlock;

    /// <summary>Whether the last stage gained too little to go on.</summary>
    public bool Settled { get; private set; }

    /// <summary>Whether the last stage gained so little that refills would gain more for the work.</summary>
    public bool IsRipe { get; private set; }

    /// <summary>Goes on with <see cref="RefillPlans"/>. It must be between two stages.</summary>
    public void AddRefills()
    {
        plans = new RefillPlans(transition, rents);
        passes = FirstPasses;
        Settled = false;
    }

    /// <summary>Goes on with a stage until it ends, or the turn does.</summary>
    public void Advance(Turn turn)
    {
        if (pass == 0)
        {
            BeginStage();
        }

        do
        {
            if (!TakePass(turn))
            {
                return;
            }
        } while (pass < passes && turn.GoesOn);

        if (pass == passes)
        {
            EndStage();
        }
    }

    private void BeginStage()
    {
        wasFine = IsFine && stages > 0;
        if (wasFine)
        {
            passes *= 2;
        }
        else if (stages > 0)
        {
            blockLength /= PartsPerSplit;
            Split(PartsPerSplit);
        }

        stages++;
        IsRipe = false;
    }

    /// <summary>False if the budget or cancellation cut it short.</summary>
    private bool TakePass(Turn turn)
    {
        if (pass > 0)
        {
            var left = 1 - ((double)pass / passes);
            MeasureExcess();
            slotRents.Move(FirstRate * left * left);
            serverRents.Move(FirstRate * left * left);
        }

        pass++;
        rents.Set(slotRents.Values, serverRents.Values, blockLength);
        var found = pass == passes ? plans.Find(turn.Workers) : plans.FindRoughly(turn.Workers);
        return found is { } work && turn.Budget.TrySpend(work + (8L * instance.ItemCount) + (10L * slotRents.Count));
    }

    private void EndStage()
    {
        pass = 0;
        var value = plans.Value();
        var gain = ((double)value / rents.Scale) - BestValue;
        if (gain > 0)
        {
            var proved = rents.Certificate(value);
            Best = HasRefills ? Best : proved;
            BestWithRefills = HasRefills ? proved : null;
            BestValue = (double)value / rents.Scale;
        }

        Settled = wasFine && gain < 0.05 + (BestValue / 500);
        IsRipe = wasFine && gain < BestValue / 40;
    }

    private void Split(int parts)
    {
        var blocks = (int)((instance.ItemCount + (blockLength - 1L)) / blockLength);
        slotRents.Split(parts, blocks);
        serverRents.Split(parts, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureExcess()
    {
        Array.Fill(changes, (Waiting: 1, Loaded: 0));
        plans.CountUse(changes);
        var tooManyWaiting = 1L - instance.Slots;
        var tooManyLoaded = 0L - rents.ServerCount;
        for (var block = 0; block < slotRents.Count; block++)
        {
            var slotExcess = 0L;
            var serverExcess = 0L;
            var rest = changes.AsSpan((block * blockLength)..instance.ItemCount);
            foreach (var (waiting, loaded) in rest[..Math.Min(blockLength, rest.Length)])
            {
                tooManyWaiting += waiting;
                tooManyLoaded += loaded;
                slotExcess += tooManyWaiting;
                serverExcess += tooManyLoaded;
            }

            slotRents.Excess[block] = slotExcess;
            serverRents.Excess[block] = serverExcess;
        }
    }
}
