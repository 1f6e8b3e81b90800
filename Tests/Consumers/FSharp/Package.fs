/// The F# package, with no other namespace of ours open. Program.fs uses Core itself.
module Package

open System.Threading
open SortingBuffer.FSharp

let describe result =
    match result with
    | Ok(plan: Plan<int option>) -> $"plan: %A{plan.Items}, cost {plan.Cost}, optimal %b{plan.IsOptimal}"
    | Error(SortError.InvalidBufferSize size) -> $"refused: {size} slots"
    | Error other -> other.Message

let load _ (key: char) _ = task { return $"model {key}" }
let serve (model: string) (job: string) _ = task { return $"{model} ran {job}" }

let ask () =
    task {
        use pool = Pool.start PoolConfig.defaults Seq.head load serve
        return! pool |> Pool.send CancellationToken.None "a1"
    }

let run () =
    for size in [ 2; 0 ] do
        [ Some 1; None; Some 1 ] |> Sorting.reorder size id |> describe |> printfn "%s"

    printfn "runs: %A" [ for run in Streams.runs 3 id "aba" -> run.Items ]
    printfn $"pool: {ask().Result}"
