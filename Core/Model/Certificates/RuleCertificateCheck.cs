using System.Numerics;
using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// The bound under rules from its definition, in exact arithmetic. It shares no code with the solver, so that it is all
/// that a doubter has to read.
/// </summary>
internal sealed class RuleCertificateCheck
{
    private const int MostPlaces = 28;

    // No cost or total comes near this many of a certificate's ticks, and sums of them stay far within 128 bits.
    private static readonly BigInteger MostTicks = BigInteger.Pow(10, 33);

    private readonly Instance instance;
    private readonly Rules rules;
    private readonly RuleCertificate certificate;
    private readonly int colorCount;

    // By color and rank: the item, and the first and last position that it can have.
    private readonly int[][] items;
    private readonly (long First, long Last)[][] spans;

    private readonly bool hasBatches;

    private RuleCertificateCheck(Instance instance, RuleCertificate certificate)
    {
        this.instance = instance;
        this.certificate = certificate;
        rules = instance.Rules;
        colorCount = instance.ColorCount;
        hasBatches = rules.BatchSize < (rules.RunLimit ?? int.MaxValue);

        items =
        [
            .. Enumerable
                .Range(0, instance.ItemCount)
                .GroupBy(item => instance.Colors[item])
                .Select(color => color.ToArray()),
        ];
        spans = Array.ConvertAll(items, SpansOf);
    }

    /// <summary>Why no prices speak of an instance, or null. They are for free slots and one server.</summary>
    public static SortingError? Refusal(Instance instance) =>
        instance.Rules.Lanes is null
            ? RulesCheck.OfServers(instance.Rules, serverCount: 1)
            : new SortingError.InvalidArgument(
                nameof(Rules.Lanes),
                "A certificate is for free slots, and not for lanes. Their bound comes with the solver's solution."
            );

    /// <summary>
    /// The sum of the prices plus the shortest path, where a run costs its change and set-ups less its items' prices.
    /// </summary>
    public static Either<SortingError, decimal> Bound(Instance instance, RuleCertificate certificate)
    {
        if (Refusal(instance) is { } refusal)
        {
            return refusal;
        }

        if (certificate.Multipliers.Length != instance.ItemCount)
        {
            return new SortingError.InvalidArgument(
                nameof(certificate),
                $"There are {certificate.Multipliers.Length} multipliers for {instance.ItemCount} items."
            );
        }

        if (certificate.Unit <= 0 || certificate.Scale < 1)
        {
            return new SortingError.InvalidArgument(nameof(certificate), "The unit and the scale must be above 0.");
        }

        var dearest = (instance.Rules.Costs?.Amounts ?? []).DefaultIfEmpty(1).Max();
        var unit = Whole(certificate.Unit);
        var ceiling = Whole(dearest) * instance.ItemCount;
        if (ceiling / unit * certificate.Scale > MostTicks)
        {
            return new SortingError.InvalidArgument(nameof(certificate), "The unit is too small for these costs.");
        }

        if (instance.ItemCount == 0)
        {
            return 0m;
        }

        // Without a path, or above the dearest change for every item, there is no schedule, and every bound is true.
        if (new RuleCertificateCheck(instance, certificate).ShortestPath() is not { } path)
        {
            return Amount(ceiling);
        }

        var ticks = certificate.Multipliers.Aggregate(path, (sum, price) => sum + price);
        var units = (Int128.Max(ticks, 0) + certificate.Scale - 1) / certificate.Scale;
        return Amount(BigInteger.Min(units * unit, ceiling));
    }

    /// <summary>An amount in units of the last place that a decimal can have. Dividing decimals would round.</summary>
    private static BigInteger Whole(decimal amount)
    {
        var bits = decimal.GetBits(amount);
        var digits = new decimal(bits[0], bits[1], bits[2], isNegative: false, scale: 0);
        return new BigInteger(digits) * BigInteger.Pow(10, MostPlaces - amount.Scale);
    }

    /// <summary>The way back. Digits that a decimal cannot hold are cut off, so a bound never grows.</summary>
    private static decimal Amount(BigInteger whole)
    {
        var places = MostPlaces;
        while (whole > new BigInteger(decimal.MaxValue))
        {
            whole /= 10;
            places--;
        }

        var bits = decimal.GetBits((decimal)whole);
        return Decimals.Trimmed(new(bits[0], bits[1], bits[2], isNegative: false, (byte)places));
    }

    private static Int128? Least(Int128? x, Int128? y) => x is null || y < x ? y : x;

    /// <summary>
    /// By rank, the last position that the delays allow. Where items may pass, the r-th of a color to leave does so by
    /// the r-th earliest deadline, since by then r of them are due.
    /// </summary>
    private long[] DeadlinesOf(int[] own)
    {
        long DelayOf(int item) => item < rules.Frozen ? 0 : rules.MaxDelayOf(item) ?? int.MaxValue;
        var deadlines = own.Select(item => Math.Min(instance.ItemCount - 1, item + DelayOf(item)));
        return rules.PassSameColor ? [.. deadlines.Order()] : [.. deadlines];
    }

    /// <summary>In every schedule, each line holds for the item of the color that leaves with that rank.</summary>
    private (long First, long Last)[] SpansOf(int[] own)
    {
        long k = instance.BufferSize;
        long limit = rules.RunLimit ?? int.MaxValue;
        var found = new (long First, long Last)[own.Length];
        for (var rank = 0; rank < own.Length; rank++)
        {
            var first = own[rank] < rules.Frozen ? own[rank] : Math.Max(rules.Frozen, own[rank] - k + 1);
            first = rank >= 1 ? Math.Max(first, found[rank - 1].First + 1) : first;
            first = rank >= limit ? Math.Max(first, found[rank - limit].First + limit + 1) : first;
            found[rank].First = first;
        }

        var deadlines = DeadlinesOf(own);
        for (var rank = own.Length - 1; rank >= 0; rank--)
        {
            var last = deadlines[rank];
            last = rank + 1 < own.Length ? Math.Min(last, found[rank + 1].Last - 1) : last;
            last = rank + limit < own.Length ? Math.Min(last, found[rank + limit].Last - limit - 1) : last;
            last = rank + k < own.Length ? Math.Min(last, own[rank + k] - k) : last;
            found[rank].Last = last;
        }

        return found;
    }

    /// <summary>A cost, rounded down to the certificate's unit. Null if it is forbidden.</summary>
    private Int128? Ticks(decimal? cost) =>
        cost is { } amount ? (Int128)(Whole(amount) / Whole(certificate.Unit)) * certificate.Scale : null;

    /// <summary>What a change between two colors costs, or a set-up if they are the same.</summary>
    private Func<int, int, Int128?> Changes()
    {
        var colors = Enumerable.Range(0, colorCount);
        var setUps = colors.Select(color => Ticks(rules.SetUpOf(color))).ToArray();

        if (rules.Costs is not { IsByColor: false } costs)
        {
            return (from, to) => setUps[to];
        }

        var table = colors.Select(from => colors.Select(to => Ticks(costs.Between(from, to))).ToArray()).ToArray();
        return (from, to) => table[from][to];
    }

    /// <summary>
    /// Whether some optimal schedule fills each batch with what is ready. docs/solver.md has the exchange.
    /// </summary>
    private bool FillsBatches(Func<int, int, Int128?> change)
    {
        if (rules.MaxDelay is not null || rules.ItemDelays is not null || rules.RunLimit is not null)
        {
            return false;
        }

        var colors = Enumerable.Range(0, colorCount);
        var shortcuts =
            from before in colors
            from between in colors
            from after in colors
            where between != before && between != after && (before != after || hasBatches)
            let detour = change(before, between) + change(between, after)
            where detour is not null && !(change(before, after) <= detour)
            select between;
        return rules.Costs is not { IsByColor: false } || !shortcuts.Any();
    }

    /// <summary>Null if there is no path.</summary>
    private Int128? ShortestPath()
    {
        var change = Changes();
        var fillsBatches = FillsBatches(change);

        // By position and color: the shortest path that ends there with a run of that color.
        var reached = new Int128?[]?[instance.ItemCount + 1];
        var oldest = new int[colorCount];
        for (var position = 0; position < instance.ItemCount; position++)
        {
            for (var color = 0; color < colorCount; color++)
            {
                var own = spans[color];
                while (oldest[color] < own.Length && own[oldest[color]].Last < position)
                {
                    oldest[color]++;
                }

                var entered = position == 0 ? Ticks(rules.CostToBegin(previous: null, color)) : null;
                for (var from = 0; from < reached[position]?.Length; from++)
                {
                    entered = from == color ? entered : Least(entered, reached[position]![from] + change(from, color));
                }

                for (
                    var rank = oldest[color];
                    entered is not null && rank < own.Length && own[rank].First <= position;
                    rank++
                )
                {
                    FollowRuns(
                        reached,
                        color,
                        rank,
                        position,
                        entered.Value,
                        change(color, color)!.Value,
                        fillsBatches
                    );
                }
            }

            reached[position] = null;
        }

        return reached[^1]?.Aggregate(Least);
    }

    /// <summary>Tries each run that starts with one item at one position.</summary>
    private void FollowRuns(
        Int128?[]?[] reached,
        int color,
        int rank,
        int position,
        Int128 path,
        Int128 setUp,
        bool fillsBatches
    )
    {
        var own = spans[color];
        var canGoOn = true;
        for (var length = 1; canGoOn; length++)
        {
            path -= certificate.Multipliers[items[color][rank + length - 1]];
            var end = position + length;
            var isFull = length % rules.BatchSize == 0;
            canGoOn = length != rules.RunLimit && rank + length < own.Length && own[rank + length].First <= end;
            if (!canGoOn || !fillsBatches || isFull)
            {
                reached[end] ??= new Int128?[colorCount];
                reached[end]![color] = Least(reached[end]![color], path);
            }

            path += isFull ? setUp : 0;
        }
    }
}
