/// States, as an F# programmer steps through them.
module FSharpTests.StateSamples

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
