using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for Held and Karp's bound on the tours of a branch. A tour is an arborescence, with a link back to the root,
/// that leaves each node once. So give each node any price for leaving it: the cheapest arborescence, less the sum of
/// the prices, is a bound. Prices are sought in floating point, and judged in ticks.
/// </summary>
internal sealed class HeldKarp
{
    private const int StepsPerNode = 60;
    private const int StepsPerNodeAfterSplit = 3;

    // The prices have come to rest when a step is so small a part of what each link has yet to gain.
    private const double Rest = 1e-3;

    private readonly FirstVisits visits;
    private readonly long ceiling;
    private readonly long[][] links;
    private readonly Arborescence trees;
    private readonly DilatedAscent ascent;

    // For each node and source, the sum of the numbers of the steps that took that link. So late steps count most.
    private readonly long[][] uses;
    private int steps;

    /// <param name="visits">The problem.</param>
    /// <param name="branch">The tours to bound.</param>
    /// <param name="ceiling">The cost of some tour, above the branch's bound.</param>
    public HeldKarp(FirstVisits visits, TourBranch branch, long ceiling)
    {
        this.visits = visits;
        this.ceiling = ceiling;
        Branch = branch;
        links = branch.LinksOf(visits);
        trees = new(links.Length);
        uses = Array.ConvertAll(links, row => new long[row.Length]);
        var firstStride = (ceiling - branch.Bound) / Math.Sqrt(links.Length);
        ascent = new([.. branch.Prices.Select(price => (double)price)], firstStride);
    }

    /// <summary>The branch with the best bound so far.</summary>
    public TourBranch Branch { get; private set; }

    /// <summary>For each node the one before it, once an arborescence is a tour. The branch has none cheaper.</summary>
    public int[]? Tour { get; private set; }

    public bool IsOver
    {
        get
        {
            var mostSteps = links.Length * (Branch.Choices.IsEmpty ? StepsPerNode : StepsPerNodeAfterSplit);
            var leastStep = Rest * (ceiling - Branch.Bound) / links.Length;
            return Tour is not null || steps >= mostSteps || (steps > 0 && ascent.LastStepLength < leastStep);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Budget budget)
    {
        steps++;
        var prices = Array.ConvertAll(ascent.Point, price => (long)Math.Clamp(price, -visits.Cap, visits.Cap));
        var sources = trees.Cheapest(links, prices, budget);
        var extraExits = new double[links.Length];
        Int128 total = visits.Fixed;
        for (var node = 0; node < links.Length; node++)
        {
            var source = sources[node];
            total += links[node][source] + prices[source] - prices[node];
            extraExits[source]++;
            extraExits[node]--;
            uses[node][source] += steps;
        }

        if (total > Branch.Bound)
        {
            Branch = Branch with { Bound = (long)Int128.Min(total, visits.Cap), Prices = [.. prices] };
        }

        Tour = Array.TrueForAll(extraExits, extra => extra == 0) ? sources : null;
        ascent.Step(extraExits, budget);
    }

    /// <summary>
    /// The tours with and without the link on which the arborescences agreed least. Null if they agreed on all.
    /// </summary>
    public TourBranch[]? Split()
    {
        var always = (long)steps * (steps + 1) / 2;
        var mostDoubt = 0L;
        var link = default(TourBranch.Choice);
        for (var to = 0; to < links.Length; to++)
        {
            for (var from = 0; from < links.Length; from++)
            {
                var doubt = Math.Min(uses[to][from], always - uses[to][from]);
                if (doubt > mostDoubt && links[to][from] < visits.Cap && !Branch.Choices.Contains(new(from, to, true)))
                {
                    mostDoubt = doubt;
                    link = new(from, to, IsTaken: true);
                }
            }
        }

        TourBranch With(TourBranch.Choice choice) => Branch with { Choices = Branch.Choices.Add(choice) };
        return mostDoubt > 0 ? [With(link), With(link with { IsTaken = false })] : null;
    }
}
