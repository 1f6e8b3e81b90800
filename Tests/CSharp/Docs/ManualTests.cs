using System.Text.RegularExpressions;

namespace SortingBuffer.Tests.Docs;

/// <summary>Keeps the README and the docs true.</summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages { get; } =
    [
        "README.md",
        .. Directory
            .EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    /// <summary>A line of three dots stands for any lines. Standard error comes before standard output.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_command_prints_what_the_page_says(string page)
    {
        using var tool = new Tool();
        foreach (var example in Blocks(page, "console").SelectMany(block => ("\n" + block).Split("\n$ ").Skip(1)))
        {
            var (command, expected) = (example.Split('\n')[0], example.TrimEnd('\n').Split('\n').Skip(1));
            var patterns = expected.Select(line => line == "..." ? "(?:.*\n)*" : Regex.Escape(line) + "\n");
            Assert.Matches($@"\A{string.Concat(patterns)}\z", Run(tool, command));
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_code_block_is_a_sample_that_runs(string page)
    {
        // The formatter may wrap a sample in other places than the page does, and then adds a comma at the end.
        static string Squeezed(string code) => Regex.Replace(Regex.Replace(code, @"\s+", ""), @",(?=[}\]])", "");
        static string Samples(string folder, string pattern) =>
            string.Concat(
                Directory
                    .GetFiles(Path.Combine(Repository.Root, folder), pattern, SearchOption.AllDirectories)
                    .Select(File.ReadAllText)
            );
        Assert.All(Blocks(page, "csharp"), block =>
            Assert.Contains(
                Squeezed(block),
                Squeezed(Samples("Tests/CSharp/Docs", "*Samples.cs")),
                StringComparison.Ordinal
            )
        );
        Assert.All(Blocks(page, "fsharp"), block =>
            Assert.Contains(Squeezed(block), Squeezed(Samples("Tests/FSharp", "*Samples.fs")), StringComparison.Ordinal)
        );
        Assert.All(Fence().Matches(Read(page)), fence =>
            Assert.Contains(fence.Groups[1].Value, new[] { "console", "csharp", "fsharp", "sh" })
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_somewhere(string page) => Assert.All(Link().Matches(Read(page)), link =>
        {
            var target =
                link.Groups[1].Value == "" ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
            var anchors = Read(target)
                .Split('\n')
                .Where(line => line.StartsWith('#'))
                .Select(line => line.TrimStart('#', ' ').Replace(' ', '-').ToLowerInvariant());
            Assert.Contains(link.Groups[2].Value, anchors.Append(""));
        });

    private static string Run(Tool tool, string command)
    {
        var (pipeline, error, output) = (command.Split(" > "), "", "");
        foreach (var stage in pipeline[0].Split(" | "))
        {
            var arguments = Launcher()
                .Replace(stage, "")
                .Split(' ')
                .Select(word =>
                    word.StartsWith("docs/", StringComparison.Ordinal) ? Path.Combine(Repository.Root, word)
                    : Path.GetExtension(word) is ".xlsx" or ".html" or ".json" ? $"@{word}"
                    : word
                );
            var run = tool.Run([.. arguments], output);
            (error, output) = (error + run.Error, run.Output);
        }

        if (pipeline is [_, var file])
        {
            tool.With(file, output);
            return error;
        }

        return error + output;
    }

    private static string Read(string path) =>
        File.ReadAllText(Path.Combine(Repository.Root, path)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Blocks(string page, string language) =>
        Fence()
            .Matches(Read(page))
            .Where(fence => fence.Groups[1].Value == language)
            .Select(fence => fence.Groups[2].Value);

    [GeneratedRegex(@"```(\w*)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^(sortbuf|dotnet run --project Shell/Cli -c Release --) ")]
    private static partial Regex Launcher();
}
