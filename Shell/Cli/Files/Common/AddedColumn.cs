namespace SortingBuffer.Cli.Files.Common;

/// <summary>What a column that is added to the output tells of each item.</summary>
internal enum AddedColumn
{
    Position,
    Run,
    Delay,
    Server,
    Lane,
    Cost,
}

/// <summary>The names of added columns. A prefix tells their headings from a user's own "Position".</summary>
internal static class AddedColumns
{
    public const string Prefix = "sortbuf_";

    public static ImmutableArray<AddedColumn> All { get; } = [.. Enum.GetValues<AddedColumn>()];

    private static ImmutableArray<string> Headings { get; } = [.. All.Select(HeadingOf)];

    public static string NameOf(AddedColumn column) => column.ToString().ToLowerInvariant();

    public static string HeadingOf(AddedColumn column) => Prefix + NameOf(column);

    public static bool IsHeading(string text) => Headings.Contains(text);

    /// <summary>Whether an earlier run added this column. One that gives the color counts as the user's.</summary>
    public static bool IsAdded(OrderList list, int column) =>
        column != list.Column && column < list.Rows.Header.Length && IsHeading(list.Rows.Header[column]);
}
