/// Problems, plans and errors. Only the package's namespace is open.
module FSharpTests.SortingTests

open System.Threading
open Xunit
open SortingBuffer.FSharp
open FSharpTests.PackageSamples

type Material = { Shader: string; Textures: int[] }

type Tool =
    | Idle
    | Drill of diameter: int

let solve problem = Sorting.solve SearchConfig.defaults problem

let letters bufferSize (text: string) = Problem.create bufferSize id text

let order problem = System.String(Array.ofList (ok (solve problem)).Items)

/// The runs of a list, a stream and a state, each with three slots.
let runCounts keys =
    let followed =
        keys |> Problem.create 3 id |> SortState.start |> Result.bind (SortState.follow _.Choices.Head)

    int (ok (Sorting.reorder 3 id keys)).Cost, Seq.length (Streams.runs 3 id keys), int (ok followed).Cost

[<Fact>]
let ``any value with equality is a key`` () =
    let twice make a b = runCounts [ make a; make b; make a; make b ]
    Assert.Equal((2, 2, 2), twice id None (Some 1))
    Assert.Equal((2, 2, 2), twice Some None (Some 1))
    Assert.Equal((2, 2, 2), twice id null "a")
    Assert.Equal((2, 2, 2), twice id Idle (Drill 6))
    Assert.Equal((2, 2, 2), twice id nan 1.0)
    Assert.Equal((2, 2, 2), twice (fun x -> "a", x) nan 1.0)
    Assert.Equal((2, 2, 2), twice Array.singleton 1 2)
    Assert.Equal((2, 2, 2), twice (fun n -> { Shader = "a"; Textures = [| n |] }) 1 2)
    Assert.Equal((1, 1, 1), runCounts [ (); () ])

[<Fact>]
let ``no items are an empty plan`` () =
    let plan = letters 2 "" |> solve |> ok
    Assert.Equal(([], [], 0m, Some 0.0, true), (plan.Items, plan.Servers, plan.Cost, plan.Gap, plan.IsOptimal))

[<Fact>]
let ``a plan speaks of the cost that was minimized`` () =
    let plan = letters 2 "ABABAB" |> Problem.keyCost (fun _ -> 2.5m) |> Problem.frozen 6 |> solve |> ok
    Assert.Equal((15m, 15m, Some 0.0, true), (plan.Cost, plan.LowerBound, plan.Gap, plan.IsOptimal))
    Assert.Equal((6, false), (plan.Solution.Cost, plan.Solution.IsOptimal))

[<Fact>]
let ``plans and errors are equal by value`` () =
    Assert.True(Sorting.reorder 2 id "ABAB" = Sorting.reorder 2 id "ABAB")
    Assert.True(Sorting.reorder 0 id "AB" = Sorting.reorder 0 id "AB")
    Assert.False(Sorting.reorder 0 id "AB" = Sorting.reorder -1 id "AB")

[<Fact>]
let ``each rule reaches the solver`` () =
    Assert.Equal("BBAA", letters 4 "ABAB" |> Problem.startKey 'B' |> order)
    Assert.Equal("ABAB", letters 4 "ABAB" |> Problem.maxDelay 0 |> order)
    Assert.Equal("ABAB", letters 4 "ABAB" |> Problem.itemDelay (fun _ -> Some 0) |> order)
    Assert.Equal("ABBA", letters 4 "ABAB" |> Problem.frozen 2 |> order)
    Assert.Equal("ABA", letters 3 "AAB" |> Problem.runLimit 1 |> order)
    Assert.Equal("BA", letters 2 "AB" |> Problem.forbid (fun before after -> (before, after) = ('A', 'B')) |> order)
    Assert.Equal(Ok 3m, letters 2 "AAAAA" |> Problem.batchSize 2 |> solve |> Result.map _.Cost)

[<Fact>]
let ``None is a start key`` () =
    let plan = [ Some 1; None ] |> Problem.create 2 id |> Problem.startKey None |> solve |> ok
    Assert.Equal(([ None; Some 1 ], [ 1; 0 ], 1m), (plan.Items, plan.Positions, plan.Cost))

[<Fact>]
let ``a claim says when it assumes the order within a key`` () =
    let inLanes = letters 4 "ABAB" |> Problem.lanes 2 2
    let assumes problem = (ok (solve problem)).AssumesColorOrder
    Assert.False(assumes (letters 4 "ABAB"))
    Assert.True(assumes inLanes)
    Assert.False(assumes (inLanes |> Problem.passSameKey true))

[<Fact>]
let ``each server has its start key`` () =
    let plan = letters 1 "ABAB" |> Problem.servers 2 |> Problem.startKeys "BA" |> solve |> ok
    Assert.Equal(([ 1; 0; 1; 0 ], 0m), (plan.Servers, plan.Cost))
    Assert.Equal<int list>([ 0; 0 ], (letters 1 "AB" |> solve |> ok).Servers)

[<Fact>]
let ``improving ends with the plan of solve, each time it is read`` () =
    let problem = [ for i in 1..200 -> i * i % 11 ] |> Problem.create 5 id
    let plans = problem |> Sorting.improve SearchConfig.defaults |> ok
    Assert.True(Seq.length plans > 1)
    Assert.Equal(ok (solve problem), Seq.last plans)

[<Fact>]
let ``each setting reaches the solver`` () =
    let problem = [ for i in 1..200 -> i * i % 11 ] |> Problem.create 5 id
    let solveWith setting = Sorting.solve (setting SearchConfig.defaults) problem
    let best = ok (solve problem)

    let random seed =
        solveWith (SearchConfig.algorithm Algorithm.Random >> SearchConfig.seed seed) |> ok

    Assert.NotEqual<int list>((random 1).Positions, (random 2).Positions)
    Assert.False((ok (solveWith (SearchConfig.cancellation (CancellationToken true)))).IsOptimal)

    let refused setting =
        match errorOf (solveWith setting) with
        | SortError.InvalidArgument name -> name
        | other -> other.Message

    Assert.Equal("Effort", refused (SearchConfig.effort -1))
    Assert.Equal("Threads", refused (SearchConfig.threads -1))
    Assert.Equal("MemoryLimitMegabytes", refused (SearchConfig.memoryLimit 0))
    Assert.Equal(best.Cost, (ok (solveWith (SearchConfig.effort 0 >> SearchConfig.warmStart best.Positions))).Cost)

[<Fact>]
let ``an impossible problem names its key, even None`` () =
    let error =
        [ None; None; None; None; Some 1 ] |> Problem.create 5 id |> Problem.runLimit 1 |> solve |> errorOf

    Assert.EndsWith("Color 0 is None.", error.Message)

    match error with
    | SortError.Impossible conflict -> Assert.Equal(([ RuleKind.RunLimit ], Some None), (conflict.Rules, conflict.Key))
    | other -> Assert.Fail other.Message

[<Fact>]
let ``errors match their own pattern`` () =
    let kind result =
        match errorOf result with
        | SortError.TooLarge -> "too large"
        | SortError.Cancelled -> "cancelled"
        | SortError.NoScheduleFound -> "none found"
        | SortError.InvalidArgument name -> name
        | other -> other.Message

    let by algorithm = SearchConfig.defaults |> SearchConfig.algorithm algorithm
    let cancelled = by Algorithm.Textbook |> SearchConfig.cancellation (CancellationToken true)
    let small = by Algorithm.Textbook |> SearchConfig.memoryLimit 1
    let wide = [ for i in 1..400 -> i % 40 ] |> Problem.create 30 id
    let deadEnd = letters 3 "ABC" |> Problem.forbid (fun before _ -> before = 'A')
    Assert.Equal("cancelled", wide |> Sorting.solve cancelled |> kind)
    Assert.Equal("too large", wide |> Sorting.solve small |> kind)
    Assert.Equal("none found", deadEnd |> Sorting.solve (by Algorithm.Fifo) |> kind)
    Assert.Equal("Servers", letters 2 "AB" |> Problem.servers 0 |> solve |> kind)
    Assert.Equal("StartColors", letters 2 "AB" |> Problem.startKeys "AB" |> solve |> kind)
