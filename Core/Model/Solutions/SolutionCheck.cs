namespace SortingBuffer;

/// <summary>
/// Checks what can be checked of a solution that was stored. A bound that rests on a search stays a claim.
/// </summary>
internal static class SolutionCheck
{
    public static void Require(Solution solution)
    {
        var schedule = solution.Schedule;
        var instance = schedule.Instance;
        var (cost, bound, proof) = solution.Weighted;
        Stored.Require(
            Enum.IsDefined(proof) && Enum.IsDefined(solution.Algorithm),
            $"There is no such proof or algorithm."
        );
        Stored.Require(cost == schedule.WeightedCost, $"The cost is given as {cost}, but is {schedule.WeightedCost}.");
        Stored.Require(bound >= 0 && bound <= cost, $"The bound {bound} is not from 0 up to the cost, {cost}.");
        if (solution.Certificate is { } runs)
        {
            Stored.Require(
                schedule.ServerCount == 1 && instance.Rules.ChargesRuns,
                $"The certificate is for another problem."
            );
            Proves(
                Stored.Valid(CertificateCheck.Bound(instance, runs.Multipliers, runs.Scale, runs.WindowStarts)),
                runs.LowerBound
            );
        }

        if (solution.RuleCertificate is { } rules)
        {
            Stored.Require(schedule.ServerCount == 1, $"The certificate is for one server.");
            Proves(Stored.Valid(RuleCertificateCheck.Bound(instance, rules)), rules.LowerBound);
        }

        if (solution.RentCertificate is { } rents)
        {
            Stored.Require(instance.Rules.ChargesRuns, $"The certificate is for another problem.");
            Proves(Stored.Valid(RentCertificateCheck.Bound(instance, rents, schedule.ServerCount)), rents.LowerBound);
        }

        decimal? certified = proof switch
        {
            BoundProof.Certificate => solution.Certificate?.LowerBound,
            BoundProof.RuleCertificate => solution.RuleCertificate?.LowerBound,
            BoundProof.RentCertificate => solution.RentCertificate?.LowerBound,
            _ => bound,
        };
        Stored.Require(certified >= bound, $"No certificate backs the bound {bound}.");
    }

    private static void Proves(decimal proved, decimal claimed) =>
        Stored.Require(proved >= claimed, $"A certificate claims a bound of {claimed}, but proves {proved}.");
}
