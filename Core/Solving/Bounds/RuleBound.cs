using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// A lower bound on the weighted cost under an instance's <see cref="Rules"/>, which others can check.
/// </summary>
public static class RuleBound
{
    private const string Subject = "The bound under rules";

    /// <summary>
    /// Seeks the item prices that prove the most. It is an error if it turns out that no schedule exists. Lanes and
    /// several servers are refused: their bound comes with the solver's solution.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Its effort, threads and memory limit apply; the defaults if null.</param>
    /// <param name="cancellationToken">Ends the work with the best bound so far.</param>
    public static Either<SortingError, RuleCertificate> Compute(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= SolveOptions.Default;
        var refusal = options.Check() ?? options.RequireOneServer(Subject) ?? RuleCertificateCheck.Refusal(instance);
        if (refusal is { } error)
        {
            return error;
        }

        var call = new Request(instance, options, WarmStart: null, options.SettingsFor(instance, cancellationToken));
        var mayPass = instance.Rules.Features.HasFlag(Features.PassSameColor);
        var inColorOrder = mayPass ? ColorOrder.WithSortedDeadlines(instance) : instance;
        return Best(inColorOrder, call.Settings).MapLeft(obstacle => Conflicts.Explained(obstacle, call));
    }

    /// <summary>
    /// Recomputes, in exact arithmetic, the lower bound that a certificate's prices prove under the instance's rules.
    /// The certificate is true if that is at least its <see cref="RuleCertificate.LowerBound"/>.
    /// </summary>
    public static Either<SortingError, decimal> Verify(Instance instance, RuleCertificate certificate)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(certificate);
        return RuleCertificateCheck.Bound(instance, certificate);
    }

    /// <summary>Beside a huge cost the small ones are lost, so they are priced with a stand-in for it first.</summary>
    private static Either<SortingError, RuleCertificate> Best(Instance instance, SearchSettings settings)
    {
        if (ShrunkCosts.Of(instance) is not { } shrunk)
        {
            return Priced(instance, settings);
        }

        if (!Best(shrunk.Instance, settings).TryGet(out var prices, out var obstacle))
        {
            return obstacle;
        }

        // The true costs may break a triangle inequality that the prices count on, so the check says what they prove.
        var proved = RuleCertificateCheck.Bound(instance, prices).OrThrow();
        var small = new RuleCertificate(prices.Multipliers, prices.Unit, prices.Scale, proved);
        if (prices.LowerBound < shrunk.StandIn)
        {
            return small;
        }

        // Every schedule pays a huge cost, which only the true costs can show in full.
        return Priced(instance, settings).Map(own => own.LowerBound > proved ? own : small);
    }

    private static Either<SortingError, RuleCertificate> Priced(Instance instance, SearchSettings settings)
    {
        var timetable = new Timetable(instance);
        var counted = ByColorCount(timetable);
        if (instance.ItemCount == 0)
        {
            return counted;
        }

        if (!RuledOpening.Of(timetable, warmStart: null, seed: 0, settings).TryGet(out var opening, out var obstacle))
        {
            return obstacle;
        }

        // A bound from the opening's search is no certificate, and must not end the pricing.
        var start = Standings.Of(opening.Plan, countedBound: 0).WithCertificates(new(Rules: counted));
        var priced = new Driver<Schedule>(
            start,
            [
                [new RuledPrices(timetable, settings)],
            ],
            settings
        ).Run().Last();

        // No schedule pays more than the dearest change for each item.
        var ceiling = (instance.Rules.Costs?.Dearest ?? 1) * instance.ItemCount;
        var isImpossible = opening.Bound > ceiling || priced.Bound > ceiling;
        return isImpossible ? RuledOpening.DeadEnd(timetable, opening.Deepest) : priced.Certificates.Rules!;
    }

    /// <summary>
    /// Prices each color's first item at the cheapest way to begin an arc of it. No arc then gains anything.
    /// </summary>
    private static RuleCertificate ByColorCount(Timetable timetable)
    {
        var costs = timetable.Costs;
        var prices = new long[timetable.Instance.ItemCount];
        for (var color = 0; color < timetable.Instance.ColorCount; color++)
        {
            var firstItem = timetable.Transition.Queue[timetable.Transition.Starts[color]];
            var cheapest = Math.Min(
                costs.Begin(color),
                Math.Min(costs.CheapestEntries[color], costs.Next(color, color))
            );
            prices[firstItem] = Math.Min(cheapest, costs.Dearest);
        }

        return new(prices.Freeze(), costs.Scale.Unit, costs.Scale.TicksPerUnit, costs.Scale.BoundOf(prices.Sum()));
    }
}
