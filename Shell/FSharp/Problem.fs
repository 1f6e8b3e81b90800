namespace SortingBuffer.FSharp

open SortingBuffer

/// Items, their keys, a buffer and its rules. It is immutable. Build one with the module Problem.
[<NoEquality; NoComparison>]
type Problem<'T, 'Key> =
    internal
        { Arrivals: 'T list
          KeyOf: 'T -> 'Key
          BufferSize: int
          ServerCount: int
          Rules: KeyRules<'T, 'Key> }

    /// The sizes and the rules.
    override this.ToString() = $"{this.Arrivals.Length} items, buffer size {this.BufferSize}, {this.Rules}"

/// Poses a problem, and adds rules in your own items and keys. A rule that is set again replaces the earlier one.
/// The values are checked, and the functions called, when the problem is solved or stepped through.
[<RequireQualifiedAccess>]
module Problem =

    /// Items in order of arrival before a buffer of so many slots, with one server and no rules. Each run costs 1.
    /// The items are read at once. Keys are compared by structure.
    let create<'T, 'Key when 'Key: equality> (bufferSize: int) (key: 'T -> 'Key) (items: seq<'T>) : Problem<'T, 'Key> =
        { Arrivals = List.ofSeq items
          KeyOf = key
          BufferSize = bufferSize
          ServerCount = 1
          Rules = KeyRules() }

    let private withRules rules (problem: Problem<'T, 'Key>) = { problem with Rules = rules }

    /// No item leaves more than so many positions late.
    let maxDelay (positions: int) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithMaxDelay positions)

    /// Each item has a maximum delay of its own. Where the function gives None, maxDelay holds.
    let itemDelay (positions: 'T -> int option) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithItemDelay(positions >> Option.toNullable))

    /// Whether an item may pass an earlier one of its key. That can help with itemDelay, and in lanes.
    let passSameKey (mayPass: bool) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithPassSameColor mayPass)

    /// No run is longer than this. Another key has to come between.
    let runLimit (items: int) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithRunLimit items)

    /// Each further batch of so many items in a run pays for its key's set-up again.
    let batchSize (items: int) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithBatchSize items)

    /// So many of the first items keep their positions.
    let frozen (items: int) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithFrozen items)

    /// Every server begins with this key, which no item needs to have.
    let startKey (key: 'Key) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithStartKey key)

    /// In place of startKey, a key for each server.
    let startKeys (keys: seq<'Key>) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithStartKeys keys)

    /// What any change to a key costs, and its set-up: at least 0. Not together with changeCost.
    let keyCost (cost: 'Key -> decimal) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithKeyCost cost)

    /// What the change from the first key to the second costs: at least 0. From a key to itself, it is the set-up.
    let changeCost (cost: 'Key -> 'Key -> decimal) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithChangeCost cost)

    /// The second key must not follow the first where the function gives true. It is asked only of different keys.
    let forbid (isForbidden: 'Key -> 'Key -> bool) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithForbiddenChanges isForbidden)

    /// The buffer is so many conveyors of so many items each. The buffer size must be the product.
    let lanes (count: int) (depth: int) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithLanes(count, depth))

    /// An item's lane, from 0, if it is settled already, as for those that are in the buffer now.
    let itemLane (lane: 'T -> int option) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> =
        problem |> withRules (problem.Rules.WithItemLane(lane >> Option.toNullable))

    /// So many servers share the buffer, each with a key of its own. The cost is the sum of theirs.
    let servers (count: int) (problem: Problem<'T, 'Key>) : Problem<'T, 'Key> = { problem with ServerCount = count }

    /// The problem as Core's numbers, with the items and keys that they stand for.
    let internal numbered (problem: Problem<'T, 'Key>) : Result<KeyedInstance<'T, 'Key>, SortError<'Key>> =
        let rules _ = problem.Rules

        KeyedInstance.Create(problem.Arrivals, problem.KeyOf, problem.BufferSize, rules, Keys.comparer ())
        |> Outcomes.toResult Outcomes.noKey
