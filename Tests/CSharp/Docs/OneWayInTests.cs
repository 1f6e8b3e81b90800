using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;
using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Docs;

/// <summary>Holds the tables of library.md, the attributes, the comments and the samples together.</summary>
public class OneWayInTests
{
    private const string Twins = "## Older twins";

    private static readonly MemberInfo[] Surface =
    [
        .. new[] { typeof(Instance), typeof(IntervalLp), typeof(KeyedQueue) }.SelectMany(type =>
            HiddenApi.Surface(type.Assembly)
        ),
    ];

    // Hidden constructors are for JSON, and have no twin.
    private static readonly MemberInfo[] Hidden =
    [
        .. Surface.Where(member => HiddenApi.IsHidden(member) && member is not ConstructorInfo),
    ];

    private static readonly string[] VisibleNames = [.. Surface.Except(Hidden).Select(CallName)];

    [Fact]
    public void The_older_twins_are_exactly_what_is_hidden() =>
        Assert.Equal(Hidden.Select(TwinName).Distinct().Order(), Column(Twins, 0).Order());

    [Theory]
    [InlineData("# The library", 1)]
    [InlineData(Twins, 1)]
    [InlineData("## Checking a bound", 2)]
    public void What_the_page_recommends_is_there_and_visible(string heading, int column)
    {
        var names = Column(heading, column).Where(name => name != "Verify").ToList();
        Assert.NotEmpty(names);
        Assert.Empty(names.Except(VisibleNames));
    }

    [Fact]
    public void Nothing_is_obsolete() =>
        Assert.DoesNotContain(Surface, member => member.IsDefined(typeof(ObsoleteAttribute)));

    [Fact]
    public void The_table_of_proofs_has_each_kind() =>
        Assert.Equal(Enum.GetNames<BoundProof>().Order(), Column("## Checking a bound", 0).Order());

    [Fact]
    public void The_manual_names_each_twin_once()
    {
        var files = Directory
            .EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".md" or ".cs")
            .Append(Path.Combine(Repository.Root, "README.md"));
        var manual = string.Concat(files.Select(File.ReadAllText));
        Assert.All(Hidden.Select(TwinName), name => Assert.Single(Regex.Matches(manual, Regex.Escape(name))));
    }

    [Fact]
    public void No_sample_calls_what_is_hidden()
    {
        static IEnumerable<TypeDefinition> WithNested(TypeDefinition type) =>
            type.NestedTypes.SelectMany(WithNested).Prepend(type);

        using var tests = ModuleDefinition.ReadModule(typeof(Samples).Assembly.Location);
        var calls = tests
            .Types.Where(type => type.Name.EndsWith("Samples", StringComparison.Ordinal))
            .SelectMany(WithNested)
            .SelectMany(type => type.Methods.Where(method => method.HasBody))
            .SelectMany(method => method.Body.Instructions.Select(instruction => instruction.Operand))
            .OfType<MethodReference>()
            .Select(call => (call.DeclaringType.Name, call.Name, call.Parameters.Count))
            .ToHashSet();
        var hidden = Surface
            .OfType<MethodBase>()
            .Where(method => HiddenApi.IsHidden(method) || HiddenApi.IsHidden(method.DeclaringType))
            .Where(method => method is not ConstructorInfo)
            .Select(method => (method.DeclaringType.Name, method.Name, method.GetParameters().Length));

        Assert.Contains((nameof(Schedule), nameof(Schedule.Replay), 2), calls);
        Assert.Empty(calls.Intersect(hidden));
    }

    [Fact]
    public void Whatever_counts_runs_beside_a_weighted_cost_points_to_that_first()
    {
        var comments = XDocument.Load(Path.ChangeExtension(typeof(Instance).Assembly.Location, ".xml"));
        var inRuns = Surface
            .OfType<PropertyInfo>()
            .Where(one => one.Name is "Cost" or "InputCost" or "LowerBound" or "Gap" or "IsOptimal" or "Proof")
            .Where(one => one.DeclaringType.GetMember("Weighted*").Length > 0)
            .ToList();

        Assert.NotEmpty(inRuns);
        Assert.All(inRuns, property =>
        {
            var type = $"P:{property.DeclaringType.FullName}";
            var comment = comments
                .Descendants("member")
                .Single(one => (string)one.Attribute("name") == $"{type}.{property.Name}");
            var firstLink = (string)comment.Descendants("see").FirstOrDefault()?.Attribute("cref");
            Assert.StartsWith($"{type}.Weighted", firstLink, StringComparison.Ordinal);
        });
    }

    /// <summary>An extension method is called without its class.</summary>
    private static string CallName(MemberInfo member) =>
        member is MethodInfo && member.IsDefined(typeof(ExtensionAttribute)) ? member.Name : HiddenApi.NameOf(member);

    /// <summary>With its parameters, if an overload of it is visible.</summary>
    private static string TwinName(MemberInfo member) =>
        member is MethodInfo method && VisibleNames.Contains(CallName(member))
            ? $"{CallName(member)}({string.Join(", ", method.GetParameters().Select(parameter => parameter.Name))})"
            : CallName(member);

    /// <summary>What is set as code in one column of the first table under a heading.</summary>
    private static IEnumerable<string> Column(string heading, int column) =>
        File.ReadLines(Path.Combine(Repository.Root, "docs", "library.md"))
            .SkipWhile(line => line != heading)
            .SkipWhile(line => !line.StartsWith('|'))
            .TakeWhile(line => line.StartsWith('|'))
            .SelectMany(row => row.Split('|')[column + 1].Split('`').Where((_, index) => index % 2 == 1));
}
