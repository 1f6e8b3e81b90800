namespace SortingBuffer;

/// <summary>What the algorithms are called, and which of them are policies.</summary>
public static class AlgorithmCatalog
{
    /// <summary>The name in messages, in comparisons and on the command line, such as <c>most-frequent</c>.</summary>
    public static string NameOf(Algorithm algorithm) => algorithm.Name();

    /// <summary>
    /// The policies that differ on an instance. Cost-aware is among them only if the rules charge for more than runs,
    /// because otherwise it is most-frequent. With lanes there is only plant-rule. Later releases may add
    /// policies.
    /// </summary>
    public static ImmutableArray<Algorithm> PoliciesFor(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (instance.Rules.Lanes is not null)
        {
            return [Algorithm.PlantRule];
        }

        return instance.Rules.ChargesRuns ? Algorithms.Policies : Algorithms.Policies.Add(Algorithm.CostAware);
    }
}
