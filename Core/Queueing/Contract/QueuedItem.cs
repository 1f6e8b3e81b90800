namespace SortingBuffer;

/// <summary>An item in a queue.</summary>
/// <param name="Item">The item.</param>
/// <param name="Since">When it began to wait, which may be before the queue had room for it.</param>
/// <param name="Priority">
/// 0 or more. A key goes by the highest priority among its waiting items, which keep their order.
/// </param>
public readonly record struct QueuedItem<T>(T Item, TimeSpan Since, int Priority);
