using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Docs;

/// <summary>The C# samples of the README and the docs, with what their comments promise.</summary>
public class Samples
{
    private readonly List<string> log = [];
    private readonly Instance instance = Inputs.Of("ABCABCBACABCACB", 3);
    private readonly IAsyncEnumerable<Message> messages = new Message[]
    {
        new("a", 1),
        new("b", 2),
        new("a", 3),
    }.ToAsyncEnumerable();

    [Fact]
    public void A_list()
    {
        string[] cars = ["red 1", "blue 2", "red 3", "blue 4", "red 5"];
        var result = Reorder.By(cars, car => car.Split(' ')[0], bufferSize: 3).OrThrow();
        // result.Items: red 1, red 3, red 5, blue 2, blue 4; result.Weighted: cost 2, optimal
        Assert.Equal(
            ("red 1, red 3, red 5, blue 2, blue 4", 2m, true),
            (string.Join(", ", result.Items), result.Weighted.Cost, result.Weighted.IsOptimal)
        );
    }

    [Fact]
    public async Task A_stream()
    {
        await foreach (var run in messages.RunsBy(message => message.Tenant, bufferSize: 32))
        {
            await Send(run.Key, run.Items);
        }

        Assert.Equal(["a: 1 3", "b: 2"], log);
    }

    [Fact]
    public void An_error()
    {
        var instance = Instance.Create("ABAB", bufferSize: 2).OrThrow();
        if (!Schedule.Replay(instance, [3, 1, 0, 2]).TryGet(out var schedule, out var error))
        {
            log.Add(error.Message); // Serving item 3 at output position 0 takes 4 slots, but the buffer has 2.
        }

        Assert.Null(schedule);
        Assert.Equal(["Serving item 3 at output position 0 takes 4 slots, but the buffer has 2."], log);
    }

    [Fact]
    public void A_certificate()
    {
        var certificate = RunBound.Compute(instance).OrThrow();
        var proved = RunBound
            .Verify(instance, certificate.Multipliers, certificate.Scale, certificate.WindowStarts)
            .OrThrow();
        // proved is at least certificate.LowerBound
        Assert.Equal((6, 6), (proved, certificate.LowerBound));
    }

    [Fact]
    public void Items_of_a_stream()
    {
        var letters = "ABABCACB".ReorderBy(letter => letter, bufferSize: 3); // A A B B C C A B
        Assert.Equal("A A B B C C A B", string.Join(' ', letters));
    }

    [Fact]
    public async Task Stream_options()
    {
        var options = StreamOptions
            .Default.WithMaxOvertakes(1000)
            .WithMaxRunLength(100)
            .WithQuietFlush(TimeSpan.FromSeconds(1), TimeProvider.System);
        var batches = messages.RunsBy(message => message.Tenant, 32, options);
        Assert.Equal(["a", "b"], await batches.Select(batch => batch.Key).ToListAsync());
    }

    [Fact]
    public void The_immutable_buffer()
    {
        var empty = OnlineBuffer.Create((string job) => job[0], bufferSize: 3).OrThrow();
        var waiting = empty.Push("a1").Buffer.Push("b1").Buffer;
        var step = waiting.Push("a2"); // step.Released: a1, a2
        var rest = step.Buffer.Flush().Released; // b1
        Assert.Equal(("a1, a2", "b1"), (string.Join(", ", step.Released), string.Join(", ", rest)));
    }

    [Fact]
    public async Task A_pinned_schedule()
    {
        var jobs = new[] { "drill 1", "mill 2", "lathe 3", "drill 4", "mill 5", "drill 6" };
        var result = Reorder
            .By(jobs, job => job.Split(' ')[0], 3, new SolveOptions { Algorithm = Algorithm.BoundedWaste })
            .OrThrow();
        await Verify($"{result.Cost} runs: {string.Join(", ", result.Items)}");
    }

    [Fact]
    public void The_LP()
    {
        var bound = IntervalLp.Bound(instance, IntervalForm.Compact, timeLimit: TimeSpan.FromMinutes(1)).OrThrow();
        var rounded = IntervalLp.Round(instance, epsilon: 0.05).OrThrow();
        Assert.InRange(rounded.Solution.Cost, bound.LowerBound, rounded.CostGuarantee);
    }

    private Task Send(string tenant, IEnumerable<Message> batch)
    {
        log.Add($"{tenant}: {string.Join(' ', batch.Select(message => message.Id))}");
        return Task.CompletedTask;
    }

    private sealed record Message(string Tenant, int Id);
}
