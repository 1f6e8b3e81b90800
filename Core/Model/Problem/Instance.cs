using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// A sorting buffer problem: items 0 to n-1, each with a color, enter a buffer of k slots in that order.
/// </summary>
public sealed record Instance
{
    private readonly ValueArray<int> colors;

    /// <summary>
    /// The colors must be numbered from 0 in order of first appearance, and the buffer size be positive.
    /// </summary>
    internal Instance(ImmutableArray<int> colors, int colorCount, int bufferSize)
    {
        this.colors = colors;
        ColorCount = colorCount;
        BufferSize = bufferSize;
    }

    /// <summary>For System.Text.Json. </summary>
    /// <exception cref="System.Text.Json.JsonException">The values are missing or untrue.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Instance(ImmutableArray<int> colors, int bufferSize, Rules? rules)
    {
        var plain = Stored.Valid(FromColors(Stored.Given(colors, nameof(Colors)), bufferSize));
        this.colors = colors;
        ColorCount = plain.ColorCount;
        BufferSize = bufferSize;
        Rules = Stored.Valid(plain.WithRules(rules ?? Rules.None)).Rules;
    }

    /// <summary>The color of each item. Colors are numbered from 0 in order of first appearance.</summary>
    public ImmutableArray<int> Colors => colors.Items;

    /// <summary>n, the number of items.</summary>
    public int ItemCount => colors.Length;

    /// <summary>C, the number of distinct colors. Each takes a run, so no schedule costs less.</summary>
    public int ColorCount { get; }

    /// <summary>k, the number of slots. With one slot nothing can be reordered.</summary>
    public int BufferSize { get; private init; }

    /// <summary>What a schedule must keep to, and what it is charged; <see cref="Rules.None"/> unless given.</summary>
    public Rules Rules { get; internal init; } = Rules.None;

    /// <summary>
    /// What the <see cref="Rules"/> charge for the input as it stands, counted on each call. Null if it has a forbidden
    /// change.
    /// </summary>
    public decimal? WeightedInputCost =>
        Rules.ChargesRuns ? InputCost : RuleReplay.WeightedCost(this, InputOrder(), Routing.None);

    /// <summary>
    /// Whether the solver's claims hold only among the orders in which each color keeps its order. That is so if an
    /// item is due before an earlier one of its color and in lanes, unless the rules have
    /// <see cref="Rules.PassSameColor"/>.
    /// </summary>
    public bool AssumesColorOrder => !Rules.PassSameColor && ColorOrder.CanMatter(this);

    /// <summary>
    /// For what is minimized, see <see cref="WeightedInputCost"/>. This is the number of runs of one color in the input
    /// as it stands, counted on each call.
    /// </summary>
    public int InputCost
    {
        get
        {
            var runs = 0;
            var last = -1;
            foreach (var color in Colors)
            {
                runs += color == last ? 0 : 1;
                last = color;
            }

            return runs;
        }
    }

    /// <summary>
    /// The slots that can ever be filled. Unlike <see cref="BufferSize"/>, it can be added to a position.
    /// </summary>
    internal int Slots => Math.Min(BufferSize, Math.Max(ItemCount, 1));

    /// <summary>
    /// Makes an instance whose items have the given keys as their colors. A null key is a color like any other.
    /// </summary>
    /// <param name="keys">The key of each item, in order of arrival. Enumerated once.</param>
    /// <param name="bufferSize">The number of slots, at least 1. It may exceed the number of items.</param>
    /// <param name="comparer">Decides which keys are one color; the default comparer if null.</param>
    public static Either<SortingError, Instance> Create<TKey>(
        IEnumerable<TKey> keys,
        int bufferSize,
        IEqualityComparer<TKey>? comparer = null
    )
    {
        ArgumentNullException.ThrowIfNull(keys);
        if (bufferSize < 1)
        {
            return new SortingError.InvalidBufferSize(bufferSize);
        }

        var numbers = new Dictionary<Key<TKey>, int>(new KeyComparer<TKey>(comparer).ForDictionary);
        var colors = ImmutableArray.CreateBuilder<int>(keys.TryGetNonEnumeratedCount(out var count) ? count : 0);
        foreach (var key in keys)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, new(key), out var known);
            number = known ? number : numbers.Count - 1;
            colors.Add(number);
        }

        return new Instance(colors.DrainToImmutable(), numbers.Count, bufferSize);
    }

    /// <summary>
    /// Makes an instance from colors that are numbered already, as in <see cref="Colors"/>. It only checks them, so it
    /// is much quicker than <see cref="Create"/>, and an <see cref="ImmutableArray{T}"/> is not even copied.
    /// </summary>
    /// <param name="colors">The color of each item, numbered from 0 in order of first appearance.</param>
    /// <param name="bufferSize">The number of slots, at least 1.</param>
    public static Either<SortingError, Instance> FromColors(IEnumerable<int> colors, int bufferSize)
    {
        ArgumentNullException.ThrowIfNull(colors);
        if (bufferSize < 1)
        {
            return new SortingError.InvalidBufferSize(bufferSize);
        }

        var numbers = colors.ToImmutableArray();
        var colorCount = 0;

        // Each round skips the items whose colors are known. As unsigned numbers, negative ones are too large.
        var rest = MemoryMarshal.Cast<int, uint>(numbers.AsSpan());
        while (!rest.IsEmpty)
        {
            if (rest[0] != colorCount)
            {
                var item = numbers.Length - rest.Length;
                return new SortingError.InvalidArgument(
                    nameof(colors),
                    $"Colors must be numbered from 0 in order of first appearance, but item {item} has color "
                        + $"{numbers[item]} where the next new one is {colorCount}. Instance.Create takes any keys."
                );
            }

            var nextUnknown = rest.IndexOfAnyExceptInRange(0u, (uint)colorCount);
            rest = nextUnknown < 0 ? [] : rest[nextUnknown..];
            colorCount++;
        }

        return new Instance(numbers, colorCount, bufferSize);
    }

    /// <summary>The same items and rules before a buffer of another size. Lanes must still fill it.</summary>
    public Either<SortingError, Instance> WithBufferSize(int bufferSize)
    {
        var error =
            bufferSize < 1 ? new SortingError.InvalidBufferSize(bufferSize) : LanesCheck.OfShape(Rules, bufferSize);
        return error is null ? this with { BufferSize = bufferSize } : error;
    }

    /// <summary>The same items and other rules before a buffer of so many lanes, of so many items each.</summary>
    public Either<SortingError, Instance> WithLanes(int lanes, int depth)
    {
        var resized = this with { BufferSize = (int)Math.Clamp((long)lanes * depth, 1, int.MaxValue) };
        return resized.WithRules(Rules.WithLanes(lanes, depth));
    }

    /// <summary>The same items and buffer under other rules, or an error if a value is out of range.</summary>
    public Either<SortingError, Instance> WithRules(Rules rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        return RulesCheck.FirstFault(rules, this) is { } error ? error : this with { Rules = rules };
    }

    /// <summary>
    /// The refusal of something that knows only the paper's problem, or null if this is that problem.
    /// </summary>
    internal SortingError? RequireNoRules(string subject, string remedy = "Use auto.") =>
        Rules.ChangeNothing
            ? null
            : new SortingError.InvalidArgument(
                nameof(Rules),
                $"{subject} cannot keep rules ({Rules.Features.InWords()}). {remedy}"
            );

    /// <summary>The order in which nothing moves.</summary>
    internal ImmutableArray<int> InputOrder() => [.. Enumerable.Range(0, ItemCount)];

    /// <summary>For each item, the next item of its color, or n if there is none.</summary>
    internal ImmutableArray<int> NextOfSameColor()
    {
        var next = new int[ItemCount];
        var upcoming = new int[ColorCount];
        Array.Fill(upcoming, ItemCount);
        for (var item = ItemCount - 1; item >= 0; item--)
        {
            next[item] = upcoming[colors[item]];
            upcoming[colors[item]] = item;
        }

        return next.Freeze();
    }

    /// <summary>The sizes of the instance.</summary>
    public override string ToString()
    {
        var sizes = $"{ItemCount} items, {ColorCount} colors, buffer size {BufferSize}";
        return Rules == Rules.None ? sizes : $"{sizes}, {Rules}";
    }
}
