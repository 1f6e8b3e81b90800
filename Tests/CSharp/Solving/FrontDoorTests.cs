namespace SortingBuffer.Tests.Solving;

public class FrontDoorTests
{
    public static TheoryData<Algorithm> Algorithms { get; } =
    [.. Enum.GetValues<Algorithm>().Where(algorithm => algorithm is not (Algorithm.LpRounding or Algorithm.PlantRule))];

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Search)]
    public void Proves_the_optimum(Algorithm algorithm) =>
        Inputs
            .Cases(24, 6, 5)
            .ForAll(400, input =>
            {
                var result = Reorder
                    .By(input.Colors, letter => letter, input.K, new() { Algorithm = algorithm })
                    .OrThrow();
                Assert.Equal((BruteForce.Optimum(input.Colors, input.K), true), (result.Cost, result.IsOptimal));
                Assert.Equal(result.Solution.Schedule.Spell(input.Colors), string.Concat(result.Items));
            });

    [Fact]
    public void Auto_with_no_effort_is_never_worse_than_a_policy() =>
        Inputs
            .Cases(200, 10, 20)
            .ForAll(200, input =>
            {
                var instance = Inputs.Of(input.Colors, input.K);
                var auto = Solver.Solve(instance, new() { Effort = 0 }).OrThrow();
                Assert.All(SortingBuffer.Algorithms.Policies, policy =>
                    Assert.True(auto.Cost <= Solver.Solve(instance, new() { Algorithm = policy }).OrThrow().Cost)
                );
            });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Empty_input_costs_nothing(Algorithm algorithm)
    {
        var result = Reorder.By("", letter => letter, 2, new() { Algorithm = algorithm }).OrThrow();
        Assert.Equal((0, 0, true, 0.0), (result.Items.Length, result.Cost, result.IsOptimal, result.Solution.Gap));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_largest_buffer_groups_everything(Algorithm algorithm) =>
        Assert.Equal(
            3,
            Reorder
                .By(
                    algorithm == Algorithm.TwoSlot ? "ABACC" : "ABCABCABC",
                    letter => letter,
                    algorithm == Algorithm.TwoSlot ? 2 : int.MaxValue,
                    new() { Algorithm = algorithm }
                )
                .OrThrow()
                .Cost
        );

    [Fact]
    public void Uses_the_comparer_and_takes_null_keys() =>
        Assert.Equal(
            ["a", "A", null, null],
            Reorder
                .By(["a", null, "A", null], (string key) => key, 2, comparer: StringComparer.OrdinalIgnoreCase)
                .OrThrow()
                .Items.AsEnumerable()
        );

    [Fact]
    public void A_wrong_call_leaves_the_source_unread()
    {
        var untouchable = Enumerable.Range(0, 1).Select<int, int>(_ => throw new InvalidOperationException());
        Assert.Equal(new SortingError.InvalidBufferSize(0), Reorder.By(untouchable, item => item, 0).Error());
        Assert.All<SolveOptions>(
            [
                new() { Effort = -1 },
                new() { Threads = -1 },
                new() { Servers = 0 },
                new() { MemoryLimitMegabytes = 0 },
                new() { Algorithm = (Algorithm)99 },
                new() { Algorithm = Algorithm.Fifo, WarmStart = [0] },
                new() { Algorithm = Algorithm.TwoSlot },
                new() { Algorithm = Algorithm.LpRounding },
            ],
            options =>
                Assert.IsType<SortingError.InvalidArgument>(Reorder.By(untouchable, item => item, 3, options).Error())
        );
    }

    [Fact]
    public void OrThrow_carries_the_error() =>
        Assert.Equal(
            new SortingError.InvalidBufferSize(-1),
            Assert.Throws<SortingException>(() => Instance.Create("A", -1).OrThrow()).Error
        );

    [Fact]
    public Task Schedules_are_pinned()
    {
        const string Colors = "ABCADBAECBDAABECCDBAEDCABBEACD";
        var lines =
            from k in new[] { 2, 3, 5 }
            from algorithm in Enum.GetValues<Algorithm>()
            let result = Solver.Solve(Inputs.Of(Colors, k), new() { Algorithm = algorithm })
            where result.IsRight
            select $"k={k} {algorithm.Name(), -14} {result.OrThrow().Schedule.Spell(Colors)} {result.OrThrow()}";
        return Snapshot.Of(string.Join('\n', lines.Prepend($"input              {Colors}")));
    }

    [Fact]
    public Task The_course_of_a_search_is_pinned()
    {
        var colors = Inputs.Uniform(300, 12, seed: 4);
        var results = Solver.Improve(Inputs.Of(colors, 16)).OrThrow().ToList();
        return Snapshot.Of(
            string.Join(
                '\n',
                results.Select(result => $"{result} ({result.Proof})").Append(results[^1].Schedule.Spell(colors))
            )
        );
    }
}
