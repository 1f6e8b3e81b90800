namespace SortingBuffer;

/// <summary>Something that a record carries along, and that has no part in its equality.</summary>
internal readonly record struct Uncompared<T>(T Value)
{
    public bool Equals(Uncompared<T> other) => true;

    public override int GetHashCode() => 0;
}
