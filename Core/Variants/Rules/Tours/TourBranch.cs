namespace SortingBuffer.Variants;

/// <summary>The tours that keep to some choices, with a bound on them and the prices to start from.</summary>
internal sealed record TourBranch(ImmutableList<TourBranch.Choice> Choices, long Bound, ImmutableArray<long> Prices)
{
    /// <summary>The links, with those that the choices rule out made as dear as a whole schedule.</summary>
    public long[][] LinksOf(FirstVisits visits)
    {
        var links = Array.ConvertAll(visits.Links, row => row.ToArray());
        foreach (var (from, to, isTaken) in Choices)
        {
            if (isTaken)
            {
                Array.Fill(links[to], visits.Cap);
                Array.ForEach(links, row => row[from] = visits.Cap);
            }

            links[to][from] = isTaken ? visits.Links[to][from] : visits.Cap;
        }

        return links;
    }

    /// <summary>That a tour takes a link, or does not.</summary>
    public readonly record struct Choice(int From, int To, bool IsTaken);
}
