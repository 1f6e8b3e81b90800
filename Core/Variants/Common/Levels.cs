using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for <see cref="Dominance"/>: numbers the distinct values in each column of a layer, in rising order and
/// column after column. A state stands on one level of each column, and has reached all the levels below it.
/// </summary>
internal sealed class Levels
{
    // The range of each column's values.
    private int[] least = [];
    private int[] most = [];

    // The ranges laid end to end: the level of a column's value is at the column's offset plus that value.
    private int[] offsets = [];
    private int[] numbers = [];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int column, int value) => numbers[offsets[column] + value];

    /// <summary>A column's lowest level, which every state has reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Floor(int column) => Of(column, least[column]);

    /// <summary>Writes the levels that a row's heads stand on, but for the floors, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AboveFloors(ReadOnlySpan<int> row, Span<int> levels)
    {
        var count = 0;
        for (var column = 1; column < row.Length; column++)
        {
            levels[count] = Of(column, row[column]);
            count += Branchless.OneIf(row[column] > least[column]);
        }

        return count;
    }

    /// <summary>Numbers the levels of a layer's first so many columns, and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Number(HeadRows layer, int columns)
    {
        FindRanges(layer);
        offsets = offsets.WithRoomFor(columns);
        var span = 0;
        for (var column = 0; column < columns; column++)
        {
            offsets[column] = span - least[column];
            span += most[column] - least[column] + 1;
        }

        // First 1 for each value that occurs, then how many occur before it.
        numbers = numbers.WithRoomFor(span);
        Array.Clear(numbers, 0, span);
        for (var state = 0; state < layer.Count; state++)
        {
            var row = layer.Row(state)[..columns];
            for (var column = 0; column < row.Length; column++)
            {
                numbers[offsets[column] + row[column]] = 1;
            }
        }

        var count = 0;
        foreach (ref var number in numbers.AsSpan(0, span))
        {
            var occurs = number;
            number = count;
            count += occurs;
        }

        Count = count;
        return span + (2L * layer.Count * columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRanges(HeadRows layer)
    {
        least = least.WithRoomFor(layer.Stride);
        most = most.WithRoomFor(layer.Stride);
        for (var column = 0; column < layer.Stride; column += HeadRows.CellsPerVector)
        {
            var low = Vector256.Create(int.MaxValue);
            var high = Vector256<int>.Zero;
            for (var state = 0; state < layer.Count; state++)
            {
                var cells = Vector256.Create<int>(layer.Row(state)[column..]);
                low = Vector256.Min(low, cells);
                high = Vector256.Max(high, cells);
            }

            low.CopyTo(least, column);
            high.CopyTo(most, column);
        }
    }
}
