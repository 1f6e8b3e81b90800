namespace SortingBuffer.Tests.Docs;

public class QueueSamples
{
    [Fact]
    public async Task Writers_and_a_worker()
    {
        var log = new List<string>();
        Task Load(string model) => Task.Run(() => log.Add($"load {model}"));
        Task Serve(IEnumerable<Job> jobs) => Task.Run(() => log.Add($"serve {jobs.Count()}"));
        var job = new Job("chat");
        var token = CancellationToken.None;

        var dispatch = new DispatchOptions
        {
            Workers = 2,
            ChangeTime = TimeSpan.FromSeconds(20),
            MaxBatchSize = 8,
        };
        using var queue = KeyedQueue.Create((Job job) => job.Model, new() { Capacity = 1000, Dispatch = dispatch });

        await queue.WriteAsync(job, token);
        queue.Complete();

        await foreach (var batch in queue.Worker(0).ReadAllAsync(token))
        {
            if (batch.IsChange)
            {
                await Load(batch.Key);
            }

            await Serve(batch.Items);
        }

        Assert.Equal(["load chat", "serve 1"], log);
    }

    private sealed record Job(string Model);
}
