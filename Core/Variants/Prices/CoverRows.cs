using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for <see cref="PrimalDual"/>: a line of slots, items or positions, that runs must cover once each. A run
/// covers an interval, so it touches only the nodes at its two ends, and a node holds the prices summed up to it.
/// </summary>
internal sealed class CoverRows(ImmutableArray<double> anchor)
{
    private readonly double[] balanceStep = new double[anchor.Length];
    private readonly double[] coverStep = new double[anchor.Length];

    public Node[] Nodes { get; } = [.. anchor.Select(potential => new Node { Potential = potential })];

    /// <summary>How far each slot is from being covered once.</summary>
    public double[] Lack { get; } = new double[anchor.Length];

    /// <summary>
    /// Notes a run and its step size. The more such weight lies on a row, the smaller the row's own step must be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Weigh(int from, int to, double step)
    {
        balanceStep[from] += 2 * step;
        balanceStep[to] += 2 * step;
        coverStep[from] += step * (to - from);
        coverStep[to] -= step * (to - from);
    }

    /// <summary>Turns the weights into step sizes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetSteps(double share, double leastWeight)
    {
        var weight = 0.0;
        for (var at = 0; at < Nodes.Length; at++)
        {
            weight += coverStep[at];
            balanceStep[at] = share / (balanceStep[at] + leastWeight);
            coverStep[at] = share / (weight + leastWeight);
        }
    }

    /// <summary>Raises the price of what lacks cover, pulls toward the anchor, and clears the flows.</summary>
    /// <param name="rent">A further change to the price of each slot.</param>
    /// <param name="stride">How many times the step is taken.</param>
    /// <param name="pull">The share of the way back to the anchor.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(double[] rent, double stride, double pull)
    {
        var nodes = Nodes;
        var lacks = Lack;

        // A potential is a sum of prices, so it rises by as much as the prices of all slots before it.
        var riseSoFar = 0.0;
        var lackBefore = 0.0;
        for (var at = 0; at < nodes.Length; at++)
        {
            // Flow is conserved at a node exactly when the slots on its two sides lack the same.
            var lack = lacks[at];
            var imbalance = lackBefore - lack;
            var change = riseSoFar + (balanceStep[at] * imbalance);
            var moved = nodes[at].Potential + (stride * change);
            nodes[at] = new() { Potential = moved + (pull * (anchor[at] - moved)) };
            riseSoFar += (coverStep[at] * lack) + rent[at];
            lackBefore = lack;
        }
    }

    public ImmutableArray<double> Potentials() => Array.ConvertAll(Nodes, node => node.Potential).Freeze();

    internal struct Node
    {
        public double Potential;

        /// <summary>The flow of the runs that start here, less that of the runs that end here.</summary>
        public double Outflow;
    }
}
