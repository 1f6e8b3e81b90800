namespace SortingBuffer;

/// <summary>
/// The threads that a computation may use, and the signal to stop. Jobs write to separate places and are split the
/// same way for any number of threads, so the threads change only how long it takes.
/// </summary>
/// <param name="Threads">The most threads; 0 for every core.</param>
/// <param name="Cancellation">Once cancelled, jobs are skipped, and the caller must discard the step it was in.</param>
internal readonly record struct Workers(int Threads, CancellationToken Cancellation)
{
    public bool Stopped => Cancellation.IsCancellationRequested;

    public Workers AtMost(int threads) => this with { Threads = Threads == 0 ? threads : Math.Min(Threads, threads) };

    /// <summary>Runs the jobs 0 to count - 1, and says whether the results can be used.</summary>
    public bool Run(int count, Action<int> job)
    {
        if (Threads == 1 || count <= 1)
        {
            for (var index = 0; index < count && !Stopped; index++)
            {
                job(index);
            }
        }
        else
        {
            RunInParallel(count, job);
        }

        return !Stopped;
    }

    /// <summary>Runs jobs that each get an equal part of what is left of a budget.</summary>
    public void RunWithin(Budget budget, int count, Action<int, Budget> job)
    {
        var parts = new Budget[count];
        for (var index = 0; index < count; index++)
        {
            parts[index] = new(Math.Max(1, budget.Left / count));
        }

        Run(count, index => job(index, parts[index]));

        // A job that ran dry would only start the same step again with less.
        budget.Spend(Array.Exists(parts, part => part.IsSpent) ? budget.Left : parts.Sum(part => part.Spent));
    }

    private void RunInParallel(int count, Action<int> job)
    {
        // Jobs are handed out one at a time, because they differ in length. The number of cores is the one fact
        // about the machine that the core reads, and it cannot change a result.
        var allowedThreads = Threads == 0 ? int.MaxValue : Threads;
        var threads = Math.Min(Math.Min(count, Environment.ProcessorCount), allowedThreads);
        var cancellation = Cancellation;
        var lastTaken = -1;
        Parallel.For(0, threads, _ => TakeJobs());

        void TakeJobs()
        {
            while (!cancellation.IsCancellationRequested)
            {
                var index = Interlocked.Increment(ref lastTaken);
                if (index >= count)
                {
                    return;
                }

                job(index);
            }
        }
    }
}
