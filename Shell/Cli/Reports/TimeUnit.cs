namespace SortingBuffer.Cli.Reports;

/// <summary>A unit in which an axis shows time.</summary>
internal sealed record TimeUnit(string Name, double Seconds)
{
    // A unit is used from so many of it on, so that an axis has enough ticks at whole numbers.
    private const int Fewest = 3;
    private const int MostSteps = 8;

    private static readonly ImmutableArray<TimeUnit> All =
    [
        new("ms", 0.001),
        new("s", 1),
        new("min", 60),
        new("h", 3600),
        new("days", 86_400),
    ];

    /// <summary>The unit for an axis from 0 to so many seconds.</summary>
    public static TimeUnit For(double end) => All.LastOrDefault(unit => end >= Fewest * unit.Seconds, All[0]);

    /// <summary>Round times from 0 up to so many seconds, also in seconds.</summary>
    public IEnumerable<double> Ticks(double end)
    {
        var range = end / Seconds;
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(range / MostSteps, 0.001))));
        double[] factors = [1, 2, 5, 10, 20];
        var step = factors.Select(factor => factor * power).First(size => range / size <= MostSteps);
        return Enumerable.Range(0, (int)(range / step) + 1).Select(index => index * step * Seconds);
    }

    public string Show(double seconds)
    {
        var amount = $"{seconds / Seconds:#,0.###}";
        return (amount, Name) is ("1", "days") ? "1 day" : $"{amount} {Name}";
    }
}
