using System.Runtime.CompilerServices;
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
    private const int FirstWidth = 1;

    // Each beam makes its guide anew, which costs as much as a narrow beam.
    private const int BeamGrowth = 10;

    private readonly Instance instance = whole.Instance;
    private ImmutableArray<int> starts;

    // What the windows' schedules cost when they were last put together.
    private decimal[] joinedCosts = [];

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
        var drivers = new Driver<Schedule>[starts.Length];
        (turn.Workers with { Cancellation = default }).Run(drivers.Length, window =>
        {
            var items = Windows.At(starts, window, instance);
            var transition = new Transition(Windows.Slice(instance, items));
            var schedule = transition.Follow(transition.ChoicesOf(grouped[items].Freeze()));
            drivers[window] = SearchOf(new(transition), Standings.Of(schedule, transition.Instance.ColorCount), own);
        });
        joinedCosts = Array.ConvertAll(drivers, driver => driver.Standing.Cost);
        return drivers;
    }

    private Driver<Schedule> SearchOf(RunGraph graph, Standing<Schedule> opening, SearchSettings own)
    {
        var prices = new RunPrices(graph, own) { Share = PriceShare };
        var firstWidth = Math.Min(FirstWidth, own.FirstWidth);
        var beams = new Beams<Schedule>("beams", _ => new RunSpace(graph, prices.Best), firstWidth, own.BeamBytes)
        {
            Growth = BeamGrowth,
        };
        return new(opening, [hasBeams ? [prices, beams] : [prices]], own);
    }

    private Standing<Schedule> Join(Standing<Schedule> standing, Standing<Schedule>[] parts)
    {
        var hasNewPlan = !parts.Select(part => part.Cost).SequenceEqual(joinedCosts);
        joinedCosts = Array.ConvertAll(parts, part => part.Cost);
        var joined = hasBeams && hasNewPlan ? standing.With(whole.Follow(ChoicesOf(parts))) : standing;
        if (Array.Exists(parts, part => part.Certificates.Runs is not null))
        {
            var certificates = Array.ConvertAll(parts, CertificateOf);
            joined = joined.WithCertificates(new(Runs: RunCertificates.Join(instance, starts, certificates)));
        }

        var isCounted = Array.TrueForAll(parts, part => part.Proof == BoundProof.ColorCount);
        var bound = Windows.Sum(instance, Array.ConvertAll(parts, part => (int)part.Bound));
        return joined.WithBound(bound, isCounted ? BoundProof.ColorCount : BoundProof.ExhaustedSearch);
    }

    /// <summary>The color of each run of each window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> ChoicesOf(Standing<Schedule>[] parts)
    {
        var choices = new List<int>();
        for (var window = 0; window < parts.Length; window++)
        {
            var colors = instance.Colors.AsSpan()[starts[window]..];
            var last = -1;
            foreach (var item in parts[window].Plan!.Order)
            {
                if (colors[item] != last)
                {
                    last = colors[item];
                    choices.Add(last);
                }
            }
        }

        return choices;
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
