/// States, as an F# programmer steps through them.
module FSharpTests.Released.StateSamples

open System.Collections.Generic
open Xunit
open SortingBuffer

let optimum instance =
    let memo = Dictionary<BufferState, decimal option>()

    let rec best (state: BufferState) =
        if not (memo.ContainsKey state) then
            let onward = state.Choices |> Seq.choose (fun color -> best (state.Serve(color).OrThrow()))
            memo[state] <- if state.IsFinished then Some state.WeightedCost else onward |> Seq.sort |> Seq.tryHead

        memo[state]

    best (BufferState.Start instance)

[<Fact>]
let ``a memoized search agrees with the solver`` () =
    let instance = Instance.Create("RBGYRBGYRB", 4).OrThrow().WithRules(Rules.None.WithMaxDelay 3).OrThrow()
    Assert.Equal(Some 6m, optimum instance)

[<Fact>]
let ``a policy is a function`` () =
    let start = BufferState.Start(Instance.Create("ABACABA", 3).OrThrow())
    let schedule = start.Follow(fun state -> state.Choices |> Seq.maxBy state.CountOf).OrThrow()
    Assert.Equal(4, schedule.Cost)

[<Fact>]
let ``lanes are stepped through`` () =
    let empty = LaneState.Start(Instance.Create("AB", 2).OrThrow().WithLanes(2, 1).OrThrow()).OrThrow()
    let finished = empty.Store(0).OrThrow().Store(1).OrThrow().Take(1).OrThrow().Take(0).OrThrow()
    Assert.Equal<int list>([ 1; 0 ], List.ofSeq (finished.ToSchedule().OrThrow().Order))
    Assert.True(empty.Store(0).OrThrow() = empty.Store(0).OrThrow())

[<Fact>]
let ``items go through lanes`` () =
    let cars = [ "red", Some 1; "blue", Some 0; "red", Some 1 ]

    let result =
        Reorder.ByRules(cars, fst, 4, fun rules -> rules.WithLanes(2, 2).WithItemLane(snd >> Option.toNullable))
            .OrThrow()

    Assert.Equal(2, result.Cost)
    Assert.Equal<int list>([ for _, lane in result.Items -> lane.Value ], List.ofSeq result.Lanes)
