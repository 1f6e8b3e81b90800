namespace SortingBuffer;

/// <summary>The strongest certificate of each kind that is known for one problem.</summary>
internal sealed record Certificates(
    BoundCertificate? Runs = null,
    RuleCertificate? Rules = null,
    RentCertificate? Rents = null
)
{
    public static Certificates None { get; } = new();

    /// <summary>The bound of each certificate that there is, and the name of its proof.</summary>
    public IEnumerable<(decimal Bound, BoundProof Proof)> Claims()
    {
        if (Rents is not null)
        {
            yield return (Rents.LowerBound, BoundProof.RentCertificate);
        }

        if (Rules is not null)
        {
            yield return (Rules.LowerBound, BoundProof.RuleCertificate);
        }

        if (Runs is not null)
        {
            yield return (Runs.LowerBound, BoundProof.Certificate);
        }
    }

    /// <summary>Of each kind the stronger; this one's if they are equal.</summary>
    public Certificates WithBestOf(Certificates other) =>
        new(
            Runs is null || other.Runs?.IsStrongerThan(Runs) == true ? other.Runs : Runs,
            Rules is null || other.Rules?.LowerBound > Rules.LowerBound ? other.Rules : Rules,
            Rents is null || other.Rents?.LowerBound > Rents.LowerBound ? other.Rents : Rents
        );
}
