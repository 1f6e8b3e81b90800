using System.Globalization;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>How every option names a column: by its number from 1, or by its heading or dotted path.</summary>
internal static class ColumnName
{
    private const int MostListed = 12;

    public static int? NumberIn(string? asked) =>
        int.TryParse(asked, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The columns, from 0, that answer to what was asked.</summary>
    public static List<int> Matches(IReadOnlyList<string> names, string asked)
    {
        var number = NumberIn(asked);
        bool Answers(int column) =>
            number is null ? Palette.Key(names[column]) == Palette.Key(asked) : column + 1 == number;
        return [.. Enumerable.Range(0, names.Count).Where(Answers)];
    }

    /// <summary>Such as: 1 "Order", 2 "Color".</summary>
    public static string Listed(IReadOnlyList<string> names, List<int> columns)
    {
        var listed = columns.Take(MostListed).Select(column => $"{column + 1} {Words.Quote(names[column])}");
        var more = columns.Count > MostListed ? ", ..." : "";
        return string.Join(", ", listed) + more;
    }
}
