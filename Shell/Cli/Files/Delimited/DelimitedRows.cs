using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Rows of plain text.</summary>
internal sealed class DelimitedRows(Text text, ImmutableArray<Slot> slots, Func<Slot, Cell[]> cells)
    : TextRows(text, slots, cells)
{
    /// <summary>What stands between the fields of a row, or <see cref="RecordScanner.NoSeparator"/>.</summary>
    public required byte Separator { get; init; }

    public override bool AreBareLabels => Separator == RecordScanner.NoSeparator;

    public override bool HasUntypedFields => !AreBareLabels;
}
