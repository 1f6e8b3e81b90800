namespace SortingBuffer.Queueing;

/// <summary>What is remembered of a key's past. Times are in seconds.</summary>
/// <param name="Heat">Its arrivals, each fading with its age, as of <paramref name="HeatAt"/>.</param>
/// <param name="HeatAt">Its latest arrival.</param>
/// <param name="Duration">About how long one of its items takes.</param>
internal readonly record struct KeyStatistics(double Heat, double HeatAt, RunningMean Duration)
{
    // An arrival is remembered for about so many changes.
    private const double MemoryInChanges = 20;

    /// <summary>
    /// An arrival counts 1 / (1 + x + x^2 / 2) after x times the memory: close to exp(-x), and the same on every CPU.
    /// </summary>
    public double HeatBy(double now, double changeSeconds)
    {
        var age = Math.Max(0, now - HeatAt) / Memory(changeSeconds);
        return Heat / (1 + age + (age * age / 2));
    }

    public double ArrivalsPerSecond(double now, double changeSeconds) =>
        HeatBy(now, changeSeconds) / Memory(changeSeconds);

    private static double Memory(double changeSeconds) => MemoryInChanges * Math.Max(changeSeconds, 1);
}

/// <summary>The mean of some durations, in which the older ones fade.</summary>
/// <param name="Seconds">The mean, or a guess while there is no sample.</param>
/// <param name="Samples">How many samples it stands for.</param>
internal readonly record struct RunningMean(double Seconds, int Samples)
{
    // A new sample counts as one of at most so many.
    private const int MostSamples = 8;

    /// <summary>The mean, or the guess given while there is no sample.</summary>
    public double Or(double guess) => Samples > 0 ? Seconds : guess;

    public RunningMean With(double sample)
    {
        var samples = Math.Min(Samples + 1, MostSamples);
        return new(Seconds + ((sample - Seconds) / samples), samples);
    }
}
