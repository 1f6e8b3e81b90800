using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Explain;

/// <summary>An algorithm's steps.</summary>
/// <param name="Answer">Its result.</param>
/// <param name="Sections">The step tables.</param>
/// <param name="Reasons">Why an item leaves when it does, by output position, where there is something to say.</param>
internal sealed record Explanation(
    Answer Answer,
    ImmutableArray<(string Caption, Table Table)> Sections,
    ImmutableDictionary<int, string> Reasons
);

/// <summary>Colors and items as they stand in a step table.</summary>
internal sealed class Names(ImmutableArray<string> labels, Instance instance)
{
    private const int MostListed = 24;
    private const int MostRepeated = 5;

    private readonly string glue = labels.All(label => label.Length == 1) ? "" : " ";

    public static string List(IEnumerable<string> parts, string separator = " ")
    {
        var first = parts.Take(MostListed + 1).ToList();
        var listed = string.Join(separator, first.Take(MostListed));
        return first.Count > MostListed ? $"{listed} ..." : listed;
    }

    public string Color(int color) => Words.Shorten(labels[color], 16);

    /// <summary>The items' colors, with a long repeat written as a power.</summary>
    public string Items(IEnumerable<int> items)
    {
        var runs = items
            .RunsBy(item => instance.Colors[item], bufferSize: 1)
            .Select(run => (Name: Color(run.Key), Count: run.Items.Length))
            .ToList();
        var parts = runs.SelectMany(run =>
            run.Count > MostRepeated ? [$"{run.Name}^{run.Count}"] : Enumerable.Repeat(run.Name, run.Count)
        );
        var hasPower = runs.Exists(run => run.Count > MostRepeated);
        return List(parts, hasPower ? " " : glue);
    }
}
