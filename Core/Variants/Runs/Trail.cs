using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>Scratch for the search: the tree of choices that led to the current states.</summary>
internal sealed class Trail
{
    /// <summary>The root: the node before any choice.</summary>
    public const int Start = 0;

    private (int Parent, int Color)[] nodes = new (int, int)[256];
    private int count = 1;
    private int countAfterPruning;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int parent, int color)
    {
        if (count == nodes.Length)
        {
            Array.Resize(ref nodes, 2 * count);
        }

        nodes[count] = (parent, color);
        return count++;
    }

    public ImmutableArray<int> ChoicesTo(int node)
    {
        var choices = ImmutableArray.CreateBuilder<int>();
        for (; node != Start; node = nodes[node].Parent)
        {
            choices.Add(nodes[node].Color);
        }

        choices.Reverse();
        return choices.DrainToImmutable();
    }

    /// <summary>
    /// Whenever the tree has doubled, drops the branches that lead to no state of the layer. The states soon share
    /// their ancestors, so what remains is one long path and a short crown.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prune(HeadRows layer)
    {
        if (count < (2 * countAfterPruning) + 4096)
        {
            return;
        }

        // First 1 for a node that stays, then its new number. Parents come before their children.
        var place = new int[count];
        for (var state = 0; state < layer.Count; state++)
        {
            place[layer.Note(state).Trail] = 1;
        }

        for (var node = count - 1; node > 0; node--)
        {
            place[nodes[node].Parent] |= place[node];
        }

        count = 0;
        for (var node = 0; node < place.Length; node++)
        {
            if (place[node] == 1)
            {
                place[node] = count;
                var (parent, color) = nodes[node];
                nodes[count] = (place[parent], color);
                count++;
            }
        }

        for (var state = 0; state < layer.Count; state++)
        {
            layer.Note(state).Trail = place[layer.Note(state).Trail];
        }

        countAfterPruning = count;
    }
}
