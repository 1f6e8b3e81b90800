using System.ComponentModel;
using System.Text.Json.Serialization;

namespace SortingBuffer;

/// <summary>A schedule, and how far from the best it can be.</summary>
/// <remarks>
/// <see cref="Cost"/> and its bound always count runs. Under costs, a batch size or a start color, the solver
/// minimizes what those charge, and that is in <see cref="Weighted"/>.
/// </remarks>
public sealed record Solution
{
    /// <summary>A solution of a problem whose cost counts runs or loads.</summary>
    internal Solution(
        Algorithm algorithm,
        Schedule schedule,
        int lowerBound,
        BoundProof proof,
        BoundCertificate? certificate = null
    )
    {
        Algorithm = algorithm;
        Schedule = schedule;
        Weighted = new(schedule.WeightedCost, lowerBound, proof);
        Certificate = certificate;
    }

    /// <summary>A solution under any rules, with a bound on its weighted cost.</summary>
    internal Solution(Instance instance, Algorithm algorithm, Schedule schedule, decimal lowerBound, BoundProof proof)
    {
        Algorithm = algorithm;
        Schedule = schedule.For(instance);
        Weighted = new(schedule.WeightedCost, lowerBound, proof);
    }

    /// <summary>For System.Text.Json. It checks the certificates.</summary>
    /// <exception cref="System.Text.Json.JsonException">The values are missing or untrue.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Solution(
        Algorithm algorithm,
        Schedule schedule,
        WeightedResult weighted,
        int lowerBound,
        BoundCertificate? certificate,
        RuleCertificate? ruleCertificate,
        RentCertificate? rentCertificate
    )
    {
        Algorithm = algorithm;
        Schedule = Stored.Given(schedule, nameof(Schedule));
        Weighted = Stored.Given(weighted, nameof(Weighted));
        Certificate = certificate;
        RuleCertificate = ruleCertificate;
        RentCertificate = rentCertificate;
        SolutionCheck.Require(this);
        Stored.Require(lowerBound == LowerBound, $"The bound is given as both {lowerBound} and {LowerBound}.");
    }

    /// <summary>The algorithm that ran: for <see cref="Algorithm.Auto"/>, the one it picked.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>The order in which the items leave.</summary>
    public Schedule Schedule { get; private init; }

    /// <summary>The schedule's cost in runs, or with several servers in loads.</summary>
    public int Cost => Schedule.Cost;

    /// <summary>No schedule has a lower <see cref="Cost"/> than this.</summary>
    public int LowerBound => ChargesRuns ? (int)Weighted.LowerBound : Schedule.Instance.ColorCount;

    /// <summary>
    /// Whether <see cref="Cost"/> is proved to be the least possible, and the weighted cost too. Under costs, a batch
    /// size or a start color, ask <see cref="Weighted"/> instead.
    /// </summary>
    public bool IsOptimal => Cost == LowerBound && Weighted.IsOptimal;

    /// <summary><c>(Cost - LowerBound) / LowerBound</c>, and 0 for an empty input.</summary>
    public double Gap => Cost == LowerBound ? 0 : (double)(Cost - LowerBound) / LowerBound;

    /// <summary>What <see cref="LowerBound"/> rests on.</summary>
    public BoundProof Proof => ChargesRuns ? Weighted.Proof : BoundProof.ColorCount;

    /// <summary>
    /// What the solver minimized, and its bound. Without costs, a batch size or a start color, these count runs too.
    /// </summary>
    public WeightedResult Weighted { get; private init; }

    /// <summary>
    /// The best multipliers known when this solution was found, or null if none were sought. They prove
    /// <see cref="LowerBound"/> when <see cref="Proof"/> is <see cref="BoundProof.Certificate"/>, and otherwise a bound
    /// that is no higher.
    /// </summary>
    public BoundCertificate? Certificate { get; private init; }

    /// <summary>
    /// Under rules, the best prices known, or null. They prove the bound of <see cref="Weighted"/> when its proof is
    /// <see cref="BoundProof.RuleCertificate"/>, and otherwise one that is no higher.
    /// </summary>
    public RuleCertificate? RuleCertificate { get; private init; }

    /// <summary>
    /// The best rents known, or null. They prove <see cref="LowerBound"/> when <see cref="Proof"/> is
    /// <see cref="BoundProof.RentCertificate"/>, and otherwise a bound that is no higher.
    /// </summary>
    public RentCertificate? RentCertificate { get; private init; }

    // Where the rules charge for something else, all that is known of the runs is that each color takes one.
    private bool ChargesRuns => Schedule.Instance.Rules.ChargesRuns;

    /// <summary>The cost and the bound.</summary>
    public override string ToString() => ChargesRuns ? $"{Weighted}" : $"weighted {Weighted}";

    /// <summary>Takes the schedule if it is cheaper.</summary>
    internal Solution WithSchedule(Schedule schedule)
    {
        if (schedule.WeightedCost >= Weighted.Cost)
        {
            return this;
        }

        return this with
        {
            Schedule = schedule.For(Schedule.Instance),
            Weighted = Weighted with { Cost = schedule.WeightedCost },
        };
    }

    /// <summary>Takes a bound on the weighted cost if it is higher.</summary>
    internal Solution WithBound(decimal lowerBound, BoundProof proof) =>
        lowerBound > Weighted.LowerBound ? RestingOn(lowerBound, proof) : this;

    /// <summary>Takes the certificate if it is stronger.</summary>
    internal Solution WithCertificate(BoundCertificate certificate)
    {
        if (Certificate is not null && !certificate.IsStrongerThan(Certificate))
        {
            return this;
        }

        return Certified(certificate.LowerBound, BoundProof.Certificate) with
        {
            Certificate = certificate,
        };
    }

    /// <summary>Takes the certificate if it is stronger.</summary>
    internal Solution WithCertificate(RuleCertificate certificate)
    {
        if (certificate.LowerBound <= RuleCertificate?.LowerBound)
        {
            return this;
        }

        return Certified(certificate.LowerBound, BoundProof.RuleCertificate) with
        {
            RuleCertificate = certificate,
        };
    }

    /// <summary>Takes the certificate if it is stronger.</summary>
    internal Solution WithCertificate(RentCertificate certificate)
    {
        if (certificate.LowerBound <= RentCertificate?.LowerBound)
        {
            return this;
        }

        return Certified(certificate.LowerBound, BoundProof.RentCertificate) with
        {
            RentCertificate = certificate,
        };
    }

    internal Solution WithBestOf(Solution other)
    {
        var best = other.Certificate is { } certificate ? WithCertificate(certificate) : this;
        best = other.RuleCertificate is { } underRules ? best.WithCertificate(underRules) : best;
        best = other.RentCertificate is { } rents ? best.WithCertificate(rents) : best;
        return best.WithSchedule(other.Schedule).WithBound(other.Weighted.LowerBound, other.Weighted.Proof);
    }

    /// <summary>A certificate replaces an exhausted search of the same bound, being easier to check.</summary>
    private Solution Certified(decimal lowerBound, BoundProof proof) =>
        lowerBound >= Weighted.LowerBound ? RestingOn(lowerBound, proof) : this;

    private Solution RestingOn(decimal lowerBound, BoundProof proof) =>
        this with
        {
            Weighted = new(Weighted.Cost, lowerBound, proof),
        };
}
