/// The library as an F# programmer meets it. Nothing here opens LanguageExt.
module FSharpTests.Released.PipelineTests

open System.Linq
open Xunit
open SortingBuffer
open SortingBuffer.Constructions
open SortingBuffer.OrTools
open FSharpTests.Released.Samples

type Material = { Shader: string; Textures: int list }

type Tool =
    | Idle
    | Drill of diameter: int

let runLengths (keys: 'Key list) =
    let batch = Reorder.By(keys, id, 3).OrThrow()
    let stream = keys.RunsBy(id, 3) |> Seq.map _.Items.Length |> List.ofSeq
    let planned = keys.RunsBy(id, 3, StreamOptions.Default.WithLookAhead 4) |> Seq.length
    batch.Cost, stream, planned

[<Fact>]
let ``None, null, unit, records and unions are keys`` () =
    let twice a b = runLengths [ a (); b (); a (); b () ]
    let expected = 2, [ 2; 2 ], 2
    Assert.Equal(expected, twice (fun () -> None) (fun () -> Some 1))
    Assert.Equal(expected, twice (fun () -> null) (fun () -> "a"))
    Assert.Equal(expected, twice (fun () -> Idle) (fun () -> Drill 6))
    let textured texture () = { Shader = "a"; Textures = [ texture ] }
    Assert.Equal(expected, twice (textured 1) (textured 2))
    Assert.Equal((1, [ 2 ], 1), runLengths [ (); () ])

[<Fact>]
let ``structural equality can be the comparer`` () =
    let result = Reorder.By([ [| 1 |]; [| 2 |]; [| 1 |] ], id, 2, comparer = HashIdentity.Structural).OrThrow()
    Assert.Equal(2, result.Cost)

[<Fact>]
let ``a callback may return None or unit`` () =
    let seen = ref 0
    Assert.Equal(None, Outcome.Switch(Instance.Create("AB", 0), Some, fun _ -> None))
    Outcome.Switch(Instance.Create("AB", 1), (fun instance -> seen.Value <- instance.ItemCount), ignore)
    Assert.Equal(2, seen.Value)

[<Fact>]
let ``a sequence of improving results is a value and not an error`` () =
    let gaps =
        Instance.Create([ for i in 1..200 -> i * i % 11 ], 5)
        |> toResult
        |> Result.bind (fun instance ->
            Solver.Improve(instance, SolveOptions.Default.WithThreads(1).WithEffort 20) |> toResult)
        |> Result.map (Seq.map _.Gap >> List.ofSeq)
        |> Result.defaultValue []

    Assert.True(gaps.Length > 1)
    Assert.Equal<float list>(List.sortDescending gaps, gaps)
    Assert.Equal(0.0, List.last gaps)

[<Fact>]
let ``lists go in wherever sequences do`` () =
    let instance = Instance.Create([ 'a'; 'b'; 'a' ], 2).OrThrow()
    Assert.Equal(Ok 2, Schedule.Replay(instance, [ 1; 0; 2 ]) |> toResult |> Result.map _.Cost)
    let warm = SolveOptions(Effort = 0).WithWarmStart [ 1; 0; 2 ]
    Assert.Equal(Ok 2, Solver.Solve(instance, warm) |> toResult |> Result.map _.Cost)
    Assert.Equal<int list>([ 3; 2 ], [ for point in Solver.Sweep(instance, [ 1; 2 ]).OrThrow() -> point.Solution.Cost ])
    let reduction = ThreePartition.Create([ 1; 1; 1 ]).OrThrow()
    Assert.Equal(Ok reduction.TargetCost, reduction.ScheduleFor [ [ 0; 1; 2 ] ] |> toResult |> Result.map _.Cost)

[<Fact>]
let ``the online buffer folds`` () =
    let released, last =
        [ Some 1; None; Some 1; None ]
        |> List.mapFold
            (fun (buffer: OnlineBuffer<int option, int option>) item ->
                let step = buffer.Push item
                List.ofSeq step.Released, step.Buffer)
            (OnlineBuffer.Create((fun (item: int option) -> item), 3).OrThrow())

    let flushed = List.ofSeq (last.Flush().Released)
    Assert.Equal<int option list>([ Some 1; Some 1; None; None ], List.concat released @ flushed)

[<Fact>]
let ``an asynchronous source is batched in a task`` () =
    task {
        let! runs = [ "a"; "b"; "a" ].ToAsyncEnumerable().RunsBy(id, 3).ToListAsync()
        Assert.Equal<string list>([ "a"; "b" ], [ for run in runs -> run.Key ])
    }

[<Fact>]
let ``the LP package gives results too`` () =
    let instance = Instance.Create("ABABAB", 6).OrThrow()
    Assert.Equal(Ok 2, IntervalLp.Bound instance |> toResult |> Result.map _.LowerBound)
    Assert.Equal(Ok 3, IntervalLp.Round(instance, epsilon = 0.05) |> toResult |> Result.map _.LpBufferSize)
    Assert.True(IntervalLp.Round(instance, 0.5) |> toResult |> Result.isError)
