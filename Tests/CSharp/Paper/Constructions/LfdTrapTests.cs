using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Constructions;

public class LfdTrapTests
{
    [Fact]
    public void The_trap_is_the_sequence_of_the_proof() =>
        Assert.Equal(
            new string('0', 27) + "123" + "233" + "012" + "2" + "01",
            string.Concat(LfdTrap.Create(3).OrThrow().Colors)
        );

    [Fact]
    public void Lfd_pays_one_more_than_the_paper_says_and_the_table_in_the_docs_is_true()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "paper", "lfd.md"));
        foreach (var n in new[] { 1, 2, 3, 4, 8, 16, 32, 64 })
        {
            var instance = LfdTrap.Create(n).OrThrow();
            var (lfd, best) = (
                Solver.Solve(instance, new() { Algorithm = Algorithm.Lfd }).OrThrow(),
                Solver.Solve(instance).OrThrow()
            );
            Assert.Equal(((n * (n + 1) / 2) + 1, n + 1, true), (lfd.Cost, best.Cost, best.IsOptimal));
            var ratio = (double)lfd.Cost / best.Cost;
            Assert.Contains(
                FormattableString.Invariant(
                    $"| {n} | {instance.BufferSize:N0} | {lfd.Cost:N0} | {best.Cost} | {ratio:0.00} |"
                ),
                page,
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public void Bad_sizes_get_an_error()
    {
        Assert.IsType<SortingError.InvalidArgument>(LfdTrap.Create(0).Error());
        Assert.IsType<SortingError.TooLarge>(LfdTrap.Create(int.MaxValue).Error());
    }
}
