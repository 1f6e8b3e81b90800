using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>
/// Shortens fractions such as 0.3333333333333333, whose totals have too many digits for a proof. They are rounded down,
/// so a bound holds for the costs as they were given too. Whole costs stay as they are.
/// </summary>
internal static class CostRounding
{
    // A fraction with more digits than this comes from a division, and not from a price list.
    private const decimal LongFraction = 1e12m;

    // The smallest cost keeps this many digits, and at least the fewer if totals would have too many.
    private const int MostDigits = 9;
    private const int FewestDigits = 6;
    private const decimal MostTotal = 1e16m;

    private const int MostPlaces = 28;

    public static ChangeCosts Shortened(ChangeCosts costs, int itemCount, Terminal terminal)
    {
        if (!costs.Table.Any(cost => cost is { } amount && IsLongFraction(amount)))
        {
            return costs;
        }

        var amounts = costs.Table.OfType<decimal>().Where(cost => cost > 0).Distinct().ToList();
        var places = PlacesFor(amounts.Min(), amounts.Max(), itemCount);
        decimal Down(decimal cost) => Amounts.Trimmed(decimal.Round(cost, places, MidpointRounding.ToZero));
        var example = amounts.Find(cost => Down(cost) != cost);
        if (example == 0)
        {
            return costs;
        }

        terminal.Say(
            $"note: Costs are rounded down to {places} decimal places, so that a proof is possible: "
                + $"{Words.Amount(example)} counts as {Words.Amount(Down(example))}."
        );
        var table = costs.Table.Select(cost => cost is { } amount ? Down(amount) : cost);
        return new([.. table], costs.ColorCount, costs.IsByColor);
    }

    private static bool IsLongFraction(decimal cost)
    {
        var places = Amounts.Trimmed(cost).Scale;
        return places > 0 && cost >= LongFraction * Step(places);
    }

    private static int PlacesFor(decimal smallest, decimal dearest, int itemCount)
    {
        var zeros = Enumerable.Range(1, MostPlaces).Count(places => smallest < Step(places));
        var fewest = Math.Min(MostPlaces, zeros + FewestDigits);
        var places = Math.Min(MostPlaces, zeros + MostDigits);
        while (places > fewest && dearest > MostTotal * Step(places) / (itemCount + 1))
        {
            places--;
        }

        return places;
    }

    /// <summary>A 1 in the last of so many decimal places.</summary>
    private static decimal Step(int places) => new(1, 0, 0, isNegative: false, (byte)places);
}
