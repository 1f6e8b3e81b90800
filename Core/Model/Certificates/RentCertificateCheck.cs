using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// The rent bound from its definition, in exact arithmetic and n * C steps. It shares no code with the solver, so that
/// it is all that a doubter has to read.
/// </summary>
internal static class RentCertificateCheck
{
    public static Either<SortingError, int> Bound(Instance instance, RentCertificate certificate, int servers)
    {
        if (FaultOf(certificate, instance) is { } fault)
        {
            return fault;
        }

        // No more servers are of use than there are colors.
        var usefulServers = Math.Min(servers, instance.ColorCount);
        var scaled = ScaledBound(instance.Colors, instance.BufferSize, usefulServers, certificate);
        return (int)((Int128.Max(scaled, 0) + certificate.Scale - 1) / certificate.Scale);
    }

    private static SortingError.InvalidArgument? FaultOf(RentCertificate certificate, Instance instance)
    {
        if (certificate.Scale < 1 || certificate.BlockLength < 1)
        {
            return new(nameof(certificate), "The scale and the block length must be at least 1.");
        }

        var blocks = (instance.ItemCount + (certificate.BlockLength - 1L)) / certificate.BlockLength;
        if (certificate.SlotRents.Length != blocks || certificate.ServerRents.Length != blocks)
        {
            return new(nameof(certificate), $"{instance.ItemCount} items need {blocks} rents of each kind.");
        }

        var areInRange = certificate
            .SlotRents.Concat(certificate.ServerRents)
            .All(rent => rent >= 0 && rent <= certificate.Scale);
        return areInRange ? null : new(nameof(certificate), "A rent must be from 0 up to the scale.");
    }

    /// <summary>The colors' cheapest plans, less the rent of k - 1 slots and of the servers.</summary>
    public static Int128 ScaledBound(ImmutableArray<int> colors, long k, long servers, RentCertificate rents)
    {
        // The rents of the steps before each step.
        var slotSums = new long[colors.Length + 1];
        var serverSums = new long[colors.Length + 1];
        for (var step = 0; step < colors.Length; step++)
        {
            slotSums[step + 1] = slotSums[step] + rents.SlotRents[step / rents.BlockLength];
            serverSums[step + 1] = serverSums[step] + rents.ServerRents[step / rents.BlockLength];
        }

        var total = -((Int128)(Math.Min(k, colors.Length) - 1) * slotSums[^1]) - ((Int128)servers * serverSums[^1]);
        foreach (var items in Enumerable.Range(0, colors.Length).GroupBy(item => colors[item]))
        {
            total += CheapestPlan([.. items], slotSums, serverSums, rents.Scale);
        }

        return total;
    }

    /// <summary>Goes forward step by step. A plan gains nothing from a load before the color's first item.</summary>
    private static Int128 CheapestPlan(int[] items, long[] slotSums, long[] serverSums, int load)
    {
        // Each way to have left the server, oldest first: so many items were served, and the rest wait since they
        // arrive. With a load at step t it comes to base + (arrived - served) * R(t), less R at the arrivals of all
        // items so far.
        var absences = new List<(Int128 Base, int Served)> { (0, 0) };
        var n = slotSums.Length - 1;
        var best = 0;
        var arrived = 0;
        Int128 rentAtArrivals = 0;
        var present = Int128.MaxValue;
        var finished = Int128.MaxValue;
        for (var step = items[0]; step <= n; step++)
        {
            if (arrived < items.Length && step == items[arrived])
            {
                rentAtArrivals += slotSums[step];
                arrived++;
            }

            Int128 Returning(int way) =>
                absences[way].Base
                + ((Int128)(arrived - absences[way].Served) * slotSums[step])
                - rentAtArrivals
                + load;

            // R never falls, so a way that served more stays ahead once it is ahead.
            best = Math.Min(best, absences.Count - 1);
            while (best + 1 < absences.Count && Returning(best + 1) <= Returning(best))
            {
                best++;
            }

            // Step n stands for the loads that empty the buffer at the end, which rent no server.
            var serverRent = step < n ? serverSums[step + 1] - serverSums[step] : 0;
            present = Int128.Min(Returning(best), present) + serverRent;
            if (arrived == items.Length)
            {
                finished = Int128.Min(finished, present);
            }
            else
            {
                AddAbsence(absences, (present + rentAtArrivals, arrived));
            }
        }

        return finished;
    }

    /// <summary>Keeps the ways that are the cheapest for some R: the lower convex hull of their points.</summary>
    private static void AddAbsence(List<(Int128 Base, int Served)> hull, (Int128 Base, int Served) added)
    {
        if (hull[^1].Served == added.Served && hull[^1].Base <= added.Base)
        {
            return;
        }

        while (
            hull is [.., var before, var last]
            && (last.Base - before.Base) * (added.Served - last.Served)
                >= (added.Base - last.Base) * (last.Served - before.Served)
        )
        {
            hull.RemoveAt(hull.Count - 1);
        }

        hull.Add(added);
    }
}
