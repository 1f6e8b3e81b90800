namespace SortingBuffer.Engine;

/// <summary>
/// What is known of a problem: the best plan, and the best bound with its proof. Both are in the problem's own unit of
/// cost, so any two methods can put their findings together.
/// </summary>
internal sealed record Standing<TPlan>
    where TPlan : class
{
    /// <summary>The cheapest plan, or null while there is none.</summary>
    public TPlan? Plan { get; private init; }

    /// <summary>What the plan costs; <see cref="TickScale.Never"/> while there is none.</summary>
    public decimal Cost { get; private init; } = TickScale.Never;

    /// <summary>No plan costs less. If this is <see cref="TickScale.Never"/>, there is no plan.</summary>
    public decimal Bound { get; private init; }

    public BoundProof Proof { get; private init; }

    public Certificates Certificates { get; private init; } = Certificates.None;

    /// <summary>The deepest layer that a pass has reached. If there is no plan, the trouble lies there.</summary>
    public int Deepest { get; init; }

    /// <summary>Whether the plan is proved to be the best, or it is proved that there is none.</summary>
    public bool IsSettled => Bound >= Cost;

    /// <summary>Takes the plan if it is cheaper.</summary>
    public Standing<TPlan> WithPlan(TPlan? plan, decimal cost) =>
        cost < Cost ? this with { Plan = plan, Cost = cost } : this;

    /// <summary>Takes the bound if it is higher.</summary>
    public Standing<TPlan> WithBound(decimal bound, BoundProof proof) =>
        bound > Bound ? this with { Bound = bound, Proof = proof } : this;

    /// <summary>
    /// Takes the stronger certificates. One replaces a search of the same bound, being easier to check.
    /// </summary>
    public Standing<TPlan> WithCertificates(Certificates offered)
    {
        var standing = this with { Certificates = Certificates.WithBestOf(offered) };
        foreach (var (bound, proof) in standing.Certificates.Claims())
        {
            standing = bound >= standing.Bound ? standing with { Bound = bound, Proof = proof } : standing;
        }

        return standing;
    }

    public Standing<TPlan> WithBestOf(Standing<TPlan> other)
    {
        var best = WithPlan(other.Plan, other.Cost).WithBound(other.Bound, other.Proof);
        return best.WithCertificates(other.Certificates) with { Deepest = Math.Max(Deepest, other.Deepest) };
    }
}
