using System.ComponentModel;
using System.Text.Json.Serialization;
using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// What it costs to change from one color to another. From a color to itself it is the cost of setting that color up:
/// for the first run if there is no start color, and for each further batch. Costs are exact, and at least 0.
/// </summary>
public sealed record ChangeCosts
{
    /// <summary>The most colors in a table of pairs, whose size is their square.</summary>
    internal const int MostPairedColors = 2048;

    // One cost for each color, or a row of them for each color changed from.
    private readonly ValueArray<decimal?> cells;

    private ChangeCosts(int colorCount, bool isByColor, ImmutableArray<decimal?> cells)
    {
        this.cells = cells;
        ColorCount = colorCount;
        IsByColor = isByColor;
        Features =
            Features.ChangeCosts.If(cells.Any(cost => cost is not (null or 1)))
            | Features.ForbiddenChanges.If(cells.Any(cost => cost is null));
        foreach (var amount in Amounts.Where(amount => amount > 0))
        {
            Cheapest = Unit == 0 ? amount : Math.Min(Cheapest, amount);
            Dearest = Math.Max(Dearest, amount);
            Unit = Decimals.CommonMeasure(amount, Unit);
        }
    }

    /// <summary>For System.Text.Json. </summary>
    /// <exception cref="System.Text.Json.JsonException">The values are missing or untrue.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ChangeCosts(ImmutableArray<decimal?> table, int colorCount, bool isByColor)
        : this(colorCount, isByColor, Stored.Given(table, nameof(Table)))
    {
        var rowCount = isByColor ? 1L : colorCount;
        Stored.Require(
            colorCount >= 0 && table.Length == rowCount * colorCount,
            $"{table.Length} costs do not fit {colorCount} colors."
        );
        Stored.Require(
            Enumerable.Range(0, colorCount).All(color => Between(color, color) is not null),
            $"A set-up cannot be forbidden."
        );
        Stored.Valid(Checked(this));
    }

    /// <summary>
    /// One cost for each color, or else a row of them for each color changed from. Null forbids a change.
    /// </summary>
    public ImmutableArray<decimal?> Table => cells.Items;

    /// <summary>The number of colors that it has costs for.</summary>
    public int ColorCount { get; }

    /// <summary>Whether it was made by <see cref="ByColor"/>.</summary>
    public bool IsByColor { get; }

    internal Features Features { get; }

    internal bool AreAllOnes => Features == Features.None;

    /// <summary>The least cost above 0. This and the next two are 0 if there is none.</summary>
    internal decimal Cheapest { get; }

    /// <summary>The highest cost that is not forbidden.</summary>
    internal decimal Dearest { get; }

    /// <summary>The largest number that divides all costs.</summary>
    internal decimal Unit { get; }

    /// <summary>Every cost that is not forbidden.</summary>
    internal IEnumerable<decimal> Amounts => cells.Items.Where(cost => cost is not null).Select(cost => cost!.Value);

    /// <summary>Costs that depend only on the color changed to.</summary>
    /// <param name="costs">For each color, what any change to it costs, and its set-up.</param>
    public static Either<SortingError, ChangeCosts> ByColor(IEnumerable<decimal> costs)
    {
        ArgumentNullException.ThrowIfNull(costs);
        var cells = costs.Select(cost => (decimal?)cost).ToImmutableArray();
        return Checked(new(cells.Length, isByColor: true, cells));
    }

    /// <summary>Costs for each pair of colors.</summary>
    /// <param name="colorCount">The number of colors, counting a start color that no item has.</param>
    /// <param name="cost">
    /// Called once for each color changed from and each color changed to. Null forbids the change. A set-up cannot be
    /// forbidden, and there null means 0.
    /// </param>
    public static Either<SortingError, ChangeCosts> ByPair(int colorCount, Func<int, int, decimal?> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        if (colorCount < 0)
        {
            return new SortingError.InvalidArgument(nameof(colorCount), $"There cannot be {colorCount} colors.");
        }

        if (colorCount > MostPairedColors)
        {
            return new SortingError.TooLarge(
                "A table of costs by pair",
                "colors",
                colorCount,
                MostPairedColors,
                "Give the costs by color."
            );
        }

        var cells = new decimal?[colorCount * colorCount];
        for (var from = 0; from < colorCount; from++)
        {
            for (var to = 0; to < colorCount; to++)
            {
                var given = cost(from, to);
                cells[(from * colorCount) + to] = from == to ? given ?? 0 : given;
            }
        }

        return Checked(new(colorCount, isByColor: false, cells.Freeze()));
    }

    /// <summary>
    /// The cost of a change, or of a set-up if the colors are the same. Null if the change is forbidden.
    /// </summary>
    public decimal? Between(int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)from, (uint)ColorCount, nameof(from));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)to, (uint)ColorCount, nameof(to));
        return IsByColor ? cells[to] : cells[(from * ColorCount) + to];
    }

    /// <summary>The kind of table.</summary>
    public override string ToString() => IsByColor ? "costs by color" : "costs by pair";

    /// <summary>The same table with other amounts. What is forbidden stays so.</summary>
    internal ChangeCosts Changed(Func<decimal, decimal> change) =>
        new(ColorCount, IsByColor, [.. Table.Select(cost => cost is { } amount ? change(amount) : cost)]);

    private static Either<SortingError, ChangeCosts> Checked(ChangeCosts costs)
    {
        var least = costs.Amounts.DefaultIfEmpty().Min();
        if (least < 0)
        {
            return new SortingError.InvalidArgument(
                nameof(costs),
                FormattableString.Invariant($"A cost must be at least 0, but one is {least}.")
            );
        }

        return costs;
    }
}
