using CsCheck;

namespace SortingBuffer.Tests.Model;

public class ReplayTests
{
    private static readonly Instance Abab = Inputs.Of("ABAB", 2);

    [Fact]
    public void Counts_runs_and_occupancy()
    {
        var schedule = Schedule.Replay(Abab, [0, 2, 1, 3]).OrThrow();
        Assert.Equal((4, 2, 2), (Abab.InputCost, schedule.Cost, schedule.PeakOccupancy));
    }

    [Fact]
    public void Names_the_fault_and_its_place()
    {
        Assert.Equal(new SortingError.WrongLength(4, 3), Schedule.Replay(Abab, [0, 1, 2]).Error());
        Assert.Equal(new SortingError.UnknownItem(1, -1), Schedule.Replay(Abab, [0, -1, 2, 3]).Error());
        Assert.Equal(new SortingError.UnknownItem(3, 4), Schedule.Replay(Abab, [0, 1, 2, 4]).Error());
        Assert.Equal(new SortingError.RepeatedItem(2, 0), Schedule.Replay(Abab, [0, 1, 0, 3]).Error());
        Assert.Equal(new SortingError.BufferOverflow(1, 3, 2), Schedule.Replay(Abab, [1, 3, 0, 2]).Error());
        Assert.Equal(
            new SortingError.UnknownServer(2, 2, 2),
            Schedule.Replay(Abab, [0, 1, 2, 3], [0, 1, 2, 1], 2).Error()
        );
        Assert.Equal(new SortingError.WrongLength(4, 1), Schedule.Replay(Abab, [0, 1, 2, 3], [0], 2).Error());
        Assert.IsType<SortingError.InvalidArgument>(Schedule.Replay(Abab, [0, 1, 2, 3], [0, 0, 0, 0], 0).Error());
    }

    [Fact]
    public void Each_server_keeps_its_own_color()
    {
        Assert.Equal(2, Schedule.Replay(Abab, [0, 1, 2, 3], [0, 1, 0, 1], 2).OrThrow().Cost);
        Assert.Equal(4, Schedule.Replay(Abab, [0, 1, 2, 3], [0, 1, 1, 0], int.MaxValue).OrThrow().Cost);
    }

    [Fact]
    public void Accepts_exactly_the_orders_that_a_real_buffer_can_make() =>
        Gen.Select(Gen.Shuffle(Enumerable.Range(0, 7).ToArray()), Gen.Int[1, 7])
            .ForAll(2000, input =>
            {
                var (order, k) = input;
                var (buffer, next) = (Enumerable.Range(0, k).ToHashSet(), k);
                Assert.Equal(
                    order.All(item => buffer.Remove(item) && buffer.Add(next++)),
                    Schedule.Replay(Inputs.Of("ABCABCA", k), order).IsRight
                );
            });

    [Fact]
    public void Following_an_order_by_whole_runs_never_costs_more() =>
        Gen.Select(Gen.Shuffle(Enumerable.Range(0, 9).ToArray()), Gen.String[Gen.Char['A', 'C'], 9, 9])
            .ForAll(2000, input =>
            {
                var (order, colors) = input;
                var instance = Inputs.Of(colors, Schedule.Replay(Inputs.Of(colors, 9), order).OrThrow().PeakOccupancy);
                var (transition, schedule) = (new Transition(instance), Schedule.Replay(instance, order).OrThrow());
                Assert.InRange(
                    transition.Follow(transition.ChoicesOf(schedule.Order)).Cost,
                    instance.ColorCount,
                    schedule.Cost
                );
            });

    [Fact]
    public void Values_are_equal_by_content()
    {
        Assert.Equal(Inputs.Of("ABAB", 2), Inputs.Of("XYXY", 2));
        Assert.NotEqual(Inputs.Of("ABAB", 2), Inputs.Of("ABBA", 2));
        Assert.Equal(Solver.Solve(Inputs.Of("ABCABC", 3)).OrThrow(), Solver.Solve(Inputs.Of("ABCABC", 3)).OrThrow());
        Assert.Equal(SolveOptions.Default.WithWarmStart([0, 1]), SolveOptions.Default.WithWarmStart([0, 1]));
        var transition = new Transition(Inputs.Of("ABC", 3));
        var start = Served.Start(transition);
        Assert.Single(
            new HashSet<Served>
            {
                start.Serve(transition, 0).Serve(transition, 1),
                start.Serve(transition, 1).Serve(transition, 0),
            }
        );
        Assert.Equal([0, 1, 2], start.Waiting(transition));
    }
}
