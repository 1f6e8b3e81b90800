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
    public Task FSharp()
    {
        // The generator leaves out active patterns, since their names are special.
        var member = typeof(SortingBuffer.FSharp.Sorting);
        var patterns = member
            .Assembly.ExportedTypes.SelectMany(type => type.GetMethods())
            .Where(method => method.Name.StartsWith('|'))
            .Select(method => $"// {method.DeclaringType.Name}: {method}")
            .Order(StringComparer.Ordinal);
        return Snapshot.Of(string.Join('\n', [Api(member), .. patterns]));
    }

    private static SettingsTask Surface(Type member)
    {
        // The generator always leaves this attribute out.
        var hidden = HiddenApi.Of(member.Assembly).Select(HiddenApi.Signature).Order(StringComparer.Ordinal);
        return Snapshot.Of(Api(member) + string.Concat(hidden.Select(name => $"\n// [EditorBrowsable(Never)] {name}")));
    }

    private static string Api(Type member) =>
        member.Assembly.GeneratePublicApi(
            new()
            {
                IncludeAssemblyAttributes = false,
                TreatRecordsAsClasses = false,
                // The generator throws on this one, which only tells reflection what kind of F# construct it is.
                ExcludeAttributes = ["Microsoft.FSharp.Core.CompilationMappingAttribute"],
            }
        );
}
