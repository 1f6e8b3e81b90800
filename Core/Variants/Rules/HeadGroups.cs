using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>What a state under rules holds beyond its heads.</summary>
/// <param name="Cost">What it has paid, in ticks.</param>
/// <param name="LastColor">The color of the last item served.</param>
/// <param name="RunLength">The length of that item's run.</param>
/// <param name="NextInGroup">Another state with the same heads, or <see cref="HeadGroups.None"/>.</param>
internal readonly record struct RuledState(long Cost, int LastColor, int RunLength, int NextInGroup);

/// <summary>
/// Scratch for the search under rules: the states at one output position. Those with the same heads form a
/// <i>group</i>. Two moves can reach the same heads and color only from one group, so a group's moves merge on their
/// own.
/// </summary>
internal sealed class HeadGroups(int colorCount)
{
    public const int None = -1;

    private int[] rows = [];
    private (ulong Hash, int FirstState)[] groups = [];
    private RuledState[] states = [];

    // An open hash table of the groups, each as 1 more than its number.
    private int[] table = [];
    private int mask;

    public int Position { get; private set; }

    public int GroupCount { get; private set; }

    public int Count { get; private set; }

    /// <summary>The group that a known schedule passes through, or <see cref="None"/>.</summary>
    public int KnownGroup { get; private set; }

    public ref readonly RuledState this[int state] => ref states[state];

    /// <summary>The layer before anything is served.</summary>
    public static HeadGroups Start(Transition transition)
    {
        var layer = new HeadGroups(transition.Instance.ColorCount);
        layer.Reset(position: 0, room: 1);
        transition.FirstHeads().CopyTo(layer.rows, 0);
        layer.Join(hash: 0, new(Cost: 0, Timetable.NoColor, RunLength: 0, None));
        return layer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Heads(int group) => rows.AsSpan(group * colorCount, colorCount);

    public int FirstStateOf(int group) => groups[group].FirstState;

    public IEnumerable<int> StatesOf(int group)
    {
        for (var state = FirstStateOf(group); state != None; state = states[state].NextInGroup)
        {
            yield return state;
        }
    }

    /// <summary>Becomes the layer that some moves lead to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(HeadGroups before, ReadOnlySpan<RuledMove> moves, int knownColor)
    {
        Reset(before.Position + 1, moves.Length);
        KnownGroup = None;
        foreach (ref readonly var move in moves)
        {
            var heads = Heads(GroupCount);
            before.Heads(move.Group).CopyTo(heads);
            heads[move.Color]++;

            // The hash adds a random number for each item served, by its color.
            var hash = unchecked(before.groups[move.Group].Hash + SplitMix.At(seed: 0, move.Color));
            var group = Join(hash, new(move.Cost, move.Color, move.RunLength, None));
            if (move.Group == before.KnownGroup && move.Color == knownColor)
            {
                KnownGroup = group;
            }
        }
    }

    /// <summary>A copy from which a search can go on.</summary>
    public HeadGroups Copy() =>
        new(colorCount)
        {
            rows = rows[..(GroupCount * colorCount)],
            groups = groups[..GroupCount],
            states = states[..Count],
            Position = Position,
            GroupCount = GroupCount,
            Count = Count,
            KnownGroup = KnownGroup,
        };

    private void Reset(int position, int room)
    {
        Position = position;
        GroupCount = 0;
        Count = 0;
        rows = rows.WithRoomFor(room * colorCount);
        groups = groups.WithRoomFor(room);
        states = states.WithRoomFor(room);
        mask = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * room) + 1) - 1;
        table = table.WithRoomFor(mask + 1);
        Array.Clear(table, 0, mask + 1);
    }

    /// <summary>
    /// Adds a state, whose heads have been written to the first free row, to its group or to a new one, and returns
    /// that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Join(ulong hash, in RuledState state)
    {
        var slot = (int)(hash >> 32) & mask;
        while (table[slot] != 0 && !HasNewHeads(table[slot] - 1, hash))
        {
            slot = (slot + 1) & mask;
        }

        if (table[slot] == 0)
        {
            groups[GroupCount] = (hash, None);
            GroupCount++;
            table[slot] = GroupCount;
        }

        ref var group = ref groups[table[slot] - 1];
        states[Count] = state with { NextInGroup = group.FirstState };
        group.FirstState = Count;
        Count++;
        return table[slot] - 1;
    }

    private bool HasNewHeads(int group, ulong hash) =>
        groups[group].Hash == hash && Heads(group).SequenceEqual(Heads(GroupCount));
}
