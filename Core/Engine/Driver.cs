namespace SortingBuffer.Engine;

/// <summary>
/// Scratch that shares a budget among methods. It goes in rounds. The method that is furthest behind its share takes a
/// step, and the one that would be next takes one beside it. Only counts of work decide that, never a clock.
/// </summary>
/// <param name="standing">What is known at the start.</param>
/// <param name="stages">The methods of each stage. It begins when those of the stage before have nothing to do.</param>
/// <param name="settings">Which methods are left out, and whether steps pause.</param>
internal sealed class Driver<TPlan>(Standing<TPlan> standing, Method<TPlan>[][] stages, SearchSettings settings)
    where TPlan : class
{
    // A step is allowed a fixed part of the work so far, so that rounds are few and the last is no great waste.
    private const long LeastAllowance = 2_000_000;
    private const int RoundsPerDoubling = 8;

    private readonly Account[][] accounts = Array.ConvertAll(stages, methods =>
        methods.Where(method => method.Name != settings.Without).Select(method => new Account(method)).ToArray()
    );

    private int stage;

    // The balance of the method that led the last round.
    private double level;

    public Standing<TPlan> Standing { get; private set; } = standing;

    /// <summary>A last try at the end of a search that has not been settled.</summary>
    public Func<Standing<TPlan>, Standing<TPlan>>? Closing { get; init; }

    public long Spent { get; private set; }

    public bool IsOver => Standing.IsSettled || stage == accounts.Length;

    /// <summary>The standing at the start and after each round, until it is settled or the means are used up.</summary>
    public IEnumerable<Standing<TPlan>> Run()
    {
        var budget = new Budget(settings.Work);
        yield return Standing;
        while (!IsOver && !budget.IsSpent && !settings.Workers.Stopped)
        {
            Round(budget, settings.Workers);
            yield return Standing;
        }

        yield return Finish();
    }

    public void Round(Budget budget, Workers workers)
    {
        var ready = ReadySteps();
        if (ready.Count == 0)
        {
            stage++;
            return;
        }

        // A step that cannot pause in time makes the round longer, and the step beside it may use that.
        var leader = ready[0].Account;
        var allowance = Math.Max(LeastAllowance + (Spent / RoundsPerDoubling), leader.Overrun);
        level = leader.Balance;
        var levelAfter = level + (allowance / leader.Method.ShareAt(Standing));
        var isPair = !settings.IsWindow && ready.Count > 1 && ready[1].Account.Balance <= levelAfter;

        var found = new Standing<TPlan>?[isPair ? 2 : 1];
        var own = isPair ? workers with { Threads = (workers.Threads + 1) / 2 } : workers;
        var spentBefore = budget.Spent;
        workers.RunWithin(budget, found.Length, (index, part) =>
        {
            var (account, step) = ready[index];
            found[index] = step(new(part, own, settings.IsWindow ? long.MaxValue : allowance));
            account.Balance += (1 + part.Spent) / account.Method.ShareAt(Standing);
            account.Overrun = part.Spent > 2 * allowance ? part.Spent : 0;
        });
        Spent += budget.Spent - spentBefore;
        Standing = found.OfType<Standing<TPlan>>().Aggregate(Standing, (best, other) => best.WithBestOf(other));
    }

    /// <summary>The standing with what unfinished work has to show.</summary>
    public Standing<TPlan> Finish()
    {
        var unfinished = IsOver ? [] : accounts[stage];
        var finished = unfinished.Aggregate(Standing, (best, account) => account.Method.Finish(best));
        return Closing is null || finished.IsSettled ? finished : Closing(finished);
    }

    /// <summary>The steps that the stage's methods can take, that of the lowest balance first.</summary>
    private List<(Account Account, Step<TPlan> Step)> ReadySteps()
    {
        var ready = new List<(Account Account, Step<TPlan> Step)>();
        foreach (var account in accounts[stage])
        {
            if (account.Method.Next(Standing) is { } step)
            {
                // A method that had nothing to do has saved nothing up.
                account.Balance = Math.Max(account.Balance, level);
                var place = ready.FindLastIndex(other => other.Account.Balance <= account.Balance) + 1;
                ready.Insert(place, (account, step));
            }
        }

        level = ready.Count == 0 ? 0 : level;
        return ready;
    }

    private sealed class Account(Method<TPlan> method)
    {
        public Method<TPlan> Method => method;

        /// <summary>Its work so far, divided by its share.</summary>
        public double Balance { get; set; } = method.Wait;

        /// <summary>The work of its last step, if that was far over the allowance.</summary>
        public long Overrun { get; set; }
    }
}
