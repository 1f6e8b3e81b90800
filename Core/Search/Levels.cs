using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SortingBuffer.Search;

/// <summary>
/// Scratch for <see cref="Dominance"/>: numbers the distinct values in each column of a layer, in rising order and
/// column after column. A state stands on one level of each column, and has reached all the levels below it.
/// </summary>
internal sealed class Levels
{
    private int[] least = [];
    private int[] most = [];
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
            count += Unsafe.BitCast<bool, byte>(row[column] > least[column]);
        }

        return count;
    }

    /// <summary>Numbers the levels of a layer's first so many columns, and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Number(Layer layer, int columns)
    {
        (least, most, offsets) = (
            least.WithRoomFor(layer.Stride),
            most.WithRoomFor(layer.Stride),
            offsets.WithRoomFor(columns)
        );
        for (var column = 0; column < layer.Stride; column += Layer.Lanes)
        {
            var (low, high) = (Vector256.Create(int.MaxValue), Vector256<int>.Zero);
            for (var state = 0; state < layer.Count; state++)
            {
                var cells = Vector256.Create<int>(layer.Row(state)[column..]);
                (low, high) = (Vector256.Min(low, cells), Vector256.Max(high, cells));
            }

            low.CopyTo(least, column);
            high.CopyTo(most, column);
        }

        var span = 0;
        for (var column = 0; column < columns; column++)
        {
            offsets[column] = span - least[column];
            span += most[column] - least[column] + 1;
        }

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
            (number, count) = (count, count + number);
        }

        Count = count;
        return span + (2L * layer.Count * columns);
    }
}
