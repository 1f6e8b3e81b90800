using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Reports;

/// <summary>What the user calls an item: its cell in the first column that tells rows apart, or its place.</summary>
internal sealed class ItemNames(OrderList list)
{
    private const int SampleSize = 10_000;
    private const int LongestName = 40;

    private readonly int? column = IdentifyingColumn(list);

    /// <summary>Where the names come from, such as "their place in the input".</summary>
    public string Source
    {
        get
        {
            if (column is not { } index)
            {
                return "their place in the input";
            }

            var heading = list.Rows.Header.ElementAtOrDefault(index);
            return string.IsNullOrWhiteSpace(heading) ? $"column {index + 1}" : $"column {Words.Quote(heading)}";
        }
    }

    public string Of(int item) => CellOf(item) ?? list.Rows.PlaceOf(item);

    /// <summary>Such as "A-17 (line 18)".</summary>
    public string WithPlace(int item)
    {
        var place = list.Rows.PlaceOf(item);
        return CellOf(item) is { } cell ? $"{cell} ({place})" : place;
    }

    private static int? IdentifyingColumn(OrderList list)
    {
        var sampled = Math.Min(list.Colors.Length, SampleSize);
        var rows = Enumerable.Range(0, sampled).Select(item => RowOf(list, item)).ToList();

        bool TellsApart(int column)
        {
            var seen = new HashSet<string>();
            return column != list.Column && rows.TrueForAll(row => row.Has(column) && seen.Add(row.TextAt(column)));
        }

        return rows.Take(1).SelectMany(row => row.Filled).Where(TellsApart).Cast<int?>().FirstOrDefault();
    }

    private static TableRow RowOf(OrderList list, int item) => new(Place: "", list.Rows.CellsOf(item));

    private string? CellOf(int item)
    {
        var text = column is { } index ? Palette.Trim(RowOf(list, item).TextAt(index)) : "";
        return text.Length == 0 ? null : Words.Shorten(text, LongestName);
    }
}
