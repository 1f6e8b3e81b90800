/// Stepping through a buffer by keys.
module FSharpTests.SortStateTests

open Xunit
open SortingBuffer.FSharp
open FSharpTests.PackageSamples

let problem = "ABACABA" |> Problem.create 3 id

let start = SortState.start problem |> ok

[<Fact>]
let ``a state shows items and keys`` () =
    Assert.Equal(([ 'A'; 'B'; 'A' ], [ 'A'; 'B' ], None), (start.Waiting, start.Choices, start.LastKey))
    let one = start |> SortState.serve 'A' |> ok
    Assert.Equal(([ 'B'; 'A'; 'C' ], 1, 1m, Some 'A'), (one.Waiting, one.Position, one.Cost, one.LastKey))
    Assert.Equal(3, (start |> SortState.serveRun 'A' |> ok).Position)

[<Fact>]
let ``states are equal by value, but not across keys`` () =
    Assert.True(SortState.serve 'A' start = SortState.serve 'A' start)
    Assert.False(SortState.serve 'A' start = SortState.serve 'B' start)
    Assert.False(Ok start = SortState.start (Problem.create 3 id "XYXZXYX"))

[<Theory>]
[<InlineData('C')>]
[<InlineData('S')>]
[<InlineData('?')>]
let ``a later key, the start key and an unknown key are not waiting`` (key: char) =
    let state = problem |> Problem.startKey 'S' |> SortState.start |> ok
    Assert.Equal(0, state.CountOf key)

    for error in
        [ errorOf (SortState.serve key state)
          errorOf (SortState.follow (fun _ -> key) state) ] do
        Assert.Equal(Some key, SortError.(|NotWaiting|_|) error)
        Assert.Equal($"At output position 0 no item of the key '{key}' is waiting.", error.Message)

[<Fact>]
let ``a step may break a rule`` () =
    let error =
        problem |> Problem.frozen 1 |> SortState.start |> Result.bind (SortState.serve 'B') |> errorOf

    Assert.Equal(Some(RuleKind.Frozen, 1), SortError.(|BrokenRule|_|) error)
    Assert.Equal(None, SortError.(|NotWaiting|_|) error)

[<Fact>]
let ``there is an order only at the end`` () =
    Assert.Equal(Some 0, SortError.(|Unfinished|_|) (errorOf (SortState.toOrdering start)))
    let last = "ABCA" |> Seq.fold (fun state key -> SortState.serveRun key state |> ok) start
    let ordering = SortState.toOrdering last |> ok

    Assert.Equal(
        (List.ofSeq "AAABBCA", [ 0; 2; 4; 1; 5; 3; 6 ], 4m),
        (ordering.Items, ordering.Positions, ordering.Cost)
    )

[<Fact>]
let ``lanes and several servers are refused`` () =
    let refused rule =
        problem |> rule |> SortState.start |> errorOf |> SortError.(|InvalidArgument|_|)

    Assert.Equal(Some "Lanes", refused (Problem.lanes 3 1))
    Assert.Equal(Some "Servers", refused (Problem.servers 2))
