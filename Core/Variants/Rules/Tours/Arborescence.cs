using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for the cheapest way to give each node one incoming link, so that all are reached from the last node, the
/// root. This is the method of Chu, Liu and Edmonds: every group of nodes takes its cheapest link from outside, and
/// groups whose links form a cycle become a new group.
/// </summary>
/// <param name="size">The number of nodes. They are the first groups.</param>
internal sealed class Arborescence(int size)
{
    private const int None = -1;

    // For each group: what a link from each node into it costs beyond the links that its members chose.
    private readonly long[][] rows = new long[2 * size][];

    // For each group: the source of the link that it chose, what that link costs, and the group that it became part of.
    private readonly int[] sources = new int[2 * size];
    private readonly long[] paid = new long[2 * size];
    private readonly int[] parents = new int[2 * size];

    // For each group, the node whose walk has passed it.
    private readonly int[] walks = new int[2 * size];

    // For each node, the largest group that holds it.
    private readonly int[] groups = new int[size];
    private int groupCount;

    /// <summary>For each node, the source of its link. The root gets its cheapest link too.</summary>
    /// <param name="links">For each node, the cost of a link from each other.</param>
    /// <param name="prices">For each node, what is added to each link out of it.</param>
    /// <param name="budget">Counts the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Cheapest(long[][] links, long[] prices, Budget budget)
    {
        links.CopyTo(rows, 0);
        Array.Fill(walks, None);
        Array.Fill(parents, None);
        groupCount = size;
        for (var node = 0; node < size; node++)
        {
            groups[node] = node;
        }

        var root = size - 1;
        walks[root] = root;
        Choose(root, prices);
        for (var node = 0; node < root; node++)
        {
            WalkBackFrom(node, prices);
        }

        for (var group = groupCount - 1; group >= size; group--)
        {
            Open(group);
        }

        budget.Spend(200 + (size * ((2L * size) + (8L * (groupCount - size)))));
        return sources[..size];
    }

    /// <summary>Follows cheapest links backward until it meets a group that is known to be reached.</summary>
    private void WalkBackFrom(int node, long[] prices)
    {
        var group = groups[node];
        while (walks[group] == None)
        {
            walks[group] = node;
            Choose(group, prices);
            var before = groups[sources[group]];
            group = walks[before] == node ? Contracted(before) : before;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int group, long[] prices)
    {
        var row = rows[group];
        var least = long.MaxValue;
        for (var from = 0; from < row.Length; from++)
        {
            var cost = row[from] + prices[from];
            if (cost < least && groups[from] != group)
            {
                least = cost;
                sources[group] = from;
            }
        }

        paid[group] = least;
    }

    /// <summary>Makes a new group of the cycle through a group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Contracted(int first)
    {
        var cycle = groupCount++;
        var row = rows[cycle] ??= new long[size];
        Array.Fill(row, long.MaxValue);
        for (var member = first; parents[member] == None; member = groups[sources[member]])
        {
            parents[member] = cycle;
            MinPlus.Lower(row, rows[member], -paid[member]);
        }

        foreach (ref var group in groups.AsSpan())
        {
            group = parents[group] == cycle ? cycle : group;
        }

        return cycle;
    }

    /// <summary>Hands a group's link to the member that it enters, in place of that member's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(int group)
    {
        var from = sources[group];
        var member = 0;
        while (parents[member] != group || rows[member][from] - paid[member] != rows[group][from])
        {
            member++;
        }

        sources[member] = from;
    }
}
