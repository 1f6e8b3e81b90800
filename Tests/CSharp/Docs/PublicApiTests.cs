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

    private static SettingsTask Surface(Type member)
    {
        var api = member.Assembly.GeneratePublicApi(
            new() { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false }
        );

        // The generator always leaves this attribute out.
        var hidden = HiddenApi.Of(member.Assembly).Select(HiddenApi.Signature).Order(StringComparer.Ordinal);
        return Snapshot.Of(api + string.Concat(hidden.Select(name => $"\n// [EditorBrowsable(Never)] {name}")));
    }
}
