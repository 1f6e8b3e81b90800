using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>The elements of a JSON array, or the values of JSON Lines.</summary>
internal sealed class JsonRows(Text text, ImmutableArray<Slot> slots, Func<Slot, Cell[]> cells)
    : TextRows(text, slots, cells)
{
    public required bool IsArray { get; init; }

    public override bool CanHaveHeaderRow => false;
}
