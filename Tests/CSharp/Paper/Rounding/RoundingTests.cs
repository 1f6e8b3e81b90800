using System.Collections.Immutable;
using CsCheck;
using SortingBuffer.Cli.Explain;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;
using SortingBuffer.Rounding;

namespace SortingBuffer.Tests.Rounding;

public class RoundingTests
{
    private static readonly Gen<(string Colors, int K, double Epsilon)> Cases = Gen.Select(
        Gen.String[Gen.Char['A', 'F'], 1, 50],
        Gen.Int[1, 24],
        Gen.OneOfConst(0.01, 0.05, 0.1, 0.15, 0.2, 0.24)
    );

    [Fact]
    public void The_cost_is_within_the_guarantee() => Cases.ForAll(150, input =>
        {
            var (result, steps) = Round(input);

            // The proof's own counts, which are far tighter than its conclusion: the marks, and the switches by rule
            // (iii).
            var marks = steps.Sum(state => state.Removals.Count(entry => entry.Rule == RoundingRule.Marked));
            var switches = steps.Sum(state => state.Removals.Count(entry => entry.Rule == RoundingRule.Majority));
            Assert.InRange(marks, 0, (result.LpValue / input.Epsilon) + 1e-3);
            Assert.InRange(switches, 0, 1 + marks + (result.LpValue / (2 * input.Epsilon)) + 1e-3);
            Assert.InRange(result.Solution.Cost, 1, Math.Min(marks + switches, result.CostGuarantee));
        });

    [Fact]
    public void The_buffer_stays_within_the_theorem_and_never_has_to_be_forced()
    {
        var fractional = 0;
        Cases.ForAll(150, input =>
        {
            var (result, steps) = Round(input);
            Assert.DoesNotContain(steps.SelectMany(state => state.Removals), entry =>
                entry.Rule == RoundingRule.Forced
            );
            Assert.All(steps.Take(input.Colors.Length - 1), state =>
                Assert.InRange(state.Held.Sum(), 0, ((result.LpBufferSize - 1) / (0.5 - (2 * input.Epsilon))) + 1e-6)
            );
            Assert.Equal(0, steps[^1].Held.Sum());
            fractional += Math.Abs(result.LpValue - Math.Round(result.LpValue)) > 0.01 ? 1 : 0;
        });
        Assert.InRange(fractional, 30, 150);
    }

    [Fact]
    public void Any_numbers_at_all_round_to_a_schedule_that_fits() =>
        Gen.Select(Cases, Gen.Double[-0.01, 1.01].Array[600])
            .ForAll(200, input =>
            {
                var ((colors, k, epsilon), noise) = input;
                var instance = Inputs.Of(colors, k);
                var fractions = noise
                    .Take(colors.Length * instance.ColorCount)
                    .Select(value => new LpFraction(0.4 + value, value / 100))
                    .ToImmutableArray();
                Assert.InRange(
                    LpRounding.ScheduleOf(instance, LpRounding.Steps(instance, fractions, epsilon)).PeakOccupancy,
                    1,
                    k
                );
            });

    [Fact]
    public void A_threshold_that_is_missed_by_rounding_error_counts_as_met()
    {
        ImmutableArray<LpFraction> fractions = [new(1, 0.02), new(1, 0.18), new(0.3 + 1e-12, 0)];
        Assert.True(0.02 + 0.18 < 0.2);
        Assert.Equal(
            [RoundingRule.Marked],
            LpRounding.Steps(Inputs.Of("AAA", 9), fractions, 0.2).ElementAt(1).Removed.Items.Select(entry => entry.Rule)
        );
        Assert.Equal(
            [RoundingRule.Majority],
            LpRounding.Steps(Inputs.Of("A", 9), fractions[2..], 0.2).Single().Removed.Items.Select(entry => entry.Rule)
        );
    }

    [Theory]
    [InlineData(1, 0.05, 1)]
    [InlineData(10, 0.05, 4)]
    [InlineData(11, 0.1, 4)]
    [InlineData(11, 0.2, 2)]
    public void The_LP_gets_its_share_of_the_buffer(int k, double epsilon, int share) =>
        Assert.Equal(share, IntervalLp.Round(Inputs.Of("ABAB", k), epsilon).OrThrow().LpBufferSize);

    [Fact]
    public void Empty_input_and_the_largest_buffer_work()
    {
        Assert.Equal(0, IntervalLp.Round(Inputs.Of("", 3)).OrThrow().Solution.Cost);
        Assert.Equal(2, IntervalLp.Round(Inputs.Of("ABAB", int.MaxValue)).OrThrow().LpValue, 1e-6);
    }

    [Fact]
    public void Too_many_colors_are_refused() =>
        Assert.IsType<SortingError.TooLarge>(
            IntervalLp.Round(Instance.Create(Enumerable.Range(0, 47_000), 3).OrThrow()).Error()
        );

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    [InlineData(double.NaN)]
    public void Epsilon_must_be_in_range(double epsilon) =>
        Assert.IsType<SortingError.InvalidArgument>(IntervalLp.Round(Inputs.Of("AB", 3), epsilon).Error());

    [Fact]
    public Task The_step_table_of_a_fractional_solution_is_pinned()
    {
        // Two schedules for two slots, mixed 70 to 30. A solver's own choice among optima is not ours to pin.
        var (instance, servers) = (Inputs.Of("ABCABC", 5), new[] { (0.7, "AACABCC"), (0.3, "ABBABCC") });
        var fractions =
            from step in Enumerable.Range(0, 7)
            from color in "ABC"
            select new LpFraction(
                servers.Sum(server => server.Item2[step] != color ? server.Item1 : 0),
                servers.Sum(server =>
                    step < 6 && server.Item2[step] != color && server.Item2[step + 1] == color ? server.Item1 : 0
                )
            );
        var trace = RoundingTrace
            .Of(instance, 7, (step, color) => fractions.ElementAt((3 * step) + color), 0.1)
            .OrThrow();
        var schedule = trace.Schedule;
        var explanation = RoundingSteps.Explain(
            new Answer(instance, new(Algorithm.LpRounding, schedule, 3, BoundProof.ColorCount)),
            new(["A", "B", "C"], instance),
            trace
        );
        return Snapshot.Of(
            $"{explanation.Sections[0].Caption}\n{explanation.Sections[0].Table}\n{schedule.Spell("ABCABC")}"
        );
    }

    private static (RoundedSolution Result, ImmutableArray<RoundingStep> Steps) Round(
        (string Colors, int K, double Epsilon) input
    )
    {
        var instance = Inputs.Of(input.Colors, input.K);
        var (result, trace) = IntervalLp.Trace(instance, input.Epsilon).OrThrow();
        Assert.Equal(result.Solution.Schedule, trace.Schedule);
        return (result, trace.Steps);
    }
}
