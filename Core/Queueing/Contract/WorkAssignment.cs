namespace SortingBuffer;

/// <summary>Items of one key, handed to one worker.</summary>
public sealed record WorkAssignment<T, TKey>
{
    private readonly ValueArray<QueuedItem<T>> items;

    /// <summary>An assignment, as a dispatcher makes it.</summary>
    public WorkAssignment(int worker, TKey key, ImmutableArray<QueuedItem<T>> items, bool isChange)
    {
        this.items = items;
        Worker = worker;
        Key = key;
        IsChange = isChange;
    }

    /// <summary>The worker, counted from 0.</summary>
    public int Worker { get; }

    /// <summary>The key.</summary>
    public TKey Key { get; }

    /// <summary>The items, oldest first.</summary>
    public ImmutableArray<QueuedItem<T>> Items => items.Items;

    /// <summary>Whether the worker does not have the key, and so has to load it.</summary>
    public bool IsChange { get; }

    /// <summary>Whether the worker has to give up <see cref="KeyToUnload"/> first, to make room.</summary>
    public bool MustUnload { get; init; }

    /// <summary>The key to give up if <see cref="MustUnload"/>, and else the default. Null can be a key too.</summary>
    public TKey? KeyToUnload { get; init; }

    /// <summary>Compares what the constructor takes, so the key to unload does not count.</summary>
    public bool Equals(WorkAssignment<T, TKey>? other) => other is not null && Compared.Equals(other.Compared);

    /// <inheritdoc/>
    public override int GetHashCode() => Compared.GetHashCode();

    private (int, TKey, ValueArray<QueuedItem<T>>, bool) Compared => (Worker, Key, items, IsChange);

    /// <summary>The worker, the key and the number of items.</summary>
    public override string ToString() =>
        $"worker {Worker} {(IsChange ? "changes to" : "keeps")} {Key} for {Items.Length}";
}
