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

    /// <summary>
    /// The prices in <see cref="Solution.RuleCertificate"/>, which anyone can check in exact arithmetic.
    /// </summary>
    RuleCertificate = 4,

    /// <summary>
    /// The rents in <see cref="Solution.RentCertificate"/>, which anyone can check in exact arithmetic.
    /// </summary>
    RentCertificate = 5,
}
