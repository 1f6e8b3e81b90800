using ModelServer;
using SortingBuffer;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
PretendGpu[] gpus = [new(0), new(1)];
var dispatch = new DispatchOptions
{
    Workers = gpus.Length,
    KeysPerWorker = 2,
    MaxItemsPerKey = 50,
    MaxWait = TimeSpan.FromSeconds(5),
};

// On Ctrl+C the server first lets its open requests finish, and then the pool unloads the models.
await using var pool = KeyedPool.Create(
    (Question question) => question.Model,
    (worker, model, token) => gpus[worker].Load(model, token),
    (model, question, token) => model.Answer(question, token),
    new() { Capacity = 100, Dispatch = dispatch }
);

var app = builder.Build();
app.MapGet("/ask/{model}", async (string model, string text, CancellationToken aborted) =>
{
    try
    {
        return Results.Ok(await pool.SendAsync(new(model, text), aborted));
    }
    catch (FileNotFoundException error)
    {
        return Results.NotFound(error.Message);
    }
});
await app.RunAsync();
