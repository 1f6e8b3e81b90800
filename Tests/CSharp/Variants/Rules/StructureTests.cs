using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

/// <summary>Bounds and guides for tables with a structure, each alone and under every mix of rules.</summary>
public class StructureTests
{
    private static readonly SearchSettings Settings = new(long.MaxValue, 64 << 20, new(1, default), CutSpacing: 1);

    [Theory]
    [InlineData("families")]
    [InlineData("line")]
    public void The_sum_of_the_parts_is_a_bound_and_its_guide_keeps_the_optimum(string shape)
    {
        var (found, tight, guided) = (0, 0, 0);
        for (var seed = 0; seed < 1280; seed++)
        {
            var given = Shaped(seed, shape);
            var timetable = new Timetable(given.ToInstance());
            var bounds = new RuledBounds(timetable, Settings);
            var sum = bounds.Methods.Where(method => method.Name == shape).ToArray();
            if (given.Optimum() is not { } optimum || sum.Length == 0)
            {
                continue;
            }

            var standing = new Driver<Schedule>(new(), [sum], Settings).Run().Last();
            Assert.True(standing.Bound <= optimum, $"{seed}: {given}");
            Assert.True(
                optimum == new RuledSpace(timetable, bounds.Guidance).OnePass(optimum).Cost,
                $"{seed}: {given}"
            );
            found++;
            tight += standing.Bound == optimum ? 1 : 0;
            guided += bounds.Guidance.Families.IsEmpty ? 0 : 1;
        }

        Assert.InRange(tight, 30, found - 1);
        Assert.Equal(shape == "families", guided > 100);
    }

    [Fact]
    public void Dominance_bounds_any_instance_and_solves_one_without_limits_or_shortcuts()
    {
        var solved = 0;
        for (var seed = 0; seed < 3200; seed++)
        {
            var given = seed % 3 == 0 ? RuledCase.Random(seed, 16) : Shaped(seed, seed % 3 == 1 ? "line" : "families");
            given =
                seed % 2 == 0
                    ? given
                    : given with
                    {
                        MaxDelay = null,
                        ItemDelays = null,
                        RunLimit = null,
                        BatchSize = null,
                        Frozen = 0,
                    };
            var timetable = new Timetable(given.ToInstance());
            var found = new MetricSpace(timetable).OnePass(TickScale.Never);
            Assert.True(found.Bound <= (given.Optimum() ?? TickScale.Never), $"{seed}: {given}");
            if (seed % 2 == 1 && timetable.Costs.ObeysTriangleInequality)
            {
                Assert.True(found.IsSettled, $"{seed}: {given}");
                solved++;
            }
        }

        Assert.InRange(solved, 500, 1600);
    }

    /// <summary>Enough states to fill the blocks of bit sets.</summary>
    [Fact]
    public void Dominance_agrees_with_the_search_that_has_none()
    {
        var costs = ChangeCosts.ByPair(9, (from, to) => 3 + (4 * Math.Max(0, from - to))).OrThrow();
        var timetable = new Timetable(
            Inputs.Of(Inputs.Uniform(90, 9, seed: 3), 7).WithRules(new() { Costs = costs }).OrThrow()
        );
        var plain = new RuledSpace(timetable, Guidance.None).OnePass(TickScale.Never);
        var found = new MetricSpace(timetable).OnePass(TickScale.Never);
        Assert.Equal((plain.Bound, plain.Bound), (found.Cost, found.Bound));
    }

    [Fact]
    public void Two_levels_of_families_are_found_from_the_table_alone()
    {
        decimal Cost(int from, int to) =>
            2 + ((from + to) % 2) + (from % 4 == to % 4 ? 0 : 20) + (from % 2 == to % 2 ? 0 : 200);
        var costs = ChangeCosts.ByPair(12, (from, to) => Cost(from, to)).OrThrow();
        var split = Families.Split(Inputs.Of("ABCDEFGHIJKL", 3).WithRules(new() { Costs = costs }).OrThrow(), unit: 1);
        Assert.Equal(["010101010101", "012301230123"], split.Merges.Select(merge => string.Concat(merge.GroupOf)));
    }

    /// <summary>A random case whose table is replaced, with a little noise and a few forbidden changes.</summary>
    private static RuledCase Shaped(int seed, string shape)
    {
        var given = RuledCase.Random(seed, mostItems: 14);
        var size = Enumerable.Range(0, given.Colors.Max() + 2);
        int Draw(int limit, int index) => SplitMix.Below(limit, seed, index);
        decimal? Cost(int from, int to)
        {
            var noise = seed % 5 == 0 ? 0 : Draw(3, 100 + (8 * from) + to);
            var climb = Draw(30, to) - Draw(30, from);
            var apart =
                shape == "line" ? Math.Max(climb, -climb * Draw(3, 50)) : 30 * Math.Abs(Draw(2, from) - Draw(2, to));
            return from != to && seed % 7 == 0 && Draw(6, 200 + (8 * from) + to) == 0 ? null : 2 + noise + apart;
        }

        return given with
        {
            ByColor = false,
            Table = [.. size.Select(from => size.Select(to => Cost(from, to)).ToArray())],
        };
    }
}
