namespace SortingBuffer.Engine;

/// <summary>
/// Solves easier problems, each with a driver of its own and in parallel, and puts together what they show of the
/// whole. They may be the windows of a long input, or the problem with some rules left out.
/// </summary>
/// <param name="name">What the manual calls these parts.</param>
/// <param name="open">Makes the parts' drivers, at the first step.</param>
/// <param name="join">The standing of the whole, improved by those of the parts.</param>
internal sealed class Parts<TPlan>(
    string name,
    Func<Standing<TPlan>, Turn, Driver<TPlan>[]> open,
    Func<Standing<TPlan>, Standing<TPlan>[], Standing<TPlan>> join
) : Method<TPlan>(name)
    where TPlan : class
{
    /// <summary>At most so many parts work at once. Memory is split by this, whatever the number of threads.</summary>
    public const int MostAtOnce = 16;

    private Driver<TPlan>[]? drivers;
    private long work;

    /// <summary>No step begins after so much work.</summary>
    public long MostWork { get; init; } = long.MaxValue;

    public override Step<TPlan>? Next(Standing<TPlan> standing)
    {
        var isOver = work >= MostWork || (drivers is not null && Array.TrueForAll(drivers, driver => driver.IsOver));
        return isOver ? null : turn => Advance(standing, turn);
    }

    public override Standing<TPlan> Finish(Standing<TPlan> standing)
    {
        var finished = Array.ConvertAll(drivers ?? [], driver => driver.Finish());
        var hasNews = finished.Where((part, index) => !ReferenceEquals(part, drivers![index].Standing)).Any();
        return hasNews ? join(standing, finished) : standing;
    }

    /// <summary>Every open part takes a round, and more if the allowance has room for them.</summary>
    private Standing<TPlan> Advance(Standing<TPlan> standing, Turn turn)
    {
        drivers ??= open(standing, turn);
        var unsettled = Array.FindAll(drivers, driver => !driver.IsOver);
        var each = unsettled.Length > 1 ? turn.Workers with { Threads = 1 } : turn.Workers;
        turn.Workers.AtMost(MostAtOnce)
            .RunWithin(turn.Budget, unsettled.Length, (index, budget) =>
            {
                var own = new Turn(budget, each, 1 + (turn.Allowance / unsettled.Length));
                while (own.GoesOn && !unsettled[index].IsOver)
                {
                    unsettled[index].Round(budget, each);
                }
            });
        work += turn.Budget.Spent;
        return join(standing, Array.ConvertAll(drivers, driver => driver.Standing));
    }
}
