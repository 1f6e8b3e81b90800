using CsCheck;
using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Constructions;

public class ThreePartitionTests
{
    private static readonly ThreePartition Example = ThreePartition.Create([1, 2, 3, 2, 2, 2]).OrThrow();

    [Fact]
    public void The_example_has_the_sizes_of_the_proof() =>
        Assert.Equal(
            (5304, 600, 1455, 1461),
            (Example.Instance.ItemCount, Example.Instance.BufferSize, Example.Instance.ColorCount, Example.TargetCost)
        );

    [Fact]
    public void A_partition_gives_a_schedule_at_the_target_which_gives_the_partition_back() =>
        Gen.Int[1, 3]
            .SelectMany(q => Gen.Int[1, 3].Array[3 * q])
            .Where(numbers => numbers.Sum() % (numbers.Length / 3) == 0)
            .ForAll(25, numbers =>
            {
                var reduction = ThreePartition.Create(numbers).OrThrow();
                var sets = EqualSums.Find(numbers, reduction.TargetSum);
                Assert.Equal(HasPartition(numbers), sets is not null);
                if (sets is not null)
                {
                    var schedule = reduction.ScheduleFor(sets).OrThrow();
                    Assert.Equal(reduction.TargetCost, schedule.Cost);
                    Assert.Equal(sets, reduction.PartitionFrom(schedule).OrThrow().Select(set => set.ToArray()));
                    Assert.Empty(Failing(reduction, schedule));
                }
            });

    [Fact]
    public void Backtracking_finds_a_partition_exactly_when_there_is_one() =>
        Gen.Int[1, 12]
            .Array[9]
            .Where(numbers => numbers.Sum() % 3 == 0)
            .ForAll(60, numbers =>
                Assert.Equal(HasPartition(numbers), EqualSums.Find(numbers, numbers.Sum() / 3) is not null)
            );

    [Fact]
    public void A_schedule_that_the_solver_finds_gives_a_partition_too()
    {
        var reduction = ThreePartition.Create([1, 1, 1, 1, 1, 1]).OrThrow();
        var found = Solver
            .Improve(reduction.Instance)
            .OrThrow()
            .First(solution => solution.Cost == reduction.TargetCost)
            .Schedule;
        Assert.Equal([3, 3], reduction.PartitionFrom(found).OrThrow().Select(set => set.Length));
        Assert.Empty(Failing(reduction, reduction.Normalize(found).OrThrow()));
    }

    [Fact]
    public void A_cheap_schedule_of_another_shape_gives_the_same_partition_and_normalizes()
    {
        // The last color of gamma 1 waits until delta 1 is over. That costs nothing, but the proof assumes it away.
        var (order, labels) = (
            Example
                .ScheduleFor([
                    [0, 1, 2],
                    [3, 4, 5],
                ])
                .OrThrow()
                .Order.ToList(),
            Example.ItemLabels().ToList()
        );
        var late = order.FindAll(item => labels[item] == "g1.288");
        order.RemoveAll(late.Contains);
        order.InsertRange(order.FindLastIndex(item => labels[item] == "d1") + 1, late);
        var schedule = Schedule.Replay(Example.Instance, order).OrThrow();
        Assert.Equal(["gamma-before-delta", "blocks-in-order"], Failing(Example, schedule));
        Assert.Equal(
            [
                [0, 1, 2],
                [3, 4, 5],
            ],
            Example.PartitionFrom(schedule).OrThrow().Select(set => set.ToArray())
        );
        Assert.Empty(Failing(Example, Example.Normalize(schedule).OrThrow()));
    }

    [Fact]
    public void Dear_schedules_break_the_counting_lemmas_but_normalize_at_no_cost()
    {
        var broken = new HashSet<string>();
        var schedules = Algorithms
            .Policies.Select(policy => Solver.Solve(Example.Instance, new() { Algorithm = policy }).OrThrow().Schedule)
            .ToList();
        var withoutMakingRoom = new Transition(Example.Instance).Follow(
            Example.Instance.Colors.Where(color => color >= 6),
            rest: schedules[0]
        );
        foreach (var schedule in schedules.Append(withoutMakingRoom))
        {
            var normal = Example.Normalize(schedule).OrThrow();
            Assert.InRange(normal.Cost, Example.TargetCost + 1, schedule.Cost);
            Assert.IsType<SortingError.InvalidArgument>(Example.PartitionFrom(schedule).Error());
            broken.UnionWith(Failing(Example, normal));
        }

        Assert.Equal(["enough-room", "no-room-to-spare", "primary-twice"], broken.Order());
    }

    [Fact]
    public void Only_a_larger_buffer_can_break_the_first_lemma()
    {
        var deltasLast = Enumerable
            .Range(0, 5304)
            .Zip(Example.ItemLabels(), (item, label) => (item, label))
            .OrderBy(entry => entry.label[0] == 'd')
            .Select(entry => entry.item);
        var schedule = Schedule.Replay(Example.Instance.WithBufferSize(5304).OrThrow(), deltasLast).OrThrow();
        Assert.False(Example.Lemmas(schedule).Checks[0].Holds);
        Assert.IsType<SortingError.BufferOverflow>(Example.CheckLemmas(schedule).Error());
    }

    [Theory]
    [InlineData("but there are 0")]
    [InlineData("but there are 4", 1, 2, 3, 4)]
    [InlineData("but one is -2", 1, -2, 3)]
    [InlineData("add up to 7", 1, 1, 1, 1, 1, 2)]
    [InlineData("the limit is 20,000,000", int.MaxValue, int.MaxValue, int.MaxValue)]
    public void Bad_numbers_get_a_clear_error(string cause, params int[] numbers) =>
        Assert.Contains(cause, ThreePartition.Create(numbers).Error().Message, StringComparison.Ordinal);

    [Fact]
    public void A_wrong_partition_gets_a_clear_error()
    {
        Assert.Contains(
            "exactly once",
            Example
                .ScheduleFor([
                    [0, 1, 2],
                    [3, 4, 4],
                ])
                .Error()
                .Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1 + 2 + 2 does not",
            Example
                .ScheduleFor([
                    [0, 1, 3],
                    [2, 4, 5],
                ])
                .Error()
                .Message,
            StringComparison.Ordinal
        );
    }

    private static List<string> Failing(ThreePartition reduction, Schedule schedule) =>
        [.. reduction.CheckLemmas(schedule).OrThrow().Where(check => !check.Holds).Select(check => check.Name)];

    private static bool HasPartition(int[] numbers) =>
        numbers.Length / 3 is var q
        && Enumerable
            .Range(0, (int)Math.Pow(q, numbers.Length))
            .Any(code =>
                Enumerable
                    .Range(0, q)
                    .All(set =>
                        q * numbers.Where((_, index) => code / (int)Math.Pow(q, index) % q == set).Sum()
                        == numbers.Sum()
                    )
            );
}
