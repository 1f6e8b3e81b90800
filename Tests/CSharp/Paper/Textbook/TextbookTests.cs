namespace SortingBuffer.Tests.Paper;

public class TextbookTests
{
    private static readonly SolveOptions Textbook = SolveOptions.Default.WithAlgorithm(Algorithm.Textbook);

    [Fact]
    public void Matches_brute_force_on_every_short_input()
    {
        foreach (var colors in Inputs.All(8, 4))
        {
            for (var k = 1; k <= 4; k++)
            {
                Assert.Equal(
                    BruteForce.Optimum(colors, k),
                    Solver.Solve(Inputs.Of(colors, k), Textbook).OrThrow().Cost
                );
            }
        }
    }

    [Fact]
    public void Matches_brute_force_on_random_inputs() =>
        Inputs
            .Cases(18, 6, 6)
            .ForAll(300, input =>
                Assert.Equal(
                    BruteForce.Optimum(input.Colors, input.K),
                    Solver.Solve(Inputs.Of(input.Colors, input.K), Textbook).OrThrow().Cost
                )
            );

    [Fact]
    public void Gives_an_error_past_its_state_limit() =>
        Assert.IsType<SortingError.TooLarge>(
            Solver.Solve(Inputs.Of(Inputs.Uniform(500, 12, seed: 1), 20), Textbook.WithMemoryLimitMegabytes(1)).Error()
        );

    [Fact]
    public void Gives_an_error_when_cancelled() =>
        Assert.IsType<SortingError.Cancelled>(
            Solver.Solve(Inputs.Of("ABAB", 2), Textbook, new CancellationToken(true)).Error()
        );
}
