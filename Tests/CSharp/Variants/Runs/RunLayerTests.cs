using CsCheck;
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
                    GuideFor(input.Item1.Colors, input.Item1.K, maxBytes: input.Item2)
                )
            );

    [Fact]
    public void A_beam_brackets_the_optimum() =>
        Gen.Select(Inputs.Cases(24, 6, 5).Where(input => input.Colors.Length > 0), Gen.Int[1, 3], Gen.Bool)
            .ForAll(600, input =>
            {
                var ((colors, k), width, guided) = input;
                var finding = Pass(colors, k, guided ? GuideFor(colors, k, 1 << 20) : null, colors.Length, width);
                Assert.InRange(
                    BruteForce.Optimum(colors, k),
                    finding.LowerBound,
                    new Transition(Inputs.Of(colors, k)).Follow(finding.Choices).Cost
                );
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
        AssertExact(colors, k, GuideFor(colors, k, 1 << 24), optimum);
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

        var dominance = new Dominance(new(0, default), new(long.MaxValue));
        Assert.True(dominance.Mark(layer, columns + 1));
        Assert.Equal(
            Enumerable
                .Range(0, rows.Length)
                .Select(low => Enumerable.Range(0, rows.Length).Any(high => Beats(high, low))),
            Enumerable.Range(0, rows.Length).Select(dominance.IsDominated)
        );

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
    public void Selection_agrees_with_sorting() =>
        Gen.Long[-5, 5]
            .Array[1, 40]
            .ForAll(500, values =>
            {
                var (sorted, n) = (values.Order().ToList(), values.Length / 3);
                Assert.Equal((sorted[n], sorted.IndexOf(sorted[n])), Selection.NthSmallest(values, n));
            });

    private static void AssertExact(string colors, int k, RunGuide guide, int? known = null)
    {
        var optimum = known ?? BruteForce.Optimum(colors, k);
        var found = Pass(colors, k, guide, optimum, int.MaxValue);
        Assert.Equal(
            (optimum, optimum),
            (new Transition(Inputs.Of(colors, k)).Follow(found.Choices).Cost, found.LowerBound)
        );
        Assert.Equal(new(null, optimum, false), Pass(colors, k, guide, optimum - 1, int.MaxValue));
    }

    private static Finding Pass(string colors, int k, RunGuide guide, int limit, int width) =>
        new LayeredSearch(
            new(Inputs.Of(colors, k)),
            guide,
            limit,
            width,
            1 << 28,
            new(1, default),
            new(long.MaxValue)
        ).Resume();

    private static RunGuide GuideFor(string colors, int k, int maxBytes)
    {
        var graph = new RunGraph(new(Inputs.Of(colors, k)));
        var relaxation = RunProgram.Advance(
            null,
            graph,
            graph.Transition.Follow(graph.Transition.Instance.Colors),
            new(long.MaxValue),
            default
        );
        return RunGuide.Of(graph, relaxation.Best.Distance.Items, maxBytes, default);
    }
}
