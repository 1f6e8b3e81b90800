using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Rows of plain text.</summary>
internal sealed class DelimitedRows(Text text, ImmutableArray<Slot> slots, Func<Slot, Cell[]> cells)
    : TextRows(text, slots, cells)
{
    /// <summary>What stands between the fields of a row, or <see cref="RecordScanner.NoSeparator"/>.</summary>
    public required byte Separator { get; init; }

    /// <summary>The header; without one, the empty stretch before the first row. Null if there is no table.</summary>
    public Slot? HeaderSlot { get; init; }

    /// <summary>The skipped rows that have the table's columns, and so get empty fields under added ones.</summary>
    public IReadOnlyList<Slot> FullSkippedRows { get; init; } = [];

    public override bool HasRoomForColumns => HeaderSlot is not null;

    public override bool AreBareLabels => Separator == RecordScanner.NoSeparator;

    public override bool HasUntypedFields => !AreBareLabels;

    public override void WriteExtended(ImmutableArray<int> order, Additions additions, Destination destination)
    {
        var separator = Separator switch
        {
            RecordScanner.NoSeparator => CsvWriter.SeparatorFor(destination.Extension),
            RecordScanner.Spaces => ' ',
            _ => (char)Separator,
        };
        var editor = new RecordEditor(Separator, separator);
        var slot = HeaderSlot!.Value;
        var headings = additions.Columns.Select(column => (column.Index, additions.Header[column.Index]));
        var header = Header.IsEmpty
            ? editor.With([], additions.Header.Index()) + Text.LineEnd
            : editor.With(Text.Span[slot.Start..slot.End], headings);
        string Rewrite(int row) =>
            editor.With(BytesOf(row), additions.Columns.Select(column => (column.Index, column.TextOf(row))));
        var blanks = additions.Columns.Select(column => (column.Index, ""));
        var skipped = FullSkippedRows.Select(row => (row, editor.With(Text.Span[row.Start..row.End], blanks)));
        WriteEdited(order, skipped.Prepend((slot, header)), Rewrite, destination.Stream);
    }
}
