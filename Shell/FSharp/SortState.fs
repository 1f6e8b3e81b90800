namespace SortingBuffer.FSharp

open SortingBuffer

// A new field would break compiled callers. Whatever is to be told later is a property that reads Schedule.

/// An order that was made by steps of your own. Unlike a plan, it has no bound.
[<RequireQualifiedAccess; NoComparison>]
type Ordering<'T> =
    {
        /// The items in output order.
        Items: 'T list
        /// What the rules charge, which without costs is the number of runs.
        Cost: decimal
        /// The input position, from 0, of each of the Items.
        Positions: int list
        /// The order as Core replayed it. Its own Cost counts runs.
        Schedule: Schedule
    }

/// A buffer on its way through a problem. It is immutable: a step gives a new state, and this one stays usable.
[<Sealed>]
type SortState<'T, 'Key when 'Key: equality> internal (keyed: KeyedInstance<'T, 'Key>, state: BufferState) =

    /// Stands for any key that no item has. It is never waiting.
    [<Literal>]
    let NoColor = -1

    let colorOf (key: 'Key) : int =
        let comparer = Keys.comparer ()

        keyed.Keys
        |> Seq.truncate keyed.Instance.ColorCount
        |> Seq.tryFindIndex (fun known -> comparer.Equals(known, key))
        |> Option.defaultValue NoColor

    /// The items in the buffer, oldest first.
    member _.Waiting: 'T list = [ for item in state.Waiting -> keyed.Items[item] ]

    /// The keys that may be served now, the one with the oldest item first. There are none at the end, or at a dead
    /// end under rules.
    member _.Choices: 'Key list = [ for color in state.Choices -> keyed.Keys[color] ]

    /// The key of the last item served, or None before the first.
    member _.LastKey: 'Key option =
        Option.ofNullable state.LastColor |> Option.map (fun color -> keyed.Keys[color])

    /// How many items have been served.
    member _.Position: int = state.Position

    /// What the rules have charged so far, which without costs is the number of runs.
    member _.Cost: decimal = state.WeightedCost

    /// Whether every item has been served.
    member _.IsFinished: bool = state.IsFinished

    /// How many items of a key are in the buffer.
    member _.CountOf(key: 'Key) : int =
        match colorOf key with
        | NoColor -> 0
        | color -> state.CountOf color

    member internal _.ColorOf(key: 'Key) = colorOf key

    member internal _.Keyed = keyed

    member internal _.State = state

    /// The position, the cost and the input positions of the items that wait.
    override _.ToString() = string state

    /// States of one problem are equal if they have served the same items at the same cost and end in the same run,
    /// however they got there. So they can be the keys of a memo.
    override _.Equals(other) =
        match other with
        | :? SortState<'T, 'Key> as other -> state.Equals other.State && keyed.Equals other.Keyed
        | _ -> false

    /// Equal states have the same hash.
    override _.GetHashCode() = state.GetHashCode()

/// Steps through a problem under its rules. Of each key, the oldest item leaves first.
[<RequireQualifiedAccess>]
module SortState =

    let private afterStep (key: 'Key) (state: SortState<'T, 'Key>) outcome =
        outcome
        |> Outcomes.toResult (fun _ -> Some key)
        |> Result.map (fun next -> SortState(state.Keyed, next))

    let private orderingOf (state: SortState<'T, 'Key>) (schedule: Schedule) : Ordering<'T> =
        { Items = [ for position in schedule.Order -> state.Keyed.Items[position] ]
          Cost = schedule.WeightedCost
          Positions = List.ofSeq schedule.Order
          Schedule = schedule }

    /// The buffer when it has first been filled. It is an error if the problem has lanes or several servers.
    let start (problem: Problem<'T, 'Key>) : Result<SortState<'T, 'Key>, SortError<'Key>> =
        let filled (keyed: KeyedInstance<'T, 'Key>) =
            try
                Ok(SortState(keyed, BufferState.Start keyed.Instance))
            with :? SortingException as refusal ->
                Error(SortError(refusal.Error, None))

        if problem.ServerCount = 1 then
            Problem.numbered problem |> Result.bind filled
        else
            let reason = $"A state is for one server, not {problem.ServerCount}."
            Error(SortError(SortingError.InvalidArgument("Servers", reason), None))

    /// The state after one item of a key has left and the next item has entered. It is an error if none is waiting, or
    /// if that breaks a rule or makes another item late.
    let serve (key: 'Key) (state: SortState<'T, 'Key>) : Result<SortState<'T, 'Key>, SortError<'Key>> =
        state.State.Serve(state.ColorOf key) |> afterStep key state

    /// The state after a key is served for as long as it waits and the rules allow, and at least once.
    let serveRun (key: 'Key) (state: SortState<'T, 'Key>) : Result<SortState<'T, 'Key>, SortError<'Key>> =
        state.State.ServeRun(state.ColorOf key) |> afterStep key state

    /// The order in which the items have left. It is an error until the state is finished.
    let toOrdering (state: SortState<'T, 'Key>) : Result<Ordering<'T>, SortError<'Key>> =
        state.State.ToSchedule() |> Outcomes.toResult Outcomes.noKey |> Result.map (orderingOf state)

    /// The order that a policy makes from here. It is asked for the key of each run. It is an error if it names a key
    /// that is not among the Choices, or if there are none before the end.
    let follow
        (policy: SortState<'T, 'Key> -> 'Key)
        (state: SortState<'T, 'Key>)
        : Result<Ordering<'T>, SortError<'Key>> =
        // A key that no item has cannot be found again from its color.
        let lastChosen = ref None

        let choose (now: BufferState) =
            let key = policy (SortState(state.Keyed, now))
            lastChosen.Value <- Some key
            state.ColorOf key

        state.State.Follow choose
        |> Outcomes.toResult (fun _ -> lastChosen.Value)
        |> Result.map (orderingOf state)
