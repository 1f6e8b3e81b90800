using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>Runs the bounds of an easier problem on behalf of a harder one.</summary>
internal static class Relaxations
{
    /// <summary>The other way round: a search among fewer orders, of which only the schedules count.</summary>
    public static Method<Schedule> Restricted(string name, Func<Driver<Schedule>> start, double share) =>
        new Parts<Schedule>(name, (_, _) => [start()], (standing, parts) => standing.With(parts[0].Plan))
        {
            Share = share,
        };

    /// <summary>The bounds of a problem with one server.</summary>
    /// <param name="bounds">The easier problem's methods. The caller may take their guide.</param>
    /// <param name="instance">The harder problem, each of whose orders is one for the easier, at no more cost.</param>
    /// <param name="keepsCertificate">Whether the check of a certificate knows this relaxation.</param>
    /// <param name="settings">The means.</param>
    public static Method<Schedule> Of(
        RuledBounds bounds,
        Instance instance,
        bool keepsCertificate,
        SearchSettings settings
    )
    {
        var relaxed = bounds.Timetable;
        Driver<Schedule>[] Open(Standing<Schedule> standing, Turn turn)
        {
            var order = relaxed.Transition.OlderFirst(
                (standing.Plan?.Order ?? []).Select(item => instance.Colors[item])
            );
            return [new(new Standing<Schedule>().WithOrder(relaxed.Instance, order), [bounds.Methods], settings)];
        }

        Standing<Schedule> Join(Standing<Schedule> standing, Standing<Schedule>[] parts) =>
            standing
                .WithBound(parts[0].Bound, BoundProof.Relaxation)
                .WithCertificates(keepsCertificate ? parts[0].Certificates : Certificates.None);

        return new Parts<Schedule>("relaxation", Open, Join) { Share = 2 };
    }
}
