using System.Runtime.CompilerServices;

namespace SortingBuffer.Engine;

/// <summary>
/// Scratch for a pass: the tree of choices that led to the states of its layer. A choice that is made again and again
/// takes one node.
/// </summary>
internal sealed class Trail
{
    public const int MostCopies = 2;

    private const int Root = 0;

    private readonly List<Tip[]> copies = [];
    private (long Choice, int Parent, int Depth)[] nodes = new (long, int, int)[256];
    private int nodeCount = 1;
    private int countAfterPruning;

    // By state of the layer.
    private Tip[] tips = [new(LastChoice: long.MinValue, Root)];
    private Tip[] spare = [];
    private int tipCount = 1;

    /// <summary>Goes on to the layer whose states these moves lead to, from the layer at a depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow<TMove>(ReadOnlySpan<TMove> moves, int depth)
        where TMove : struct, IMove
    {
        spare = spare.WithRoomFor(moves.Length);
        if (nodes.Length < nodeCount + moves.Length)
        {
            Array.Resize(ref nodes, 3 * (nodeCount + moves.Length) / 2);
        }

        for (var state = 0; state < moves.Length; state++)
        {
            var move = moves[state];
            var tip = tips[move.State];
            var isNew = move.Choice != tip.LastChoice;
            nodes[nodeCount] = (move.Choice, tip.Node, depth);
            spare[state] = new(move.Choice, isNew ? nodeCount : tip.Node);
            nodeCount += Branchless.OneIf(isNew);
        }

        (tips, spare) = (spare, tips);
        tipCount = moves.Length;
        if (nodeCount > (2 * countAfterPruning) + 4096)
        {
            Prune();
        }
    }

    /// <summary>The choices that lead to a state of the layer, which is at a depth.</summary>
    public ImmutableArray<long> ChoicesTo(int state, int depth)
    {
        var choices = new long[depth];
        for (var node = tips[state].Node; node != Root; node = nodes[node].Parent)
        {
            choices.AsSpan(nodes[node].Depth..depth).Fill(nodes[node].Choice);
            depth = nodes[node].Depth;
        }

        return choices.Freeze();
    }

    /// <summary>Remembers the ways to this layer, and forgets all but the last few that it had remembered.</summary>
    public void KeepCopy()
    {
        copies.Add(tips[..tipCount]);
        copies.RemoveRange(0, Math.Max(0, copies.Count - MostCopies));
    }

    /// <summary>Returns to the oldest layer that it remembers.</summary>
    public void GoBack()
    {
        tips = [.. copies[0]];
        tipCount = tips.Length;
    }

    /// <summary>
    /// Drops the branches that lead to no state. The states soon share their ancestors, so what remains is one long
    /// path and a short crown.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune()
    {
        // First 1 for a node that stays, then its new number. Parents come before their children.
        var place = new int[nodeCount];
        ArraySegment<Tip>[] layers = [new(tips, 0, tipCount), .. copies];
        foreach (var layer in layers)
        {
            foreach (var tip in layer.AsSpan())
            {
                place[tip.Node] = 1;
            }
        }

        for (var node = nodeCount - 1; node > Root; node--)
        {
            place[nodes[node].Parent] |= place[node];
        }

        nodeCount = 0;
        for (var node = 0; node < place.Length; node++)
        {
            if (place[node] == 1)
            {
                place[node] = nodeCount;
                nodes[nodeCount] = nodes[node] with { Parent = place[nodes[node].Parent] };
                nodeCount++;
            }
        }

        foreach (var layer in layers)
        {
            foreach (ref var tip in layer.AsSpan())
            {
                tip = tip with { Node = place[tip.Node] };
            }
        }

        countAfterPruning = nodeCount;
    }

    private readonly record struct Tip(long LastChoice, int Node);
}
