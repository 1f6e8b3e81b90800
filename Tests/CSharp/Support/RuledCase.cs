using CsCheck;

namespace SortingBuffer.Tests.Support;

/// <summary>
/// A small input with rules, and an oracle for it that uses nothing from the library but to build the instance.
/// </summary>
internal sealed record RuledCase(int[] Colors, int K)
{
    public int? MaxDelay { get; init; }
    public int?[] ItemDelays { get; init; }
    public int? RunLimit { get; init; }
    public int? BatchSize { get; init; }
    public int? Start { get; init; }
    public int Frozen { get; init; }
    public decimal?[][] Table { get; init; }
    public bool ByColor { get; init; }
    public bool PassSameColor { get; init; }

    private int ColorCount => Colors.Distinct().Count();

    /// <summary>The low six bits of the seed pick the rules, so that seeds in a row go through every mix.</summary>
    public static RuledCase Random(int seed, int mostItems = 11)
    {
        var random = new PCG(1, (ulong)seed + 1000);
        int Below(int limit) => (int)random.Next((uint)limit);
        bool Has(int bit) => (seed >> bit & 1) == 1;
        var palette = 1 + Below(5);
        var drawn = Enumerable.Range(0, 1 + Below(mostItems)).Select(_ => Below(palette)).ToList();
        var known = drawn.Distinct().ToList();
        var kind = Below(6);
        var heights = Enumerable.Range(0, 6).Select(_ => Below(5)).ToArray();
        decimal? Cost(int from, int to) =>
            kind switch
            {
                0 => heights[to] * 0.25m,
                1 => 2 + Math.Max(0, heights[to] - heights[from]),
                2 => Below(4),
                3 => Below(2000) / 1000m,
                4 => from != to && Below(3) == 0 ? null : Below(9),
                _ => from != to && heights[to] < heights[from] - 2 ? null : 1,
            };
        var size = Enumerable.Range(0, known.Count + 1);
        return new([.. drawn.Select(color => known.IndexOf(color))], 1 + Below(6))
        {
            MaxDelay = Has(0) && Below(4) > 0 ? Below(5) : null,
            ItemDelays = Has(0) && Below(2) == 0 ? [.. drawn.Select(_ => Below(3) == 0 ? Below(6) : (int?)null)] : null,
            RunLimit = Has(1) ? 1 + Below(4) : null,
            BatchSize = Has(2) ? 1 + Below(3) : null,
            Start = Has(3) ? Below(known.Count + 1) : null,
            Frozen = Has(4) ? Below(5) : 0,
            Table = Has(5) ? [.. size.Select(from => size.Select(to => Cost(from, to)).ToArray())] : null,
            ByColor = kind == 0,
        };
    }

    public Instance ToInstance()
    {
        var rules = new Rules
        {
            MaxDelay = MaxDelay,
            ItemDelays = ItemDelays,
            RunLimit = RunLimit,
            BatchSize = BatchSize,
            StartColor = Start,
            Frozen = Frozen,
            PassSameColor = PassSameColor,
        };
        if (Table is not null)
        {
            var costs = ByColor
                ? ChangeCosts.ByColor(Table[0].Select(cost => cost.Value))
                : ChangeCosts.ByPair(Table.Length, (from, to) => Table[from][to]);
            rules = rules.WithCosts(costs.OrThrow());
        }

        return Instance.Create(Colors, K).OrThrow().WithRules(rules).OrThrow();
    }

    /// <summary>
    /// The least cost over every order, or every one in which each color keeps its order. Null if none keeps the rules.
    /// </summary>
    public decimal? Optimum()
    {
        var known = new Dictionary<(ulong, int?, int), decimal?>();
        return Rest(0, 0, Start, 0);

        decimal? Rest(ulong served, int position, int? last, int length)
        {
            if (position == Colors.Length)
            {
                return 0;
            }

            if (!known.TryGetValue((served, last, length), out var best))
            {
                var oldest = Enumerable
                    .Range(0, Colors.Length)
                    .Where(item => (served >> item & 1) == 0)
                    .DistinctBy(item => PassSameColor ? item : Colors[item]);
                best = (
                    from item in oldest
                    let cost = Step(item, position, last, length)
                    where cost is not null
                    select cost
                        + Rest(served | 1UL << item, position + 1, Colors[item], Colors[item] == last ? length + 1 : 1)
                ).Min();
                known[(served, last, length)] = best;
            }

            return best;
        }
    }

    /// <summary>What any permutation costs, or null if it breaks a rule.</summary>
    public decimal? CostOf(IReadOnlyList<int> order)
    {
        decimal? total = 0;
        var last = Start;
        var length = 0;
        for (var position = 0; position < order.Count; position++)
        {
            total += Step(order[position], position, last, length);
            length = Colors[order[position]] == last ? length + 1 : 1;
            last = Colors[order[position]];
        }

        return total;
    }

    public override string ToString() => $"{string.Concat(Colors)} ({ColorCount} colors): {ToInstance()}";

    /// <summary>What an item costs after a run of some color and length, or null if it may not leave there.</summary>
    public decimal? Step(int item, int position, int? last, int length)
    {
        var color = Colors[item];
        var isLate = position - item > (ItemDelays?[item] ?? MaxDelay);
        if (
            item >= position + K
            || isLate
            || (position < Frozen && item != position)
            || (color == last && length == RunLimit)
        )
        {
            return null;
        }

        if (color == last && (length == 0 || length % BatchSize is null or not 0))
        {
            return 0;
        }

        return Table is null ? 1 : Table[last ?? color][color];
    }
}
