// The types of Core and Queue that suit F# as they are. With these, a user opens only one namespace.
namespace SortingBuffer.FSharp

/// A way to find an order. Later releases may add more.
type Algorithm = SortingBuffer.Algorithm

/// A rule that a step can break, or that can leave no order. Later releases may add more.
type RuleKind = SortingBuffer.RuleKind

/// A built-in policy of a stream. Later releases may add more.
type OnlinePolicy = SortingBuffer.OnlinePolicy

/// How a pool hands out work. Later releases may add more.
type QueuePolicy = SortingBuffer.QueuePolicy

/// A key that has items in a stream's buffer: how many, and the positions of the oldest and the newest.
type WaitingKey<'Key> = SortingBuffer.WaitingKey<'Key>

/// Running workers behind a bounded queue. Bind it with `use` in a task, which ends them and unloads their keys.
type Pool<'Request, 'Answer> = SortingBuffer.KeyedPool<'Request, 'Answer>
