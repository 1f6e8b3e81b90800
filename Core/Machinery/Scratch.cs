using System.Runtime.InteropServices;

namespace SortingBuffer;

/// <summary>Arrays that a fold owns while it runs.</summary>
internal static class Scratch
{
    /// <summary>Publishes a scratch array without a copy. The caller must never write to it again.</summary>
    public static ImmutableArray<T> Freeze<T>(this T[] array) => ImmutableCollectionsMarshal.AsImmutableArray(array);

    /// <summary>
    /// The array if it is long enough, else a new one with room to spare. The contents are not carried over.
    /// </summary>
    public static T[] WithRoomFor<T>(this T[] array, int length) =>
        array.Length >= length
            ? array
            : GC.AllocateUninitializedArray<T>((int)Math.Min(length * 1.25, Array.MaxLength));
}
