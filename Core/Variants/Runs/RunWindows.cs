using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// A long input as <see cref="Windows"/>, each with a search of its own, and what they give for the whole.
/// </summary>
internal sealed class RunWindows(Transition whole, SearchSettings settings, bool hasBeams)
{
    // Windows use every core, and what runs beside them is only there in case that their prices do not fit.
    private const int Share = 16;
    private const int PriceShare = 2;
    private const int FirstWidth = 2;

    private readonly Instance instance = whole.Instance;
    private ImmutableArray<int> starts;

    public static ImmutableArray<int> StartsOf(Instance instance, int runs, SearchSettings settings) =>
        Windows.Starts(instance, runs, settings.WindowItems, settings.WindowRunsPerLoss);

    /// <summary>Prices and beams in each window.</summary>
    public static Method<Schedule> Searched(Transition whole, SearchSettings settings) =>
        new RunWindows(whole, settings, hasBeams: true).AsMethod();

    /// <summary>Prices alone. A short input is one window.</summary>
    public static Method<Schedule> Priced(Transition whole, SearchSettings settings) =>
        new RunWindows(whole, settings, hasBeams: false).AsMethod();

    private Parts<Schedule> AsMethod() => new("windows", Open, Join) { Share = Share };

    private Driver<Schedule>[] Open(Standing<Schedule> standing, Turn turn)
    {
        starts = StartsOf(instance, standing.Plan!.Cost, settings);
        var maxBytes = starts.Length == 1 ? settings.MaxBytes : settings.MaxBytes / Parts<Schedule>.MostAtOnce;
        var own = settings with { MaxBytes = maxBytes, IsWindow = true };

        // Each window starts from the order that the schedule gives its items.
        var grouped = Windows.Grouped(standing.Plan.Order, starts);
        var parts = new (RunGraph Graph, Standing<Schedule> Opening)[starts.Length];
        (turn.Workers with { Cancellation = default }).Run(parts.Length, window =>
        {
            var items = Windows.At(starts, window, instance);
            var transition = new Transition(Windows.Slice(instance, items));
            var schedule = transition.Follow(transition.ChoicesOf(grouped[items].Freeze()));
            parts[window] = (new(transition), Standings.Of(schedule, transition.Instance.ColorCount));
        });

        var isSketched = hasBeams && settings.Without != "sketch";
        double? rentPerDensity = isSketched ? RentPerDensity(parts[0].Graph, parts[0].Opening, own, turn) : null;
        return Array.ConvertAll(parts, part =>
        {
            var prices = new RunPrices(part.Graph, own, rentPerDensity * Density(part.Opening)) { Share = PriceShare };
            var firstWidth = Math.Min(FirstWidth, own.FirstWidth);
            var beams = new Beams<Schedule>(
                "beams",
                _ => new RunSpace(part.Graph, prices.Best),
                firstWidth,
                own.BeamBytes
            );
            return new Driver<Schedule>(part.Opening, [hasBeams ? [prices, beams] : [prices]], own);
        });
    }

    /// <summary>
    /// The rent of a slot, for each run per item, after a first few rounds. It carries over to like inputs.
    /// </summary>
    private static double RentPerDensity(RunGraph graph, Standing<Schedule> opening, SearchSettings own, Turn turn)
    {
        var prices = new RunPrices(graph, own);
        prices.Next(opening)?.Invoke(turn with { Allowance = long.MaxValue });
        return prices.MeanRent / Density(opening);
    }

    private static double Density(Standing<Schedule> standing) =>
        (double)standing.Plan!.Cost / standing.Plan.Order.Length;

    private Standing<Schedule> Join(Standing<Schedule> standing, Standing<Schedule>[] parts)
    {
        var colors = parts.SelectMany(
            (part, window) => part.Plan!.Order.Select(item => instance.Colors[starts[window] + item])
        );
        var joined = hasBeams ? standing.With(whole.Follow(colors)) : standing;
        if (Array.Exists(parts, part => part.Certificates.Runs is not null))
        {
            var certificates = Array.ConvertAll(parts, CertificateOf);
            joined = joined.WithCertificates(new(Runs: RunCertificates.Join(instance, starts, certificates)));
        }

        var isCounted = Array.TrueForAll(parts, part => part.Proof == BoundProof.ColorCount);
        var bound = Windows.Sum(instance, Array.ConvertAll(parts, part => (int)part.Bound));
        return joined.WithBound(bound, isCounted ? BoundProof.ColorCount : BoundProof.ExhaustedSearch);
    }

    /// <summary>A window's prices, unless counting its colors proves more.</summary>
    private static BoundCertificate CertificateOf(Standing<Schedule> part)
    {
        var window = part.Plan!.Instance;
        return part.Certificates.Runs is { } priced && priced.Value >= window.ColorCount
            ? priced
            : RunCertificates.ByColorCount(window, Windows.Whole);
    }
}
