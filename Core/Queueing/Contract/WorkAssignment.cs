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

    /// <summary>Whether the worker had another key, or none.</summary>
    public bool IsChange { get; }

    /// <summary>The worker, the key and the number of items.</summary>
    public override string ToString() =>
        $"worker {Worker} {(IsChange ? "changes to" : "keeps")} {Key} for {Items.Length}";
}
