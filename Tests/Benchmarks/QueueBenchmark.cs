using System.Threading.Channels;

namespace SortingBuffer.Benchmarks;

internal sealed class QueueBenchmark : IBenchmark
{
    private const int Waiting = 10_000;
    private const int Keys = 1000;
    private const int Items = 300_000;
    private const int Rounds = 5;

    public string Name => "queue";

    public string Summary => "The live queue beside a bounded channel, and its memory under ever new keys.";

    public void Run(string? dataFolder)
    {
        var random = new Random(1);
        int[] keys = [.. Enumerable.Range(0, Waiting + Items).Select(_ => random.Next(Keys))];
        Measure.Header("writer", "largest batch", "million items a second", "Channel", "ratio");
        foreach (var (isApart, batch) in new[] { (true, 1), (true, 32), (false, 1), (false, 32) })
        {
            // The two take turns, so that a noisy moment hits them alike.
            var rounds = Enumerable
                .Range(0, Rounds)
                .Select(_ =>
                    (Queue: Rate(() => ByQueue(keys, batch, isApart)), Channel: Rate(() => ByChannel(keys, isApart)))
                )
                .ToList();
            Measure.Row(
                isApart ? "its own task" : "the reader",
                batch,
                $"{rounds.Select(round => round.Queue).Median():0.00}",
                $"{rounds.Select(round => round.Channel).Median():0.0}",
                $"{rounds.Select(round => round.Queue / round.Channel).Median():0.000}"
            );
        }

        Console.WriteLine();
        WatchMemory().Wait();
    }

    private static double Rate(Func<Task> move) =>
        (Waiting + Items) / 1e6 / Measure.Time(() => move().Wait(Timeout.Infinite)).Seconds;

    private static async Task ByQueue(int[] keys, int batchSize, bool isApart)
    {
        using var queue = KeyedQueue.Create(
            (int key) => key,
            new()
            {
                Capacity = Waiting,
                Dispatch = new() { MaxBatchSize = batchSize },
            }
        );
        var feed = new Feed(keys, key => queue.TryWrite(key), key => queue.WriteAsync(key), queue.Complete);
        var writing = feed.Start(isApart);
        await foreach (var _ in queue.Worker(0).ReadAllAsync())
        {
            feed.TopUp();
        }

        await writing;
    }

    private static async Task ByChannel(int[] keys, bool isApart)
    {
        var channel = Channel.CreateBounded<int>(Waiting);
        var writer = channel.Writer;
        var feed = new Feed(keys, writer.TryWrite, key => writer.WriteAsync(key), () => writer.Complete());
        var writing = feed.Start(isApart);
        await foreach (var _ in channel.Reader.ReadAllAsync())
        {
            feed.TopUp();
        }

        await writing;
    }

    private static async Task WatchMemory()
    {
        using var queue = KeyedQueue.Create((int key) => key, new() { Capacity = Waiting });
        var written = 0;
        Measure.Header("items, each with a new key", "live memory");
        queue.TryWrite(written++);
        await foreach (var _ in queue.Worker(0).ReadAllAsync())
        {
            while (queue.Count < Waiting && written < 10_000_000)
            {
                queue.TryWrite(written++);
            }

            if (written is 100_000 or 1_000_000 or 10_000_000)
            {
                Measure.Row($"{written:N0}", $"{GC.GetTotalMemory(forceFullCollection: true) / 1e6:0.0} MB");
            }

            if (written == 10_000_000)
            {
                break;
            }
        }
    }

    /// <summary>Keeps a queue full: from a task of its own, or whenever the reader has taken something.</summary>
    private sealed class Feed(int[] keys, Func<int, bool> tryWrite, Func<int, ValueTask> write, Action complete)
    {
        private int next;
        private bool topsUp = true;

        public Task Start(bool isApart)
        {
            TopUp();
            topsUp = !isApart;
            return isApart ? Task.Run(WriteRest) : Task.CompletedTask;
        }

        public void TopUp()
        {
            while (topsUp && tryWrite(keys[next]))
            {
                next++;
                if (next == keys.Length)
                {
                    topsUp = false;
                    complete();
                }
            }
        }

        private async Task WriteRest()
        {
            foreach (var key in keys[next..])
            {
                await write(key);
            }

            complete();
        }
    }
}
