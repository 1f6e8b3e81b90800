using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Where the rows of a sheet go, by their numbers in it.</summary>
/// <param name="targets">For each row that is an item, where it goes. The others stay.</param>
internal sealed partial class RowMoves(Dictionary<int, int> targets)
{
    /// <summary>The rows that a range such as A2:C5 covers.</summary>
    public static IEnumerable<int> RowsOf(string range)
    {
        var ends = Number().Matches(range).Select(row => int.Parse(row.ValueSpan, provider: null)).ToList();
        if (ends.Count == 0)
        {
            return [];
        }

        var count = Math.Max(0, ends[^1] - ends[0]) + 1;
        return Enumerable.Range(ends[0], count);
    }

    public bool IsItem(int row) => targets.ContainsKey(row);

    public int Target(int row) => targets.GetValueOrDefault(row, row);

    /// <summary>A reference within one row moves with that row.</summary>
    public string Moved(string range)
    {
        var rows = RowsOf(range).Take(2).ToList();
        return rows.Count == 1 ? Number().Replace(range, $"{Target(rows[0])}") : range;
    }

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();
}
