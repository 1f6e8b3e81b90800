using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// A long input as <see cref="Windows"/>, each searched on its own, and what they give for the whole.
/// </summary>
internal sealed record WindowSet(Instance Instance, ValueArray<int> Starts, ValueArray<Progress> Parts)
{
    // The memory limit is split this many ways whatever the number of threads, so that they cannot change a result.
    private const int MostAtOnce = 16;

    /// <summary>Each window starts from the order that a schedule gives its items.</summary>
    public static WindowSet Of(Instance instance, Schedule schedule, SearchSettings settings)
    {
        var starts = settings.WindowStarts(instance, schedule.Cost);
        var grouped = new int[instance.ItemCount];
        var filled = starts.ToArray();
        foreach (var item in schedule.Order)
        {
            var found = starts.BinarySearch(item);
            var window = found >= 0 ? found : ~found - 1;
            grouped[filled[window]++] = item - starts[window];
        }

        var parts = new Progress[starts.Length];
        (settings.Workers with { Cancellation = default }).Run(parts.Length, window =>
        {
            var items = Windows.At(starts, window, instance);
            var transition = new Transition(Windows.Slice(instance, items));
            var own = transition.Follow(transition.ChoicesOf(grouped[items].Freeze()));
            parts[window] = new(
                transition,
                new(Algorithm.Search, own, transition.Instance.ColorCount, BoundProof.ColorCount),
                settings.FirstWidth
            );
        });
        return new(instance, starts, parts.Freeze());
    }

    /// <summary>The settings of a single window.</summary>
    public SearchSettings Share(SearchSettings settings) =>
        Parts.Length == 1
            ? settings
            : settings with
            {
                MaxBytes = settings.MaxBytes / MostAtOnce,
                Workers = settings.Workers with { Threads = 1 },
            };

    /// <summary>
    /// Takes a step in the windows that want one, each with an equal share of what is left of the budget.
    /// </summary>
    public WindowSet Advance(
        Func<Progress, bool> wants,
        Func<Progress, Budget, Progress> step,
        Workers workers,
        Budget budget
    )
    {
        var parts = Parts.Items.ToArray();
        var open = Enumerable.Range(0, parts.Length).Where(window => wants(parts[window])).ToArray();
        var shares = Array.ConvertAll(open, _ => new Budget(Math.Max(1, budget.Left / open.Length)));
        workers
            .AtMost(MostAtOnce)
            .Run(open.Length, index =>
            {
                var next = step(parts[open[index]], shares[index]);
                parts[open[index]] =
                    parts.Length > 1 && next.Relaxation is { } relaxation
                        ? next with
                        {
                            Relaxation = relaxation with { Prices = relaxation.Prices.Trimmed() },
                        }
                        : next;
            });

        // A window that ran dry would only start the same step again with less.
        budget.Spend(Array.Exists(shares, share => share.IsSpent) ? budget.Left : shares.Sum(share => share.Spent));
        return this with { Parts = parts.Freeze() };
    }

    /// <summary>Null until some window has been priced.</summary>
    public BoundCertificate? Certificate()
    {
        if (Parts.Items.All(part => part.Best.Certificate is null))
        {
            return null;
        }

        return RunCertificates.Join(Instance, Starts.Items, [.. Parts.Items.Select(CertificateOf)]);
    }

    /// <summary>A window's prices, unless counting its colors proves more.</summary>
    private static BoundCertificate CertificateOf(Progress part)
    {
        var window = part.Transition.Instance;
        return part.Best.Certificate is { } priced && priced.Value >= window.ColorCount
            ? priced
            : RunCertificates.ByColorCount(window, Windows.Whole);
    }

    /// <summary>A solution of the whole, improved by what the windows have found.</summary>
    public Solution Improve(Solution best, Transition whole)
    {
        var choices = Parts.Items.SelectMany(
            (part, window) => part.Best.Schedule.Order.Select(item => Instance.Colors[Starts[window] + item])
        );
        var joined = best.WithSchedule(whole.Follow(choices));
        var proof = Parts.Items.All(part => part.Best.Proof == BoundProof.ColorCount)
            ? BoundProof.ColorCount
            : BoundProof.ExhaustedSearch;
        var certified = Certificate() is { } certificate ? joined.WithCertificate(certificate) : joined;
        var bound = Windows.Sum(Instance, [.. Parts.Items.Select(part => part.Best.LowerBound)]);
        return certified.WithBound(bound, proof);
    }
}
