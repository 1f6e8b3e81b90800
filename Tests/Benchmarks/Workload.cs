namespace SortingBuffer.Benchmarks;

/// <summary>A named list of color labels.</summary>
internal sealed record Workload(string Name, ImmutableArray<string> Labels)
{
    public Instance At(int bufferSize) => Instance.Create(Labels, bufferSize).OrThrow();

    /// <summary>
    /// The .txt files below a folder: one color a line, or ROADEF 2005 vehicle lists with a "Paint Color" column.
    /// Without a folder, generated inputs the size of a production day.
    /// </summary>
    public static ImmutableArray<Workload> Load(string? folder) =>
        folder is null
            ? [Day(618, 12, seed: 1), Day(900, 14, seed: 2), Day(1300, 14, seed: 3)]
            :
            [
                .. Directory
                    .EnumerateFiles(folder, "*.txt", SearchOption.AllDirectories)
                    .Order(StringComparer.Ordinal)
                    .Select(Read),
            ];

    /// <summary>The input that is closest to a day of 618 items.</summary>
    public static Workload Typical(string? folder) =>
        Load(folder).MinBy(workload => Math.Abs(workload.Labels.Length - 618))!;

    public static Workload Uniform(int items, int colors, int seed)
    {
        var labels = Enumerable.Range(1, colors).Select(color => $"c{color}").ToArray();
        return new(
            $"uniform-{items}-{colors}",
            [.. Constructions.Generators.Uniform(items, colors, seed).Select(color => labels[color])]
        );
    }

    public Workload First(int items) => this with { Labels = [.. Labels.Take(items)] };

    /// <summary>Writes one color a line, and returns the path.</summary>
    public string SaveIn(string folder)
    {
        var path = Path.Combine(folder, $"{Name}.txt");
        File.WriteAllLines(path, Labels);
        return path;
    }

    /// <summary>
    /// Partly batched, as a planned sequence is: half of the items repeat a color, and some colors are rare.
    /// </summary>
    private static Workload Day(int items, int colors, int seed)
    {
        var labels = new string[items];
        for (var item = 0; item < items; item++)
        {
            var fresh = Math.Min(SplitMix.Below(colors, seed, 3 * item), SplitMix.Below(colors, seed, (3 * item) + 1));
            labels[item] = item > 0 && SplitMix.Below(2, seed, (3 * item) + 2) == 0 ? labels[item - 1] : $"c{fresh}";
        }

        return new($"generated-{items}", [.. labels]);
    }

    private static Workload Read(string path)
    {
        var rows = File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split(';')).ToList();
        var column = rows.Count == 0 ? -1 : Array.IndexOf(rows[0], "Paint Color");
        return new(
            Path.GetFileNameWithoutExtension(path),
            [.. column < 0 ? rows.Select(row => row[0]) : rows.Skip(1).Select(row => row[column])]
        );
    }
}
