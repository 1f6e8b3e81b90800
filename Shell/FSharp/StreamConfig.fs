namespace SortingBuffer.FSharp

open System
open System.Threading
open System.Threading.Tasks
open SortingBuffer

/// What a policy of your own sees when a stream needs its next key. Make one to test a policy without a stream.
[<Sealed>]
type Offer<'Key>(waiting: WaitingKey<'Key> list, loaded: 'Key option, arrived: int64) =

    /// The keys to pick from, the one with the oldest item first. A stream offers at least one.
    member _.Waiting: WaitingKey<'Key> list = waiting

    /// The key of the last run, or else the start key, if there is one. None of it waits.
    member _.Loaded: 'Key option = loaded

    /// How many items have been read, which is the position of the next.
    member _.Arrived: int64 = arrived

/// How to reorder a stream. Build one with the module StreamConfig.
[<NoEquality; NoComparison>]
type StreamConfig<'T, 'Key> =
    internal
        { StreamOptions: StreamOptions
          StreamRules: KeyRules<'T, 'Key>
          Setup: StreamSetup<'T, 'Key> -> StreamSetup<'T, 'Key>
          StreamToken: CancellationToken }

    /// The settings that are not functions.
    override this.ToString() = $"{this.StreamOptions}, {this.StreamRules}"

/// Begin with `defaults`, and pipe it through the settings. A stream refuses those that it cannot honor.
[<RequireQualifiedAccess>]
module StreamConfig =

    /// The policy BoundedWaste, no look-ahead and no limits.
    [<GeneralizableValue>]
    let defaults<'T, 'Key> : StreamConfig<'T, 'Key> =
        { StreamOptions = StreamOptions.Default
          StreamRules = KeyRules()
          Setup = id
          StreamToken = CancellationToken.None }

    let private withOptions options (config: StreamConfig<'T, 'Key>) = { config with StreamOptions = options }

    let private withRules rules (config: StreamConfig<'T, 'Key>) = { config with StreamRules = rules }

    let private withSetup (step: StreamSetup<'T, 'Key> -> StreamSetup<'T, 'Key>) (config: StreamConfig<'T, 'Key>) =
        { config with
            Setup = config.Setup >> step }

    /// A built-in policy. Not together with ownPolicy or lookAhead.
    let policy (policy: OnlinePolicy) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withOptions (config.StreamOptions.WithPolicy policy)

    /// The seed of OnlinePolicy.Random.
    let seed (seed: int) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withOptions (config.StreamOptions.WithSeed seed)

    /// A function picks each next key from those that wait; maxOvertakes overrules it. If it throws or gives another
    /// key, the reading ends, what is held comes out, and the exception follows.
    let ownPolicy (choose: Offer<'Key> -> 'Key) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        let ask (choice: StreamChoice<'Key>) =
            let loaded = if choice.HasLoadedKey then Some choice.LoadedKey else None
            choose (Offer(List.ofSeq choice.Waiting, loaded, choice.Arrived))

        config |> withSetup (fun setup -> setup.WithPolicy ask)

    /// Reads so many items beyond the buffer, and plans for them with the search. They delay the output by as many.
    let lookAhead (items: int) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withOptions (config.StreamOptions.WithLookAhead items)

    /// The most later items that may leave before any one item.
    let maxOvertakes (items: int) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withOptions (config.StreamOptions.WithMaxOvertakes items)

    /// A longer run comes out in pieces. Without it, a run is held until its key changes. For runsWith only.
    let maxRunLength (items: int) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withOptions (config.StreamOptions.WithMaxRunLength items)

    /// Releases all that is held when the source has kept quiet for a period. For AsyncStreams only.
    /// The clock is TimeProvider.System, or a fake one in tests.
    let quietFlush (clock: TimeProvider) (period: TimeSpan) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withOptions (config.StreamOptions.WithQuietFlush(period, clock))

    /// Releases all that is held when an item has been held for so long. For AsyncStreams only.
    /// The clock must be that of quietFlush, if both are set.
    let maxWait (clock: TimeProvider) (wait: TimeSpan) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withOptions (config.StreamOptions.WithMaxWait(wait, clock))

    /// The consumer begins with this key, which no item needs to have.
    let startKey (key: 'Key) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withRules (config.StreamRules.WithStartKey key)

    /// What any change to a key costs: at least 0. It needs lookAhead, and does not go with changeCost.
    let keyCost (cost: 'Key -> decimal) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withRules (config.StreamRules.WithKeyCost cost)

    /// What the change from the first key to the second costs: at least 0. It needs lookAhead.
    let changeCost (cost: 'Key -> 'Key -> decimal) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withRules (config.StreamRules.WithChangeCost cost)

    /// When an enumeration is over or disposed, the function gets the items that were read and never yielded, in order
    /// of arrival. The list may be empty.
    let handBack (take: 'T list -> unit) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config |> withSetup (fun setup -> setup.WithHandBack(fun items -> take (List.ofSeq items)))

    /// In place of handBack, one whose task the enumeration waits for. For AsyncStreams only.
    let asyncHandBack (take: 'T list -> Task<unit>) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        config
        |> withSetup (fun setup -> setup.WithAsyncHandBack(fun items -> take (List.ofSeq items) :> Task))

    /// The token ends the reading.
    let cancellation (token: CancellationToken) (config: StreamConfig<'T, 'Key>) : StreamConfig<'T, 'Key> =
        { config with StreamToken = token }

    /// Core's setup, with the rules.
    let internal setUp (config: StreamConfig<'T, 'Key>) =
        Func<StreamSetup<'T, 'Key>, StreamSetup<'T, 'Key>>(fun empty ->
            (config.Setup empty).WithRules(fun _ -> config.StreamRules))
