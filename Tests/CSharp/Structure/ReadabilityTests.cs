using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SortingBuffer.Tests.Structure;

/// <summary>What the formatter cannot see to: it wraps no comment, no string and no F#, and it lets ?: nest.</summary>
public partial class ReadabilityTests
{
    private const int MostColumns = 120;

    [Fact]
    public void No_line_is_over_120_columns() =>
        Faults.None(Find(LongLines, ["Core", "Shell", "Tests"], [".cs", ".fs"]));

    [Fact]
    public void No_conditional_holds_another() => Faults.None(Find(NestedConditionals, ["Core", "Shell"], [".cs"]));

    [Fact]
    public void A_long_line_is_found_unless_it_is_one_literal_without_a_space()
    {
        string[] lines =
        [
            new string('x', MostColumns),
            new string('x', MostColumns + 1),
            $"    \"{new string('x', MostColumns)}\",",
            $"    \"two {new string('x', MostColumns)}\",",
        ];
        Assert.Equal([2, 4], LongLines(string.Join('\n', lines)));
    }

    [Theory]
    [InlineData("a ? 1 : b ? 2 : 3", 1)]
    [InlineData("(a ? b : c) ? 1 : 2", 1)]
    [InlineData("a ? F(b ? 1 : 2) : 3", 1)]
    [InlineData("a ? $\"{(b ? 1 : 2)}\" : null", 1)]
    [InlineData("F(a ? 1 : 2, b ? c?.D : e ?? 3)", 0)]
    public void A_nested_conditional_is_found(string expression, int count) =>
        Assert.Equal(count, NestedConditionals($"var x = {expression};").Count());

    private static IEnumerable<int> LongLines(string source) =>
        source
            .Split('\n')
            .Index()
            .Where(line => line.Item.Length > MostColumns && !UnbreakableLiteral().IsMatch(line.Item))
            .Select(line => line.Index + 1);

    private static IEnumerable<int> NestedConditionals(string source) =>
        CSharpSyntaxTree
            .ParseText(source)
            .GetRoot()
            .DescendantNodes()
            .OfType<ConditionalExpressionSyntax>()
            .Where(conditional => conditional.Ancestors().OfType<ConditionalExpressionSyntax>().Any())
            .Select(conditional => conditional.GetLocation().GetLineSpan().StartLinePosition.Line + 1);

    private static IEnumerable<string> Find(
        Func<string, IEnumerable<int>> faultyLines,
        string[] folders,
        string[] extensions
    )
    {
        var sources = folders
            .Select(folder => Path.Combine(Repository.Root, folder))
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Where(path => extensions.Contains(Path.GetExtension(path)))
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
            .ToList();
        Assert.NotEmpty(sources);
        return from path in sources
            let source = File.ReadAllText(Path.Combine(Repository.Root, path)).ReplaceLineEndings("\n")
            from line in faultyLines(source)
            select $"{path}:{line}";
    }

    [GeneratedRegex("""^\s*@?"\S*"[,;)]*$""")]
    private static partial Regex UnbreakableLiteral();
}
