namespace SortingBuffer.Streaming;

/// <summary>Scratch: where released items go.</summary>
internal abstract class Outlet<T, TKey>
{
    /// <summary>Whether items have been released that are not yet handed on.</summary>
    public virtual bool HoldsItems => false;

    public abstract void Add(T item);

    /// <summary>The items from now on have another key.</summary>
    public virtual void SwitchTo(TKey key) { }

    public virtual void Flush() { }
}

/// <summary>An outlet that gathers what an operator is to yield.</summary>
internal abstract class Outlet<T, TKey, TOut> : Outlet<T, TKey>
{
    public List<TOut> Ready { get; protected init; } = [];

    public abstract int ItemsIn(TOut result);
}

internal sealed class ItemOutlet<T, TKey> : Outlet<T, TKey, T>
{
    public override void Add(T item) => Ready.Add(item);

    public override int ItemsIn(T result) => 1;
}

internal sealed class RunOutlet<T, TKey>(int? maxLength) : Outlet<T, TKey, KeyRun<T, TKey>>
{
    private readonly List<T> open = [];
    private TKey current = default!;

    public override bool HoldsItems => open.Count > 0;

    public override int ItemsIn(KeyRun<T, TKey> result) => result.Items.Length;

    public override void Add(T item)
    {
        open.Add(item);
        if (open.Count == maxLength)
        {
            Flush();
        }
    }

    public override void SwitchTo(TKey key)
    {
        Flush();
        current = key;
    }

    public override void Flush()
    {
        if (open.Count > 0)
        {
            Ready.Add(new(current, open.ToArray().Freeze()));
            open.Clear();
        }
    }
}
