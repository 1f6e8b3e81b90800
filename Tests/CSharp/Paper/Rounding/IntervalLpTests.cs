using System.Collections.Immutable;
using CsCheck;
using SortingBuffer.OrTools;
using SortingBuffer.Rounding;

namespace SortingBuffer.Tests.Rounding;

public class IntervalLpTests
{
    [Fact]
    public void The_integer_program_gives_the_optimum() =>
        Inputs
            .Cases(10, 4, 4)
            .ForAll(60, input =>
                Assert.Equal(
                    BruteForce.Optimum(input.Colors, input.K),
                    Bound(input.Colors, input.K, IntervalForm.PrintedInteger).LowerBound
                )
            );

    [Fact]
    public void The_compact_form_lies_between_the_printed_one_and_the_optimum() =>
        Inputs
            .Cases(20, 5, 5)
            .ForAll(120, input =>
            {
                var (printed, compact) = (
                    Bound(input.Colors, input.K, IntervalForm.Printed),
                    Bound(input.Colors, input.K, IntervalForm.Compact)
                );
                Assert.InRange(printed.Value, input.Colors.Distinct().Count() - 1e-6, compact.Value + 1e-6);
                Assert.InRange(compact.LowerBound, printed.LowerBound, BruteForce.Optimum(input.Colors, input.K));
                Assert.All([printed, compact], bound =>
                    Assert.Equal(Math.Ceiling(bound.Value - 1e-6), bound.LowerBound)
                );
            });

    [Fact]
    public void The_compact_form_is_the_printed_one_without_its_overflowing_intervals() =>
        Gen.Select(Gen.String[Gen.Char['A', 'E'], 1, 24], Gen.Int[1, 5])
            .ForAll(100, input =>
            {
                var (colors, k) = input;
                var instance = Inputs.Of(colors, k);
                var steps = colors.Length + instance.Slots - 1;
                var variables =
                    from color in colors.Distinct()
                    from first in Enumerable.Range(0, steps)
                    from length in Enumerable.Range(1, steps - first)
                    select new Variable(
                        1,
                        colors.Skip(first).Take(length).Count(letter => letter == color) < instance.Slots ? 1 : 0
                    );
                var restricted = PrintedIntervalLp.Build(instance, isIntegral: false).OrThrow() with
                {
                    Variables = variables.ToImmutableArray(),
                };
                Assert.Equal(
                    Solve(restricted, LpBackend.GlopDual).OrThrow().Objective,
                    Bound(colors, k, IntervalForm.Compact).Value,
                    1e-5
                );
            });

    [Fact]
    public void No_multipliers_prove_more_than_the_optimum() =>
        Gen.OneOf(Gen.Double[-2, 2], Gen.OneOfConst(0, 0, double.NaN, 1e300))
            .Array[200]
            .ForAll(200, duals =>
                Assert.InRange(
                    PrintedIntervalLp
                        .Build(Inputs.Of("ABCABCA", 2), isIntegral: false)
                        .OrThrow()
                        .BoundFrom(duals.ToImmutableArray()),
                    0,
                    BruteForce.Optimum("ABCABCA", 2)
                )
            );

    [Theory]
    [InlineData(IntervalForm.Compact)]
    [InlineData(IntervalForm.Printed)]
    [InlineData(IntervalForm.PrintedInteger)]
    public void A_model_too_large_is_refused_with_its_size_and_a_remedy(IntervalForm form)
    {
        var error = Assert.IsType<SortingError.TooLarge>(
            IntervalLp.Bound(Inputs.Of(Inputs.Uniform(100_000, 20, seed: 1), 50), form).Error()
        );
        Assert.True(error.Size > error.Limit);
        Assert.Contains("run-lp", error.Remedy, StringComparison.Ordinal);
    }

    [Fact]
    public void The_time_limit_and_cancellation_reach_the_solver()
    {
        var instance = Inputs.Of(Inputs.Uniform(1500, 12, seed: 1), 5);
        var program = CompactIntervalLp.Build(instance).OrThrow().Program;

        // These call an engine itself, which comes back without a solution only if the native code has stopped early.
        Assert.All(
            [(LpBackend.HighsValues, 0.5), (LpBackend.HighsValues, 1), (LpBackend.HighsDuals, 1)],
            ((LpBackend LpBackend, double Seconds) run) =>
            {
                using var limit = new Deadline(TimeSpan.FromSeconds(run.Seconds), default);
                Assert.IsType<SortingError.Cancelled>(run.LpBackend.Solve(program, limit).Error());
            }
        );

        using var soon = new CancellationTokenSource(1000);
        using var cancelled = new Deadline(null, soon.Token);
        Assert.IsType<SortingError.Cancelled>(LpBackend.GlopPrimal.Solve(program, cancelled).Error());
        Assert.IsType<SortingError.Cancelled>(IntervalLp.Bound(instance, timeLimit: TimeSpan.Zero).Error());
        Assert.IsType<SortingError.Cancelled>(IntervalLp.Round(instance, cancellationToken: new(true)).Error());
    }

    [Fact]
    public void An_infinite_time_limit_is_none_and_a_negative_one_an_error()
    {
        Assert.All([Timeout.InfiniteTimeSpan, TimeSpan.MaxValue], limit =>
            Assert.Equal(2, IntervalLp.Bound(Inputs.Of("ABAB", 2), timeLimit: limit).OrThrow().LowerBound)
        );
        Assert.IsType<SortingError.InvalidArgument>(
            IntervalLp.Bound(Inputs.Of("ABAB", 2), timeLimit: TimeSpan.FromSeconds(-1)).Error()
        );
    }

    [Fact]
    public void The_first_choice_of_engine_works_and_agrees_with_the_second()
    {
        var program = CompactIntervalLp.Build(Inputs.Of(Inputs.Uniform(60, 6, seed: 2), 4)).OrThrow().Program;
        var (values, duals, glop) = (
            Solve(program, LpBackend.HighsValues).OrThrow(),
            Solve(program, LpBackend.HighsDuals).OrThrow(),
            Solve(program, LpBackend.GlopPrimal).OrThrow()
        );
        Assert.All([values, duals], solution => Assert.Equal(glop.Objective, solution.Objective, 1e-6));
        Assert.Equal(program.BoundFrom(glop.Duals), program.BoundFrom(duals.Duals));
    }

    [Fact]
    public void An_engine_that_fails_hands_over_to_the_next()
    {
        var program = CompactIntervalLp.Build(Inputs.Of("ABAB", 2)).OrThrow().Program;
        Assert.Equal(2, Solve(program, new("none"), LpBackend.GlopPrimal).OrThrow().Objective, 1e-6);
        var infeasible = new LinearProgram(
            0,
            ImmutableArray.Create(new Variable(1, 1)),
            ImmutableArray.Create(new Row(ImmutableArray.Create(new Term(0, 1)), 2, IsEquality: true))
        );
        Assert.IsType<SortingError.SolverFailed>(Solve(infeasible, LpBackend.GlopPrimal).Error());
    }

    private static LanguageExt.Either<SortingError, LinearSolution> Solve(
        LinearProgram program,
        params LpBackend[] engines
    ) => LinearProgramSolver.Within(null, deadline => LinearProgramSolver.Solve(program, engines, deadline), default);

    private static IntervalBound Bound(string colors, int k, IntervalForm form) =>
        IntervalLp.Bound(Inputs.Of(colors, k), form).OrThrow();
}
