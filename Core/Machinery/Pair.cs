namespace SortingBuffer;

/// <summary>Runs two jobs side by side, each with half of what is left of a budget.</summary>
internal static class Pair
{
    /// <summary>A job that cancellation keeps from starting is skipped.</summary>
    public static void Run(
        Workers workers,
        Budget budget,
        Action<Budget, Workers> first,
        Action<Budget, Workers> second
    )
    {
        Action<Budget, Workers>[] jobs = [first, second];
        Budget[] halves = [new(budget.Left / 2), new(budget.Left / 2)];
        var half = workers with { Threads = workers.Threads == 1 ? 1 : workers.Threads / 2 };
        workers.Run(jobs.Length, job => jobs[job](halves[job], half));

        // A job that ran dry would only start the same step again with less.
        budget.Spend(Array.Exists(halves, own => own.IsSpent) ? budget.Left : halves.Sum(own => own.Spent));
    }
}
