using System.ComponentModel;
using System.Text.Json.Serialization;

namespace SortingBuffer;

/// <summary>A schedule, and how far from the best it can be.</summary>
/// <remarks>
/// <see cref="Weighted"/> has what was minimized, with its bound and gap. <see cref="Cost"/> and its bound always count
/// runs, which is something else under costs, a batch size or a start color.
/// </remarks>
public sealed record Solution
{
    /// <summary>A solution with a bound on its weighted cost.</summary>
    internal Solution(Algorithm algorithm, Schedule schedule, decimal lowerBound, BoundProof proof)
    {
        Algorithm = algorithm;
        Schedule = schedule;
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
        Certificates = new(certificate, ruleCertificate, rentCertificate);
        SolutionCheck.Require(this);
        Stored.Require(lowerBound == LowerBound, $"The bound is given as both {lowerBound} and {LowerBound}.");
    }

    /// <summary>The algorithm that ran: for <see cref="Algorithm.Auto"/>, the one it picked.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>The order in which the items leave.</summary>
    public Schedule Schedule { get; }

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This counts the runs, or with several servers the loads,
    /// whatever the rules charge.
    /// </summary>
    public int Cost => Schedule.Cost;

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This bounds the runs. Under costs, a batch size or a start
    /// color it only counts the colors.
    /// </summary>
    public int LowerBound => ChargesRuns ? (int)Weighted.LowerBound : Schedule.Instance.ColorCount;

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This is true only if the runs are proved least as well, so
    /// under costs, a batch size or a start color it can be false for the best schedule.
    /// </summary>
    public bool IsOptimal => Cost == LowerBound && Weighted.IsOptimal;

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This is <c>(Cost - LowerBound) / LowerBound</c> in runs,
    /// and 0 for an empty input. Under costs, a batch size or a start color it can be large at the optimum.
    /// </summary>
    public double Gap => Cost == LowerBound ? 0 : (double)(Cost - LowerBound) / LowerBound;

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This is what the bound on the runs,
    /// <see cref="LowerBound"/>, rests on.
    /// </summary>
    public BoundProof Proof => ChargesRuns ? Weighted.Proof : BoundProof.ColorCount;

    /// <summary>
    /// What the solver minimized, and its bound. Without costs, a batch size or a start color, these count runs too.
    /// </summary>
    public WeightedResult Weighted { get; }

    /// <summary>
    /// The best multipliers known when this solution was found, or null if none were sought. They prove
    /// <see cref="LowerBound"/> when <see cref="Proof"/> is <see cref="BoundProof.Certificate"/>, and otherwise a bound
    /// that is no higher.
    /// </summary>
    public BoundCertificate? Certificate => Certificates.Runs;

    /// <summary>
    /// Under rules, the best prices known, or null. They prove the bound of <see cref="Weighted"/> when its proof is
    /// <see cref="BoundProof.RuleCertificate"/>, and otherwise one that is no higher.
    /// </summary>
    public RuleCertificate? RuleCertificate => Certificates.Rules;

    /// <summary>
    /// The best rents known, or null. They prove <see cref="LowerBound"/> when <see cref="Proof"/> is
    /// <see cref="BoundProof.RentCertificate"/>, and otherwise a bound that is no higher.
    /// </summary>
    public RentCertificate? RentCertificate => Certificates.Rents;

    internal Certificates Certificates { get; init; } = Certificates.None;

    // Where the rules charge for something else, all that is known of the runs is that each color takes one.
    private bool ChargesRuns => Schedule.Instance.Rules.ChargesRuns;

    /// <summary>The cost that was minimized, and its bound.</summary>
    public override string ToString() =>
        (ChargesRuns ? $"{Weighted}" : $"weighted {Weighted}") + ColorOrder.Caveat(Schedule.Instance);
}
