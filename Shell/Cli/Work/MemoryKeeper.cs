namespace SortingBuffer.Cli.Work;

/// <summary>
/// Keeps the process within the memory limit. The search holds no more than that, but left alone the collector lets as
/// much again pile up as garbage.
/// </summary>
internal sealed class MemoryKeeper : IDisposable
{
    // What the manual promises beside the limit.
    private const long RuntimeBytes = 150 << 20;
    private const long BytesPerItem = 600;

    // It collects at this share of the promise, because the search goes on allocating between two looks.
    private const double Alarm = 0.8;

    // If a collection has freed too little, as with very wide rows, the next waits until the process is this much
    // larger.
    private const double LeastGrowth = 1.1;

    // A short run is over before the first look.
    private static readonly TimeSpan FirstLook = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);

    private readonly ManualResetEventSlim isOver = new();

    public MemoryKeeper(int limitMegabytes, int itemCount)
    {
        var promised = ((long)limitMegabytes << 20) + RuntimeBytes + (BytesPerItem * itemCount);

        // The search keeps the thread pool busy, so a timer would come late.
        new Thread(() => Watch(Alarm * promised)) { IsBackground = true }.Start();
    }

    /// <summary>The event is left to the collector, because the thread may still be waiting on it.</summary>
    public void Dispose() => isOver.Set();

    private void Watch(double alarm)
    {
        var next = alarm;
        for (var wait = FirstLook; !isOver.Wait(wait); wait = Interval)
        {
            if (Environment.WorkingSet > next)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
                next = Math.Max(alarm, LeastGrowth * Environment.WorkingSet);
            }
        }
    }
}
