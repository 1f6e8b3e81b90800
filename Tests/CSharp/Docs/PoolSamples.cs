namespace SortingBuffer.Tests.Docs;

public class PoolSamples
{
    [Fact]
    public async Task A_pool_answers()
    {
        var job = new Job("chat", "hello");
        var token = CancellationToken.None;

        await using var pool = KeyedPool.Create(
            (Job job) => job.Model,
            (worker, name, token) => Model.LoadAsync(name, gpu: worker, token),
            (model, job, token) => model.RunAsync(job, token),
            new()
            {
                Dispatch = new() { Workers = 2, KeysPerWorker = 3 },
            }
        );
        var answer = await pool.SendAsync(job, token);

        Assert.Matches("^chat on [01]: hello$", answer);
    }

    private sealed record Job(string Model, string Text);

    private sealed record Model(string Name, int Gpu)
    {
        public static Task<Model> LoadAsync(string name, int gpu, CancellationToken token) =>
            Task.Run(() => new Model(name, gpu), token);

        public Task<string> RunAsync(Job job, CancellationToken token) =>
            Task.Run(() => $"{Name} on {Gpu}: {job.Text}", token);
    }
}
