using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Time.Testing;
using SortingBuffer.Variants;

namespace SortingBuffer.Tests.Model;

[JsonSerializable(typeof(Solution))]
[JsonSerializable(typeof(SolveOptions))]
[JsonSerializable(typeof(StreamOptions))]
[JsonSerializable(typeof(SweepPoint))]
[JsonSerializable(typeof(Reordered<char>))]
[JsonSerializable(typeof(KeyRun<char, int>))]
internal sealed partial class StoredTypes : JsonSerializerContext;

public class JsonTests
{
    private static readonly JsonSerializerOptions[] Ways =
    [
        new(),
        new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } },
        StoredTypes.Default.Options,
    ];

    private static readonly Instance Day = Inputs.Of(Inputs.Uniform(300, 8, seed: 1), 12);

    [Fact]
    public void Everything_comes_back_equal_under_every_mix_of_rules()
    {
        for (var seed = 0; seed < 128; seed++)
        {
            var instance = RuledCase.Random(seed, mostItems: 20).ToInstance();
            ComesBack(instance);
            ComesBack(instance.Rules);
            foreach (
                var point in TradeOffs
                    .ByBufferSize(instance, [1, 3, 5])
                    .OrThrow()
                    .Where(point => point.Solution is not null)
            )
            {
                Assert.Equal(point.Instance, ComesBack(point.Solution).Schedule.Instance);
            }
        }
    }

    [Fact]
    public void Certificates_servers_options_and_items_come_back_equal()
    {
        Assert.NotNull(ComesBack(Certified()).Certificate);
        ComesBack(Solver.Solve(Day, new() { Servers = 2, Effort = 2 }).OrThrow());
        ComesBack(Solver.Sweep(Day, [2], new() { Effort = 1 }).OrThrow()[0]);
        ComesBack(Reorder.By("ABAB", letter => letter, 2).OrThrow());
        ComesBack(new KeyRun<char, int>(1, ['a', 'b']));
        ComesBack(new SolveOptions { Effort = 3, WarmStart = [1, 0] });
        ComesBack(
            StreamOptions.Default.WithMaxOvertakes(3).WithQuietFlush(TimeSpan.FromSeconds(2), TimeProvider.System)
        );
    }

    [Theory]
    [InlineData("Schedule.Cost", 3, "The cost is given as 3")]
    [InlineData("Schedule.Instance.BufferSize", 2, "but the buffer has 2")]
    [InlineData("Schedule.Instance.Rules.MaxDelay", 1, "its maximum delay is 1")]
    [InlineData("Schedule.Instance", null, "Instance is missing")]
    [InlineData("Weighted.LowerBound", 9999, "not from 0 up to the cost")]
    [InlineData("LowerBound", 1, "given as both")]
    [InlineData("Certificate.Scale", 1, "but proves")]
    public void What_was_tampered_with_is_refused_with_the_cause(string path, int? value, string cause)
    {
        var json = JsonSerializer.SerializeToNode(Certified());
        var steps = path.Split('.');
        steps[..^1].Aggregate(json, (node, step) => node[step])[steps[^1]] = value;
        Assert.Contains(
            cause,
            Assert.Throws<JsonException>(() => json.Deserialize<Solution>()).Message,
            StringComparison.Ordinal
        );
    }

    /// <summary>The stored format. This text must be read by every later release.</summary>
    [Fact]
    public void A_stored_solution_is_read()
    {
        const string Stored = """
            {"Algorithm":3,"LowerBound":2,"Weighted":{"Cost":3.5,"LowerBound":3.5,"Proof":2},
             "Schedule":{"Order":[0,2,1],"Servers":[],"ServerCount":1,"Cost":2,
              "Instance":{"Colors":[0,1,0],"BufferSize":2,
               "Rules":{"MaxDelay":1,"Costs":{"Table":[1.5,2],"ColorCount":2,"IsByColor":true}}}}}
            """;
        Assert.Equal("weighted cost 3.5, optimal", JsonSerializer.Deserialize<Solution>(Stored).ToString());
    }

    [Fact]
    public Task A_snapshot_shows_the_servers_and_the_quiet_period() =>
        Verify(
                new
                {
                    Schedule = Schedule.Replay(Inputs.Of("ABA", 1), [0, 1, 2], [0, 1, 0], 2).OrThrow(),
                    Options = StreamOptions.Default.WithQuietFlush(TimeSpan.FromSeconds(2), new FakeTimeProvider()),
                }
            )
            .IgnoreMember("Clock");

    [Fact]
    public void Results_can_be_taken_apart_and_options_print_their_warm_start()
    {
        var (items, cost, bound) = Reorder.By("ABA", letter => letter, 2).OrThrow();
        Assert.Equal((3, 2, 2), (items.Length, cost, bound));
        var (key, run) = new KeyRun<char, int>(7, ['a']);
        Assert.Equal((7, 'a'), (key, run[0]));
        Assert.Contains(
            "WarmStart = [1, 0]",
            new SolveOptions { WarmStart = [1, 0] }.ToString(),
            StringComparison.Ordinal
        );
        Assert.All(typeof(SortingError).GetNestedTypes(), kind => Assert.NotEmpty(kind.GetConstructors()));
    }

    private static Solution Certified() =>
        Solver
            .Solve(Day, new() { Effort = 0 })
            .OrThrow()
            .Changed(standing => standing.WithCertificates(new(Runs: RunBound.Compute(Day).OrThrow())));

    private static T ComesBack<T>(T value)
    {
        var copies = Array.ConvertAll(Ways, way =>
            JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, way), way)
        );
        Assert.All(copies, copy => Assert.Equal(value, copy));
        return copies[0];
    }
}
