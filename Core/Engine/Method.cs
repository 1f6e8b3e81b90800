namespace SortingBuffer.Engine;

/// <summary>The means of one step.</summary>
/// <param name="Budget">Counts the step's work. Once it is spent, the whole search ends.</param>
/// <param name="Workers">The threads and the signal to stop.</param>
/// <param name="Allowance">After so much work, the step should pause where it next can.</param>
internal sealed record Turn(Budget Budget, Workers Workers, long Allowance = long.MaxValue)
{
    public bool GoesOn => Budget.Spent < Allowance && !Budget.IsSpent && !Workers.Stopped;

    public CancellationToken Cancellation => Workers.Cancellation;

    /// <summary>A turn that ends with the first work done in it.</summary>
    public Turn ForOneLayer() => this with { Allowance = Budget.Spent + 1 };
}

/// <summary>Some work that may improve a standing. It may run beside a step of another method.</summary>
internal delegate Standing<TPlan> Step<TPlan>(Turn turn)
    where TPlan : class;

/// <summary>
/// Scratch for one way to find plans or bounds, in steps that the <see cref="Driver{TPlan}"/> hands out.
/// </summary>
/// <param name="name">What the manual and the benchmarks call it.</param>
internal abstract class Method<TPlan>(string name)
    where TPlan : class
{
    public string Name => name;

    /// <summary>Methods get work in proportion to their shares.</summary>
    public double Share { get; init; } = 1;

    /// <summary>If given, the share for a standing, in place of <see cref="Share"/>.</summary>
    public Func<Standing<TPlan>, double>? ShareBy { get; init; }

    /// <summary>
    /// Unless nothing else can be done, it waits until a method with a share of 1 has done this much work.
    /// </summary>
    public long Wait { get; init; }

    /// <summary>
    /// The next step, or null if there is nothing to do now. It is called while no step runs, so here, and only here, a
    /// method may look at another.
    /// </summary>
    public abstract Step<TPlan>? Next(Standing<TPlan> standing);

    /// <summary>The share, where it depends on how far the search has come.</summary>
    public virtual double ShareAt(Standing<TPlan> standing) => ShareBy?.Invoke(standing) ?? Share;

    /// <summary>Adds what unfinished work has to show, when the search ends.</summary>
    public virtual Standing<TPlan> Finish(Standing<TPlan> standing) => standing;
}
