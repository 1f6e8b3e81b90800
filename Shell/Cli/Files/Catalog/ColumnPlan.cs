using System.Globalization;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Where the added columns go. It needs no schedule, so a refusal does not cost a search.</summary>
/// <param name="Header">The output's whole header.</param>
/// <param name="Columns">The columns that were asked for.</param>
internal sealed record ColumnPlan(ImmutableArray<string> Header, ImmutableArray<AddedColumn> Columns)
{
    public static ColumnPlan For(OrderList list, ImmutableArray<AddedColumn> columns)
    {
        var headings = columns.Select(AddedColumns.HeadingOf).ToList();
        var header = OwnHeader(list);
        foreach (var index in Enumerable.Range(0, header.Count).Where(index => headings.Contains(header[index])))
        {
            RefuseIfUsersOwn(list, index);
        }

        return new([.. header, .. headings.Except(header)], columns);
    }

    /// <summary>The headings of columns that an earlier run added and this one leaves as they are.</summary>
    public static List<string> Outdated(OrderList list, ImmutableArray<AddedColumn> columns) =>
        [
            .. list
                .Rows.Header.Where((_, index) => AddedColumns.IsAdded(list, index))
                .Except(columns.Select(AddedColumns.HeadingOf)),
        ];

    public Additions Fill(OrderList list, Schedule schedule)
    {
        FilledColumn Filled(AddedColumn column) =>
            new(Header.IndexOf(AddedColumns.HeadingOf(column)), ColumnValues.Of(column, list.Colors, schedule));
        return new(Header, [.. Columns.Select(Filled)]);
    }

    /// <summary>As wide as the widest row, since a cell may stand under no heading.</summary>
    private static List<string> OwnHeader(OrderList list)
    {
        var names = list.Rows.Header;
        var widths = Enumerable.Range(0, list.Colors.Length).Select(row => list.Rows.CellsOf(row).Length);
        var width = widths.Append(names.Length).Append(list.Column + 1).Max();
        return names.IsEmpty
            ? [.. Enumerable.Range(0, width).Select(list.MadeUpNameOf)]
            : [.. names, .. Enumerable.Repeat("", width - names.Length)];
    }

    /// <summary>A run writes a heading once, with numbers under it. Newer rows may be blank there.</summary>
    private static void RefuseIfUsersOwn(OrderList list, int index)
    {
        var heading = list.Rows.Header[index];
        UserError Refusal(string cause) =>
            new($"--add-columns would overwrite the column {Words.Quote(heading)}, {cause}. Rename that column.");
        if (index == list.Column)
        {
            throw Refusal("which gives the color");
        }

        if (list.Rows.Header.IndexOf(heading) != index)
        {
            throw Refusal("which comes twice");
        }

        var style = heading == AddedColumns.HeadingOf(AddedColumn.Cost) ? NumberStyles.Number : NumberStyles.Integer;
        for (var row = 0; row < list.Colors.Length; row++)
        {
            var text = new TableRow("", list.Rows.CellsOf(row)).TextAt(index);
            var isOurs = decimal.TryParse(text, style, CultureInfo.InvariantCulture, out _);
            if (!isOurs && Palette.Trim(text).Length > 0)
            {
                throw Refusal($"where {list.PlaceOf(row)} has {Words.Quote(text)}");
            }
        }
    }
}
