namespace SortingBuffer;

/// <summary>Why no schedule costs less than a solution's lower bound. Later releases may add kinds.</summary>
public enum BoundProof
{
    /// <summary>Every color takes at least one run, in the whole input or in each window of it.</summary>
    ColorCount = 0,

    /// <summary>
    /// The multipliers in <see cref="Solution.Certificate"/>, which anyone can check in exact arithmetic.
    /// </summary>
    Certificate = 1,

    /// <summary>An exact algorithm ruled out every cheaper schedule. To check it is to run it again.</summary>
    ExhaustedSearch = 2,

    /// <summary>
    /// The bound holds for an easier problem, such as one with a larger buffer, whose optimum cannot be higher.
    /// </summary>
    Relaxation = 3,
}

/// <summary>A schedule, and how far from the best it can be.</summary>
public sealed record Solution
{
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
        LowerBound = lowerBound;
        Proof = proof;
        Certificate = certificate;
    }

    /// <summary>The algorithm that ran: for <see cref="Algorithm.Auto"/>, the one it picked.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>The order in which the items leave.</summary>
    public Schedule Schedule { get; private init; }

    /// <summary>The schedule's cost.</summary>
    public int Cost => Schedule.Cost;

    /// <summary>No schedule costs less than this.</summary>
    public int LowerBound { get; private init; }

    /// <summary>Whether the cost is proved to be the least possible.</summary>
    public bool IsOptimal => Cost == LowerBound;

    /// <summary><c>(Cost - LowerBound) / LowerBound</c>, and 0 for an empty input.</summary>
    public double Gap => IsOptimal ? 0 : (double)(Cost - LowerBound) / LowerBound;

    /// <summary>What <see cref="LowerBound"/> rests on.</summary>
    public BoundProof Proof { get; private init; }

    /// <summary>
    /// The best multipliers known when this solution was found, or null if none were sought. They prove
    /// <see cref="LowerBound"/> when <see cref="Proof"/> is <see cref="BoundProof.Certificate"/>, and otherwise a bound
    /// that is no higher.
    /// </summary>
    public BoundCertificate? Certificate { get; private init; }

    /// <summary>The cost and the bound.</summary>
    public override string ToString() => IsOptimal ? $"cost {Cost}, optimal" : $"cost {Cost}, lower bound {LowerBound}";

    /// <summary>Takes the schedule if it is cheaper.</summary>
    internal Solution WithSchedule(Schedule schedule) =>
        schedule.Cost < Cost ? this with { Schedule = schedule } : this;

    /// <summary>Takes the bound if it is higher.</summary>
    internal Solution WithBound(int lowerBound, BoundProof proof) =>
        lowerBound > LowerBound ? this with { LowerBound = lowerBound, Proof = proof } : this;

    /// <summary>
    /// Takes the certificate if it is stronger. It replaces an exhausted search of the same bound, being easier to
    /// check.
    /// </summary>
    internal Solution WithCertificate(BoundCertificate certificate)
    {
        if (Certificate is not null && !certificate.IsStrongerThan(Certificate))
        {
            return this;
        }

        if (certificate.LowerBound < LowerBound)
        {
            return this with { Certificate = certificate };
        }

        return this with
        {
            Certificate = certificate,
            LowerBound = certificate.LowerBound,
            Proof = BoundProof.Certificate,
        };
    }

    internal Solution WithBestOf(Solution other)
    {
        var certified = other.Certificate is { } certificate ? WithCertificate(certificate) : this;
        return certified.WithSchedule(other.Schedule).WithBound(other.LowerBound, other.Proof);
    }
}
