namespace SortingBuffer.Benchmarks;

internal enum Arrivals
{
    /// <summary>At random moments, at one rate.</summary>
    Steady,

    /// <summary>In bursts of one key.</summary>
    Bursty,

    /// <summary>Steady, but the popular keys give way to others.</summary>
    Drifting,

    /// <summary>At a rate that rises and falls.</summary>
    Waves,
}

/// <summary>A made-up log and the queue that serves it. The seed decides everything.</summary>
internal sealed record QueueWorkload(
    int Workers,
    int KeysPerWorker,
    int Capacity,
    double ChangeSeconds,
    LoggedRequest<int>[] Log
)
{
    private const int Requests = 1500;
    private const int MeanBurst = 12;
    private const int Phases = 5;

    public static QueueWorkload Of(int seed, bool hasSeveralKeys)
    {
        var random = new Random(seed);
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        var kinds = Enum.GetValues<Arrivals>();
        var arrivals = kinds[seed % kinds.Length];
        var workers = OneOf(1, 2, 4, 8);
        var keysPerWorker = hasSeveralKeys ? OneOf(2, 3, 4) : 1;
        var keys = OneOf(3, 8, 20, 60) * keysPerWorker;
        var skew = OneOf(0, 0.8, 1.5);
        var change = OneOf(0.5, 5, 30);
        var meanWork = change * OneOf(0.02, 0.1, 0.5, 2);

        // The share of the workers' time that the work would take if changes were free.
        var load = OneOf(0.2, 0.5, 0.7, 0.9);
        var capacity = OneOf(32, 256, 2048);
        var meanGap = meanWork / (load * workers);
        double[] weights = [.. Enumerable.Range(1, keys).Select(rank => Math.Pow(rank, -skew))];
        return new(workers, keysPerWorker, capacity, change, [.. Draw(random, arrivals, weights, meanGap, meanWork)]);
    }

    private static IEnumerable<LoggedRequest<int>> Draw(
        Random random,
        Arrivals arrivals,
        double[] weights,
        double meanGap,
        double meanWork
    )
    {
        var now = 0.0;
        var key = 0;
        for (var index = 0; index < Requests; index++)
        {
            var phase = (double)Phases * index / Requests;
            var continuesBurst = arrivals == Arrivals.Bursty && random.Next(MeanBurst) > 0;

            // Each kind stretches the gaps by 1 on average, so that the load is the same.
            var stretch = arrivals switch
            {
                Arrivals.Bursty when continuesBurst => 0.1,
                Arrivals.Bursty => MeanBurst - (0.1 * (MeanBurst - 1)),
                Arrivals.Waves => 1 + (0.8 * Math.Sin(2 * Math.PI * phase)),
                _ => 1,
            };
            now += Exponential(random, meanGap * stretch);
            if (!continuesBurst)
            {
                var shift = arrivals == Arrivals.Drifting ? (int)phase * Math.Max(weights.Length / Phases, 1) : 0;
                key = (Weighted(random, weights) + shift) % weights.Length;
            }

            yield return new(key, now, Exponential(random, meanWork));
        }
    }

    private static double Exponential(Random random, double mean) => -mean * Math.Log(1 - random.NextDouble());

    private static int Weighted(Random random, double[] weights)
    {
        var left = random.NextDouble() * weights.Sum();
        var index = 0;
        while (index < weights.Length - 1 && left >= weights[index])
        {
            left -= weights[index];
            index++;
        }

        return index;
    }
}
