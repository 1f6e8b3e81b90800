namespace SortingBuffer.Policies;

/// <summary>
/// Scratch that unfolds a plant's simple rule for lanes: store each item behind its color, and take the longest block
/// of one color at a lane's front. The buffer is filled again after each block.
/// </summary>
/// <remarks>
/// The oldest item in the buffer is always at a front, and the first of its color. So only a run limit or a forbidden
/// change can lead to a dead end. Each item takes a look at each lane.
/// </remarks>
internal sealed class PlantRule
{
    private const int None = -1;

    private readonly Instance instance;
    private readonly Rules rules;
    private readonly Queue<int>[] lanes;
    private readonly ImmutableArray<int> nextOfSameColor;
    private readonly long[] due;
    private readonly List<int> order = [];
    private readonly List<int> lanesTaken = [];

    // By lane, the item that entered last.
    private readonly int[] backs;

    // By item, its block, named after the block's first item; and by block, how many of its items wait.
    private readonly int[] blockOf;
    private readonly int[] blockLengths;

    // By item, whether the one before it of its color has yet to leave, and must.
    private readonly bool[] isHeldBack;

    private int entered;
    private int? lastColor;
    private int runLength;

    private PlantRule(Instance instance)
    {
        this.instance = instance;
        rules = instance.Rules;
        lanes = [.. Enumerable.Range(0, rules.Lanes!.Value).Select(_ => new Queue<int>())];
        backs = new int[lanes.Length];
        nextOfSameColor = instance.NextOfSameColor();
        due = DuePositions(instance);
        blockOf = new int[instance.ItemCount];
        blockLengths = new int[instance.ItemCount];
        isHeldBack = new bool[instance.ItemCount + 1];
        foreach (var next in nextOfSameColor)
        {
            isHeldBack[next] = !rules.PassSameColor;
        }
    }

    /// <summary>The schedule for one server and an instance with lanes. Null at a dead end.</summary>
    public static Schedule? Schedule(Instance instance)
    {
        var run = new PlantRule(instance);
        while (run.order.Count < instance.ItemCount)
        {
            run.Fill();
            var lane = run.LaneToTake();
            if (lane == None)
            {
                return null;
            }

            run.TakeBlock(lane);
        }

        return SortingBuffer.Schedule.ReplayRouted(instance, run.order, Routing.None.WithLanes(run.lanesTaken)).OrThrow();
    }

    /// <summary>
    /// By item, the position at which it must leave. Each is due before all later ones, since they may lie behind it.
    /// </summary>
    private static long[] DuePositions(Instance instance)
    {
        var due = new long[instance.ItemCount];
        var dueNext = long.MaxValue;
        for (var item = instance.ItemCount - 1; item >= 0; item--)
        {
            long delay = item < instance.Rules.Frozen ? 0 : instance.Rules.MaxDelayOf(item) ?? int.MaxValue;
            due[item] = Math.Min(item + delay, dueNext - 1);
            dueNext = due[item];
        }

        return due;
    }

    private void Fill()
    {
        for (; entered < instance.ItemCount; entered++)
        {
            var lane = BestLane(MayEnter, FitOfEntering);
            if (lane == None)
            {
                return;
            }

            blockOf[entered] = JoinsBlock(lane) ? blockOf[backs[lane]] : entered;
            blockLengths[blockOf[entered]]++;
            lanes[lane].Enqueue(entered);
            backs[lane] = entered;
        }
    }

    private bool MayEnter(int lane) =>
        lanes[lane].Count < rules.LaneDepth && (rules.ItemLanes?[entered] ?? lane) == lane;

    /// <summary>Behind its color if it can, and else where the fewest items are ahead of it.</summary>
    private (bool, int, int) FitOfEntering(int lane) => (JoinsBlock(lane), -lanes[lane].Count, 0);

    private bool JoinsBlock(int lane)
    {
        var back = backs[lane];
        var mayFollow = rules.PassSameColor
            ? instance.Colors[back] == instance.Colors[entered]
            : nextOfSameColor[back] == entered;
        return lanes[lane].Count > 0 && mayFollow;
    }

    private int LaneToTake()
    {
        var urgent = DueLane();
        if (urgent == None)
        {
            return BestLane(MayLeave, WorthOfTaking);
        }

        return MayLeave(urgent) ? urgent : None;
    }

    /// <summary>The run goes on if it can. Else the longest block wins, and then the oldest.</summary>
    private (bool, int, int) WorthOfTaking(int lane)
    {
        var front = lanes[lane].Peek();
        var goesOn = instance.Colors[front] == (lastColor ?? rules.StartColor);
        return (goesOn, blockLengths[blockOf[front]], -front);
    }

    private int DueLane() => Array.FindIndex(lanes, lane => lane.TryPeek(out var front) && due[front] == order.Count);

    private bool MayLeave(int lane)
    {
        if (!lanes[lane].TryPeek(out var front) || isHeldBack[front])
        {
            return false;
        }

        var color = instance.Colors[front];
        return color == lastColor ? runLength != rules.RunLimit : rules.CostToBegin(lastColor, color) is not null;
    }

    /// <summary>Takes the block at a lane's front, for as long as the rules allow.</summary>
    private void TakeBlock(int lane)
    {
        var block = blockOf[lanes[lane].Peek()];
        do
        {
            var item = lanes[lane].Dequeue();
            blockLengths[block]--;
            isHeldBack[nextOfSameColor[item]] = false;
            runLength = instance.Colors[item] == lastColor ? runLength + 1 : 1;
            lastColor = instance.Colors[item];
            order.Add(item);
            lanesTaken.Add(lane);
        } while (blockLengths[block] > 0 && MayLeave(lane) && DueLane() == None);
    }

    /// <summary>The first lane with the highest rank among those that are allowed, or <see cref="None"/>.</summary>
    private int BestLane(Func<int, bool> isAllowed, Func<int, (bool, int, int)> rank) =>
        Enumerable.Range(0, lanes.Length).Where(isAllowed).DefaultIfEmpty(None).Aggregate((best, lane) =>
            rank(lane).CompareTo(rank(best)) > 0 ? lane : best
        );
}
