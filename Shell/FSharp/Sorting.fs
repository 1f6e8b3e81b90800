namespace SortingBuffer.FSharp

open SortingBuffer

// A new field would break compiled callers. Whatever a plan is to tell later is a property that reads Solution.

/// Items in their new order, with what that costs and how far from the best it can be.
[<RequireQualifiedAccess; NoComparison>]
type Plan<'T> =
    {
        /// The items in output order.
        Items: 'T list
        /// What was minimized: what the rules charge, which without costs is the number of runs.
        Cost: decimal
        /// No order that keeps the rules costs less.
        LowerBound: decimal
        /// (Cost - LowerBound) / LowerBound. It is 0 for an optimal plan, and else None if the bound is 0.
        Gap: float option
        /// Whether the cost is proved to be the least possible.
        IsOptimal: bool
        /// Whether the bound, and so IsOptimal, holds only while the items of each key keep their order.
        /// Problem.passSameKey lifts that.
        AssumesColorOrder: bool
        /// The input position, from 0, of each of the Items.
        Positions: int list
        /// The server, from 0, of each of the Items.
        Servers: int list
        /// With lanes, the one from 0 that each of the Items goes through. Else empty.
        Lanes: int list
        /// The result as Core gave it, with its certificates. Its own Cost, LowerBound and Gap count runs.
        Solution: Solution
    }

/// Reorders a whole list so that its key changes as seldom, or as cheaply, as possible.
[<RequireQualifiedAccess>]
module Sorting =

    let private planOf (keyed: KeyedInstance<'T, 'Key>) (solution: Solution) : Plan<'T> =
        let schedule = solution.Schedule
        let positions = List.ofSeq schedule.Order

        { Items = positions |> List.map (fun position -> keyed.Items[position])
          Cost = solution.Weighted.Cost
          LowerBound = solution.Weighted.LowerBound
          Gap = Option.ofNullable solution.Weighted.Gap
          IsOptimal = solution.Weighted.IsOptimal
          AssumesColorOrder = keyed.Instance.AssumesColorOrder
          Positions = positions
          Servers = List.init schedule.Order.Length schedule.ServerAt
          Lanes = List.ofSeq schedule.Lanes
          Solution = solution }

    let private keyAtFault (keyed: KeyedInstance<'T, 'Key>) (cause: SortingError) : 'Key option =
        match cause with
        | :? SortingError.Impossible as proof when proof.Color.HasValue -> Some keyed.Keys[proof.Color.Value]
        | _ -> None

    /// The best plan within the budget: the last of those that `improve` gives.
    let solve (config: SearchConfig) (problem: Problem<'T, 'Key>) : Result<Plan<'T>, SortError<'Key>> =
        Problem.numbered problem
        |> Result.bind (fun keyed ->
            Solver.Solve(keyed.Instance, config.Options.WithServers problem.ServerCount, config.Token)
            |> Outcomes.toResult (keyAtFault keyed)
            |> Result.map (planOf keyed))

    /// A lazy sequence of at least one plan, each with a lower cost, a higher bound or a new certificate.
    /// It ends with a proof, the budget or the memory limit, or on cancellation, which throws nothing.
    let improve (config: SearchConfig) (problem: Problem<'T, 'Key>) : Result<seq<Plan<'T>>, SortError<'Key>> =
        Problem.numbered problem
        |> Result.bind (fun keyed ->
            Solver.Improve(keyed.Instance, config.Options.WithServers problem.ServerCount, config.Token)
            |> Outcomes.toResult (keyAtFault keyed)
            |> Result.map (Seq.map (planOf keyed)))

    /// Passes items through a buffer of so many slots so that the key changes as seldom as possible. Items of one key
    /// keep their order. For rules or settings, use Problem.create and `solve`.
    let reorder (bufferSize: int) (key: 'T -> 'Key) (items: seq<'T>) : Result<Plan<'T>, SortError<'Key>> =
        items |> Problem.create bufferSize key |> solve SearchConfig.defaults
