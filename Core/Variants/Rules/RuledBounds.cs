using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: the methods that bound an instance under rules, chosen by what its table of costs is like, and the guide
/// that they have to offer. They also serve the variants of which such an instance is a relaxation.
/// </summary>
internal sealed class RuledBounds
{
    // A table is searched for a structure only up to this size.
    private const int MostColors = 256;

    // The coarsest merges of a line keep about so many gaps.
    private const int FirstGaps = 4;

    // Where the exact pass with dominance needs more than this, suffixes prove the whole table sooner.
    private const long ProbeWorkPerItem = 300_000;

    private readonly Timetable timetable;
    private readonly SearchSettings settings;
    private readonly RuledPrices prices;

    // With families: the prices of the rest, and then those of each level.
    private readonly RuledPrices[] partPrices = [];
    private readonly ImmutableArray<Merge> levels = [];

    public RuledBounds(Timetable timetable, SearchSettings settings)
    {
        this.timetable = timetable;
        this.settings = settings;
        var instance = timetable.Instance;
        var unit = timetable.Costs.Scale.Unit;
        var hasPairs =
            instance.Rules.Costs is { IsByColor: false, AreAllOnes: false } && instance.ColorCount <= MostColors;
        var families = hasPairs && settings.Without != "families" ? Families.Split(instance, unit) : null;
        var line =
            hasPairs && families is null && settings.Without != "line"
                ? Line.Within(CostSplit.Whole(instance), unit)
                : null;

        // Where families are found, the prices of the whole table prove little, but they are the only certificate.
        var share = settings.SplitAmong(families is null ? 1 : families.Merges.Length + 2);
        prices = new(timetable, share) { Share = families is null ? 3 : 0.25 };
        Rest = settings with { MaxBytes = settings.MaxBytes - prices.BytesWithinLimit };
        List<Method<Schedule>> methods = [prices];
        if (families is null)
        {
            methods.Add(new SuffixProver(timetable, prices, Rest) { Share = 4 });
        }
        else
        {
            levels = families.Merges;
            Instance[] parts = [families.RestOf(instance), .. levels.Select(level => level.Applied(instance))];
            partPrices = Array.ConvertAll(parts, part => new RuledPrices(new(part, timetable.Costs.Scale), share));
            methods.Add(
                Sum("families", instance, best => [.. partPrices.Select(own => Bounding(own, best, share))], share: 4)
            );
        }

        if (line is not null)
        {
            methods.Add(Sum("line", instance, best => AlongLine(line, best), share: 4));
        }
        else if (instance.Rules.Costs is { AreAllOnes: false })
        {
            methods.AddRange(MetricSpace.Probe(timetable, Rest, ProbeWorkPerItem));
        }

        Methods = [.. methods];
    }

    public Timetable Timetable => timetable;

    /// <summary>The settings with the memory that the prices leave.</summary>
    public SearchSettings Rest { get; }

    public Method<Schedule>[] Methods { get; }

    /// <summary>Whether the guide will get no better.</summary>
    public bool AreFinal =>
        partPrices.Length == 0 ? prices.AreFinal : Array.TrueForAll(partPrices, part => part.AreFinal);

    /// <summary>The prices that prove the most by now.</summary>
    public Guidance Guidance
    {
        get
        {
            var whole = new Guidance(prices.Guiding, []);
            var parts = partPrices.Select(part => part.Guiding).OfType<PricedPart>().ToList();
            if (parts.Count == 0 || parts.Count < partPrices.Length)
            {
                return whole;
            }

            var split = new Guidance(parts[0], [.. levels.Select((level, index) => (level.GroupOf, parts[index + 1]))]);
            return split.Value > whole.Value ? split : whole;
        }
    }

    /// <summary>
    /// Parts whose costs add up to no more than the whole's. If one has no schedule, neither has the whole. A part's
    /// best order may be a good one for the whole.
    /// </summary>
    private static Parts<Schedule> Sum(
        string name,
        Instance whole,
        Func<Schedule?, Driver<Schedule>[]> open,
        double share
    )
    {
        // Every total is a multiple of the costs' common measure, though a part's need not be.
        var unit = whole.Rules.Costs!.Unit;
        decimal RoundedUp(decimal bound) => unit == 0 || bound % unit == 0 ? bound : bound - (bound % unit) + unit;

        Standing<Schedule> Join(Standing<Schedule> standing, Standing<Schedule>[] parts)
        {
            var isImpossible = Array.Exists(parts, part => part.Bound == TickScale.Never);
            var total = isImpossible ? TickScale.Never : Decimals.Trimmed(RoundedUp(parts.Sum(part => part.Bound)));
            var proved = parts.Where(part => part.IsSettled).Select(part => part.Plan).OfType<Schedule>();
            return proved
                .Aggregate(standing, (best, plan) => best.WithOrder(whole, plan.Order))
                .WithBound(total, BoundProof.Relaxation);
        }

        return new(name, (standing, _) => open(standing.Plan), Join) { Share = share };
    }

    /// <summary>
    /// A search for a part's bound alone. Its prices start from the order of the whole's best schedule.
    /// </summary>
    private static Driver<Schedule> Bounding(RuledPrices prices, Schedule? best, SearchSettings settings)
    {
        var part = prices.Timetable;
        var order = part.Transition.OlderFirst((best?.Order ?? []).Select(item => part.Instance.Colors[item]));
        var opening = Standings.Of(null, RuledOpening.CountingBound(part)).WithOrder(part.Instance, order);
        return new(
            opening,
            [
                [prices],
                MetricSpace.Probe(part, settings),
                [new SuffixProver(part, prices, settings)],
            ],
            settings
        );
    }

    /// <summary>
    /// The rest, and the line in ever finer merges, each of which is solved exactly while that is cheap.
    /// </summary>
    private Driver<Schedule>[] AlongLine(Line line, Schedule? best)
    {
        var instance = timetable.Instance;
        var share = settings.SplitAmong(2);
        Driver<Schedule> Exact(Merge merge) =>
            new(new(), [MetricSpace.Probe(new(merge.Applied(instance)), share)], share);

        // Once a merge has been too hard, every finer one would be.
        Driver<Schedule>[] last = [];
        Driver<Schedule>[] Shifts(int stride)
        {
            var count = Array.TrueForAll(last, driver => driver.Standing.IsSettled) ? stride : 0;
            var shifts = Enumerable.Range(0, count).Select(shift => Exact(line.Every(stride, shift))).ToArray();
            last = count == 0 ? last : shifts;
            return shifts;
        }

        var strides = new List<int> { Math.Max(1, line.Gaps.Length / FirstGaps) };
        while (strides[^1] > 1)
        {
            strides.Add(strides[^1] * 2 / 3);
        }

        var whole = line.Every(1, shift: 0);
        var stages = strides.Select(
            Method<Schedule>[] (stride) => [Sum("merges", whole.Applied(instance), _ => Shifts(stride), share: 1)]
        );
        var rest = CostSplit.Whole(instance).Less(whole).RestOf(instance);
        return [new(new(), [.. stages], share), Bounding(new(new(rest), share), best, share)];
    }
}
