/// F# that was written against Core alone. It must compile and pass as it is, beside the F# package.
module FSharpTests.Released.Samples

open Xunit

open SortingBuffer

let toResult outcome = Outcome.Switch(outcome, Ok, Error)

[<Fact>]
let ``reorders a list`` () =
    let jobs = [ "drill", 1; "mill", 2; "drill", 3; "mill", 4 ]

    let numbers =
        Reorder.By(jobs, fst, 2)
        |> toResult
        |> Result.map (fun result -> result.Items |> Seq.map snd |> List.ofSeq) // Ok [1; 3; 2; 4]

    Assert.Equal(Ok [ 1; 3; 2; 4 ], numbers)

[<Fact>]
let ``matches on an error`` () =
    let describe (error: SortingError) =
        match error with
        | :? SortingError.InvalidBufferSize as e -> $"%d{e.BufferSize} slots are too few"
        | other -> other.Message

    Assert.Equal(Error "0 slots are too few", Instance.Create("AB", 0) |> toResult |> Result.mapError describe)

[<Fact>]
let ``streams through a pipeline`` () =
    let runsBy (key: 'T -> 'Key) size (source: seq<'T>) =
        source.RunsBy(key, size, StreamOptions.Default.WithMaxOvertakes 100)

    let batches =
        Seq.initInfinite id
        |> runsBy (fun n -> n % 2 = 0) 3
        |> Seq.map (fun run -> List.ofSeq run.Items)
        |> Seq.take 2
        |> List.ofSeq // [[0; 2; 4]; [1; 3; 5; 7; 9]]

    Assert.Equal<int list list>([ [ 0; 2; 4 ]; [ 1; 3; 5; 7; 9 ] ], batches)
