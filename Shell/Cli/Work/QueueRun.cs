namespace SortingBuffer.Cli.Work;

/// <summary>What one policy did with a log. Times are in seconds from the first arrival.</summary>
internal sealed class QueueRun(
    string policy,
    ImmutableArray<LoggedRequest<int>> log,
    ImmutableArray<ServedRequest> served
)
{
    private readonly double[] sortedWaits =
    [
        .. served.Select((request, row) => request.Start - log[row].Arrival).Order(),
    ];

    public string Policy => policy;

    public ImmutableArray<LoggedRequest<int>> Log => log;

    public ImmutableArray<ServedRequest> Served => served;

    public int Changes => served.Count(request => request.IsChange);

    public double MeanWait => sortedWaits.DefaultIfEmpty().Average();

    public double MaxWait => Percentile(100);

    public double End => served.Select((request, row) => request.Start + log[row].Duration).DefaultIfEmpty().Max();

    /// <summary>The key that was dropped to load that of a row, if any was.</summary>
    public int? UnloadedFor(int row) => served[row].Unloads is { } earlier ? log[earlier].Key : null;

    /// <summary>The least wait that so many percent of the requests do not exceed; 0 if there are none.</summary>
    public double Percentile(int percent)
    {
        var rank = (int)((((long)percent * sortedWaits.Length) + 99) / 100);
        return sortedWaits.ElementAtOrDefault(Math.Max(rank, 1) - 1);
    }
}
