using PublicApiGenerator;
using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Docs;

/// <summary>A released line of these snapshots is never changed or removed. Lines may be added.</summary>
public class PublicApiTests
{
    [Fact]
    public Task Core() => Surface(typeof(Instance));

    [Fact]
    public Task OrTools() => Surface(typeof(IntervalLp));

    [Fact]
    public Task Queue() => Surface(typeof(KeyedQueue));

    [Fact]
    public Task FSharp() => Surface(typeof(SortingBuffer.FSharp.Sorting));

    private static SettingsTask Surface(Type member) =>
        Snapshot.Of(
            member.Assembly.GeneratePublicApi(
                new() { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false }
            )
        );
}
