using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace SortingBuffer.Tests.Model;

/// <summary>Reads the compiled core. Each check is also aimed at this assembly, to show that it can fail.</summary>
public partial class PurityTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private static readonly Assembly Core = typeof(Instance).Assembly;

    [Fact]
    public void Core_touches_nothing_outside()
    {
        // StreamOptions names the system's clock for options that were stored, as a clock cannot be.
        Assert.Equal(["System.TimeProvider.get_System"], Impurities(Core));
        Assert.Contains("System.IO.File.Exists", Impurities(typeof(PurityTests).Assembly));
    }

    [Fact]
    public void Core_needs_only_the_framework_and_LanguageExt() =>
        Assert.Equal(
            ["LanguageExt.Core"],
            Core.GetReferencedAssemblies()
                .Select(name => name.Name)
                .Where(name => !name.StartsWith("System.", StringComparison.Ordinal))
        );

    /// <summary>
    /// LanguageExt puts extension methods such as Zip and Append in the global namespace, where they win over LINQ's.
    /// </summary>
    [Theory]
    [InlineData(typeof(Instance))]
    [InlineData(typeof(OrTools.IntervalLp))]
    [InlineData(typeof(KeyedQueue))]
    [InlineData(typeof(SortingBuffer.Cli.App))]
    public void No_LINQ_call_lands_in_LanguageExt(Type member) =>
        Assert.Equal(
            [],
            Members(member.Assembly)
                .FindAll(name =>
                    name.StartsWith('.') && !name.StartsWith(".EitherExtensions.", StringComparison.Ordinal)
                )
        );

    [Fact]
    public void Core_has_no_mutable_static()
    {
        Assert.Empty(MutableStatics(Core));
        Assert.Contains(MutableStatics(typeof(PurityTests).Assembly), field => field.Name == nameof(Impure.Shared));
    }

    [Fact]
    public void Public_types_and_records_are_immutable()
    {
        var values = Core.GetTypes()
            .Where(type =>
                (type.IsVisible || type.GetMethod("PrintMembers", Declared | BindingFlags.Instance) is not null)
                && !type.IsEnum
            );
        Assert.Empty(values.SelectMany(MutableFields));
        Assert.Single(MutableFields(typeof(Impure)));
    }

    private static List<string> Impurities(Assembly assembly) => Members(assembly).FindAll(Forbidden().IsMatch);

    private static List<string> Members(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
            where member.Parent.Kind == HandleKind.TypeReference
            let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
            where type.ResolutionScope.Kind == HandleKind.AssemblyReference
            let typeName = $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"
            select $"{typeName}.{metadata.GetString(member.Name)}",
        ];
    }

    // The compiler's own iterators ask for the thread's id, and Workers for the number of cores; neither reaches a
    // result.
    // CancelAfter and TimeProvider.System would read the real clock.
    [GeneratedRegex(
        @"^System\.(Console\.|IO\.|Net\.|Random\.|Guid\.|DateTime|AppContext\."
            + @"|Environment\.(?!get_CurrentManagedThreadId|get_ProcessorCount)|TimeProvider\.get_System"
            + @"|Diagnostics\.(Stopwatch|Process|Trace|Debug)\.|Security\."
            + @"|Threading\.(Thread\.|Timer\.|CancellationTokenSource\.CancelAfter))"
    )]
    private static partial Regex Forbidden();

    private static IEnumerable<FieldInfo> MutableStatics(Assembly assembly) =>
        assembly
            .GetTypes()
            .Where(type =>
                !type.FullName.Contains('<', StringComparison.Ordinal)
                && !type.IsDefined(typeof(CompilerGeneratedAttribute))
            )
            .SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
            .Where(field => !field.IsLiteral && IsMutable(field));

    private static IEnumerable<FieldInfo> MutableFields(Type type) =>
        type.GetFields(Declared | BindingFlags.Instance).Where(IsMutable);

    private static bool IsMutable(FieldInfo field) =>
        !field.IsInitOnly
        || field.FieldType.IsArray
        || (field.FieldType.Namespace == typeof(List<>).Namespace && !field.FieldType.IsInterface);

    private sealed class Impure
    {
        public static readonly List<int> Shared = [];

        public int Changing { get; set; }
    }
}
