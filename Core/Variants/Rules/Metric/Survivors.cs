using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SortingBuffer.Variants;

/// <summary>A state between two runs, with what it has paid.</summary>
internal readonly record struct CostedState(long Cost, int Position, int LastColor, ImmutableArray<int> Heads);

/// <summary>
/// Scratch: the states that nothing has dominated so far. One dominates another if it has served at least as many of
/// every color, and can change to whatever waits in the other for no more in all.
/// </summary>
/// <remarks>
/// It then copies the other's runs, and stays ahead. Where it has nothing of a color waiting it skips that run, which
/// by the triangle inequality costs no more.
/// </remarks>
internal sealed class Survivors(Transition transition, MetricCosts costs)
{
    private const int BlockStates = 256;
    private const int Words = BlockStates / 64;

    private readonly List<Block> blocks = [];
    private readonly List<CostedState> newest = [];

    /// <summary>How many it holds.</summary>
    public int Count => (blocks.Count * BlockStates) + newest.Count;

    /// <summary>The work done so far, in the units of <see cref="Budget"/>.</summary>
    public long Work { get; private set; }

    public void Add(CostedState state)
    {
        newest.Add(state);
        Work += 100 + (10L * state.Heads.Length);
        if (newest.Count == BlockStates)
        {
            blocks.Add(new([.. newest]));
            newest.Clear();
        }
    }

    /// <summary>Forgets blocks of states that are too far behind to dominate anything beyond a position.</summary>
    public void ForgetBefore(int position) => blocks.RemoveAll(block => block.Furthest <= position);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominate(in CostedState state)
    {
        Span<ulong> ahead = stackalloc ulong[Words];
        for (var index = blocks.Count - 1; index >= 0; index--)
        {
            var block = blocks[index];
            Work += block.Furthest < state.Position ? 2 : 2 * state.Heads.Length;
            if (
                block.Furthest >= state.Position
                && block.FindAhead(state.Heads, ahead)
                && HasCheap(block, ahead, state)
            )
            {
                return true;
            }
        }

        Work += 3 * newest.Count;
        for (var index = newest.Count - 1; index >= 0; index--)
        {
            var other = newest[index];
            if (
                other.Position >= state.Position
                && IsAhead(other.Heads.AsSpan(), state.Heads.AsSpan())
                && IsAsCheap(other, state)
            )
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAhead(ReadOnlySpan<int> heads, ReadOnlySpan<int> others)
    {
        var color = 0;
        for (; color + Vector<int>.Count <= heads.Length; color += Vector<int>.Count)
        {
            if (Vector.LessThanAny(new Vector<int>(heads[color..]), new Vector<int>(others[color..])))
            {
                return false;
            }
        }

        while (color < heads.Length && heads[color] >= others[color])
        {
            color++;
        }

        return color == heads.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasCheap(Block block, ReadOnlySpan<ulong> members, in CostedState state)
    {
        for (var word = 0; word < Words; word++)
        {
            for (var bits = members[word]; bits != 0; bits &= bits - 1)
            {
                Work += 10;
                if (IsAsCheap(block.States[(64 * word) + BitOperations.TrailingZeroCount(bits)], state))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsAsCheap(in CostedState state, in CostedState other)
    {
        // If it can reach the other's color for no more, the triangle inequality gives the rest.
        if (state.Cost + costs.Between(state.LastColor, other.LastColor) <= other.Cost)
        {
            return true;
        }

        for (var color = 0; color < other.Heads.Length; color++)
        {
            var isDearer =
                state.Cost + costs.Between(state.LastColor, color) > other.Cost + costs.Between(other.LastColor, color);
            if (isDearer && transition.IsWaiting(other.Heads[color], other.Position))
            {
                return false;
            }
        }

        return state.Cost <= other.Cost;
    }

    /// <summary>Some states, and for each color and head a bit set of those that have reached it.</summary>
    private sealed class Block
    {
        private readonly (int Least, int Most, int FirstSet)[] ranges;
        private readonly ulong[] sets;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Block(CostedState[] states)
        {
            States = states;
            Furthest = states.Max(state => state.Position);
            ranges = new (int, int, int)[states[0].Heads.Length];
            var setCount = 0;
            for (var color = 0; color < ranges.Length; color++)
            {
                ranges[color] = (
                    states.Min(state => state.Heads[color]),
                    states.Max(state => state.Heads[color]),
                    setCount
                );
                setCount += ranges[color].Most - ranges[color].Least + 1;
            }

            sets = new ulong[setCount * Words];
            for (var color = 0; color < ranges.Length; color++)
            {
                var (least, most, firstSet) = ranges[color];
                var own = sets.AsSpan(firstSet * Words, (most - least + 1) * Words);
                for (var member = 0; member < states.Length; member++)
                {
                    own[((states[member].Heads[color] - least) * Words) + (member / 64)] |= 1UL << (member % 64);
                }

                // Whoever has reached a head has reached the one before.
                for (var word = own.Length - Words - 1; word >= 0; word--)
                {
                    own[word] |= own[word + Words];
                }
            }
        }

        public CostedState[] States { get; }

        public int Furthest { get; }

        /// <summary>
        /// Writes the set of states that have reached all these heads. False if a head is beyond them all.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool FindAhead(ImmutableArray<int> heads, Span<ulong> members)
        {
            var common = Vector256<ulong>.AllBitsSet;
            for (var color = 0; color < heads.Length; color++)
            {
                var (least, most, firstSet) = ranges[color];
                if (heads[color] > most)
                {
                    return false;
                }

                common &= Vector256.Create(sets, (firstSet + Math.Max(0, heads[color] - least)) * Words);
            }

            common.CopyTo(members);
            return common != Vector256<ulong>.Zero;
        }
    }
}
