using System.Threading.Channels;
using ModelServer;
using SortingBuffer;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
var dispatch = new DispatchOptions
{
    Workers = 2,
    ChangeTime = PretendModel.LoadTime,
    MaxWait = TimeSpan.FromSeconds(5),
    MaxBatchSize = 8,
};
using var queue = KeyedQueue.Create(
    (Question question) => question.Model,
    new() { Capacity = 100, Dispatch = dispatch }
);

var app = builder.Build();
app.MapGet("/ask/{model}", async (string model, string text, CancellationToken aborted) =>
{
    var question = new Question(model, text);
    try
    {
        await queue.WriteAsync(question, aborted);
    }
    catch (ChannelClosedException)
    {
        return Results.StatusCode(StatusCodes.Status503ServiceUnavailable);
    }

    return Results.Ok(await question.Reply.Task.WaitAsync(aborted));
});

// On Ctrl+C no more is accepted, and the workers answer what waits.
app.Lifetime.ApplicationStopping.Register(queue.Complete);
var workers = Enumerable.Range(0, dispatch.Workers).Select(Serve).ToList();
await app.RunAsync();
await Task.WhenAll(workers);

async Task Serve(int worker)
{
    var model = new PretendModel(worker);
    await foreach (var batch in queue.Worker(worker).ReadAllAsync())
    {
        if (batch.IsChange)
        {
            await model.Load(batch.Key);
        }

        await model.Answer(batch.Items);
    }
}
