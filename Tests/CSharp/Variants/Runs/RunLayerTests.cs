using CsCheck;
using SortingBuffer.Engine;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Variants;

/// <summary>Single passes, so that no policy's schedule can hide a pruning rule that is wrong.</summary>
public class RunLayerTests
{
    [Fact]
    public void Forced_moves_and_dominance_keep_the_optimum_on_every_short_input()
    {
        foreach (var colors in Inputs.All(9, 4).Skip(1))
        {
            for (var k = 1; k <= 4; k++)
            {
                AssertExact(colors, k, guide: null);
            }
        }
    }

    [Fact]
    public void Forced_moves_and_dominance_keep_the_optimum_on_random_inputs() =>
        Inputs
            .Cases(26, 12, 5)
            .Where(input => input.Colors.Length > 0)
            .ForAll(400, input => AssertExact(input.Colors, input.K, guide: null));

    [Fact]
    public void The_guide_keeps_the_optimum() =>
        Gen.Select(Inputs.Cases(22, 5, 5).Where(input => input.Colors.Length > 0), Gen.Int[1, 2000])
            .ForAll(400, input =>
                AssertExact(
                    input.Item1.Colors,
                    input.Item1.K,
                    GuideFor(input.Item1.Colors, input.Item1.K),
                    maxBytes: input.Item2
                )
            );

    [Fact]
    public void A_beam_brackets_the_optimum() =>
        Gen.Select(Inputs.Cases(24, 6, 5).Where(input => input.Colors.Length > 0), Gen.Int[1, 3], Gen.Bool)
            .ForAll(600, input =>
            {
                var ((colors, k), width, guided) = input;
                var found = Space(colors, k, guided ? GuideFor(colors, k) : null).OnePass(colors.Length, width);
                Assert.InRange(BruteForce.Optimum(colors, k), found.Bound, found.Cost);
            });

    [Theory]
    [InlineData(400, 6, 6)]
    [InlineData(250, 40, 3)]
    [InlineData(120, 9, 9)]
    public void Agrees_with_the_textbook_beyond_the_reach_of_brute_force(int length, int colorCount, int k)
    {
        var colors = Inputs.Uniform(length, colorCount, seed: 7);
        var optimum = Solver.Solve(Inputs.Of(colors, k), new() { Algorithm = Algorithm.Textbook }).OrThrow().Cost;
        AssertExact(colors, k, guide: null, optimum);
        AssertExact(colors, k, GuideFor(colors, k), optimum);
    }

    [Theory]
    [InlineData(40, 5, 3)]
    [InlineData(6000, 9, 4)]
    [InlineData(9000, 20, 2)]
    public void Dominance_marks_what_pairwise_comparison_does(int count, int columns, int values)
    {
        var rows = Enumerable
            .Range(0, count)
            .Select(row =>
                Enumerable.Range(0, columns).Select(column => 3 * SplitMix.Below(values, row, column)).ToArray()
            )
            // Rows of nearly equal sums seldom dominate each other, so many blocks of survivors fill up.
            .Where(row => count < 100 || Math.Abs((row.Sum() / 3.0) - (columns * (values - 1) / 2.0)) <= 1)
            .ToArray();
        var layer = new HeadRows();
        layer.Reset(rows.Length, 24);
        for (var state = 0; state < rows.Length; state++)
        {
            ((int[])[rows[state].Sum(), .. rows[state], .. new int[23 - columns]]).CopyTo(layer.Row(state));
        }

        var states = Enumerable.Range(0, rows.Length).ToArray();
        var undominated = states.Where(low => !states.Any(high => Beats(high, low))).ToList();
        Assert.True(
            new Dominance().Sift(layer, columns + 1, states.AsSpan(), new(new(long.MaxValue), new(0, default)))
        );
        Assert.Equal(undominated, states[..layer.Count]);

        bool Beats(int high, int low)
        {
            for (var column = 0; column < columns; column++)
            {
                if (rows[high][column] < rows[low][column])
                {
                    return false;
                }
            }

            return high < low || !rows[high].SequenceEqual(rows[low]);
        }
    }

    [Fact]
    public void The_floor_of_the_suffixes_never_prunes_the_optimum() =>
        Inputs
            .Cases(22, 5, 5)
            .ForAll(300, given =>
            {
                var colors = given.Colors + "AB";
                var optimum = BruteForce.Optimum(colors, given.K);
                var instance = Inputs.Of(colors, given.K);
                var settings = new SearchSettings(
                    long.MaxValue,
                    1 << 28,
                    new(1, default),
                    FirstWidth: 1,
                    CutSpacing: 2
                );
                var suffixes = new RunSuffixes(instance, firstPrices: 0, settings);
                var standing = Standings.Of(Schedule.Of(instance, instance.InputOrder().ToArray()), countedBound: 0);
                while (suffixes.Floor is null && suffixes.Method.Next(standing) is { } step)
                {
                    standing = step(Searches.Endless().ForOneLayer());
                }

                var space = Space(colors, given.K, GuideFor(colors, given.K)) with { Floor = suffixes.Floor };
                Assert.True(suffixes.Floor is not null || standing.IsSettled);
                Assert.InRange(standing.Bound, 0, optimum);
                Assert.Equal(optimum, space.OnePass(optimum).Cost);
                Assert.Equal(optimum, space.OnePass(optimum - 1).Bound);
            });

    [Fact]
    public void Selection_agrees_with_sorting() =>
        Gen.Long[-5, 5]
            .Array[1, 40]
            .ForAll(500, values =>
            {
                var (sorted, n) = (values.Order().ToList(), values.Length / 3);
                Assert.Equal((sorted[n], sorted.IndexOf(sorted[n])), Selection.NthSmallest(values, n));
            });

    private static void AssertExact(string colors, int k, RunPaths guide, int? known = null, int maxBytes = 1 << 24)
    {
        var optimum = known ?? BruteForce.Optimum(colors, k);
        var space = Space(colors, k, guide);
        Standing<Schedule> Within(int limit)
        {
            var tables = guide is null ? null : RunGuide.Of(space.Graph, guide.Distance.Items, maxBytes, default);
            var layer = new RunLayer(space.Graph.Transition, tables);
            var pass = new Pass<RunMove>(layer, new(space.Scale.Down(limit), int.MaxValue, 1 << 28));
            return space.WithFinding(new(), pass.Resume(Searches.Endless()));
        }

        var found = Within(optimum);
        Assert.Equal((optimum, optimum), (found.Cost, found.Bound));
        var none = Within(optimum - 1);
        Assert.Equal((null, optimum), (none.Plan, none.Bound));
    }

    private static RunSpace Space(string colors, int k, RunPaths guide) => new(new(new(Inputs.Of(colors, k))), guide);

    private static RunPaths GuideFor(string colors, int k)
    {
        var transition = new Transition(Inputs.Of(colors, k));
        var prices = new RunPrices(new(transition), new(long.MaxValue, 1 << 28, new(1, default)));
        prices.Next(Standings.Of(transition.Follow(transition.Instance.Colors), 0))(Searches.Endless());
        return prices.Best;
    }
}
