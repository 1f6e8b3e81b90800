namespace SortingBuffer;

/// <summary>
/// Scratch that counts work, in units of very roughly a nanosecond of one core. Every amount follows from sizes
/// that do not depend on threads, vector width or clock, so a budget always runs out at the same step.
/// </summary>
internal sealed class Budget(long limit)
{
    public long Spent { get; private set; }

    public long Left => limit - Spent;

    public bool IsSpent => Spent >= limit;

    public void Spend(long work) => Spent += work;

    /// <summary>Pays for a step that cannot be cut short. If it does not fit, the budget is over.</summary>
    public bool TrySpend(long work)
    {
        var fits = work <= Left;
        Spent = fits ? Spent + work : Math.Max(Spent, limit);
        return fits;
    }
}
