/// The samples of the README and docs/fsharp.md, with what their comments promise.
module FSharpTests.PackageSamples

open System.Collections.Generic
open System.Threading
open Xunit

open SortingBuffer.FSharp

match [ "drill", 1; "mill", 2; "drill", 3 ] |> Sorting.reorder 2 fst with
| Ok plan -> printfn "%A %M %b" plan.Items plan.Cost plan.IsOptimal // [("mill", 2); ("drill", 1); ("drill", 3)] 2 true
| Error error -> printfn "%s" error.Message

/// The value of a result that must be Ok.
let ok (result: Result<'Value, SortError<'Key>>) = result |> Result.defaultWith (fun error -> failwith error.Message)

/// The error of a result that must be one.
let errorOf (result: Result<'Value, SortError<'Key>>) =
    match result with
    | Ok value -> failwith $"Expected an error, but got {value}."
    | Error error -> error

[<Fact>]
let ``reorders a list`` () =
    let plan = [ "drill", 1; "mill", 2; "drill", 3 ] |> Sorting.reorder 2 fst |> ok
    let printed = sprintf "%A %M %b" plan.Items plan.Cost plan.IsOptimal
    Assert.Equal("""[("mill", 2); ("drill", 1); ("drill", 3)] 2 true""", printed)

[<Fact>]
let ``reorders under rules`` () =
    let cost =
        [ "mill", None; "drill", None; "mill", None; "drill", Some 0 ]
        |> Problem.create 3 fst
        |> Problem.maxDelay 20
        |> Problem.itemDelay snd
        |> Problem.changeCost (fun before after -> if before = "mill" && after = "drill" then 9m else 1.5m)
        |> Sorting.solve SearchConfig.defaults
        |> Result.map _.Cost // Ok 3M

    Assert.Equal(Ok 3m, cost)

[<Fact>]
let ``goes through lanes`` () =
    let lanes =
        [ "red", Some 1; "blue", Some 0; "red", None ]
        |> Problem.create 4 fst
        |> Problem.lanes 2 2
        |> Problem.itemLane snd
        |> Sorting.solve SearchConfig.defaults
        |> Result.map (fun plan -> List.zip plan.Items plan.Lanes)

    Assert.Contains((("red", Some 1), 1), ok lanes)
    Assert.Contains((("blue", Some 0), 0), ok lanes)

[<Fact>]
let ``stops when it is good enough`` () =
    use limit = new CancellationTokenSource(60_000)
    let config = SearchConfig.defaults |> SearchConfig.cancellation limit.Token

    let within5Percent =
        [ for i in 1..200 -> i * i % 11 ]
        |> Problem.create 5 id
        |> Sorting.improve config
        |> Result.map (Seq.tryFind (fun plan -> plan.Gap |> Option.exists (fun gap -> gap <= 0.05)))

    let plan = (ok within5Percent).Value
    Assert.InRange(plan.Cost, plan.LowerBound, plan.LowerBound * 1.05m)

[<Fact>]
let ``matches on an error`` () =
    let describe error =
        match error with
        | SortError.InvalidBufferSize size -> $"{size} slots are too few"
        | SortError.Impossible conflict -> $"loosen one of %A{conflict.Rules}"
        | other -> other.Message

    let tooLong = "AAA" |> Problem.create 2 id |> Problem.runLimit 2
    Assert.Equal("0 slots are too few", "AB" |> Sorting.reorder 0 id |> errorOf |> describe)
    Assert.Equal("loosen one of [RunLimit]", tooLong |> Sorting.solve SearchConfig.defaults |> errorOf |> describe)

[<Fact>]
let ``streams through a pipeline`` () =
    let config = StreamConfig.defaults |> StreamConfig.maxOvertakes 100

    let batches =
        Seq.initInfinite id
        |> Streams.runsWith config 3 (fun n -> n % 2 = 0)
        |> Seq.map _.Items
        |> Seq.take 2
        |> List.ofSeq // [[0; 2; 4]; [1; 3; 5; 7; 9]]

    Assert.Equal<int list list>([ [ 0; 2; 4 ]; [ 1; 3; 5; 7; 9 ] ], batches)

[<Fact>]
let ``streams by a policy of one's own`` () =
    let fullest =
        StreamConfig.defaults
        |> StreamConfig.ownPolicy (fun offer -> (offer.Waiting |> List.maxBy _.Count).Key)

    let letters = "ABBACCAB" |> Streams.reorderWith fullest 3 id // B, B, A, A, A, C, C, B

    Assert.Equal("BBAAACCB", System.String(Array.ofSeq letters))

[<Fact>]
let ``follows a policy`` () =
    let cost =
        "ABACABA"
        |> Problem.create 3 id
        |> SortState.start
        |> Result.bind (SortState.follow (fun state -> state.Choices |> List.maxBy state.CountOf))
        |> Result.map _.Cost // Ok 4M

    Assert.Equal(Ok 4m, cost)

let optimum problem =
    let memo = Dictionary<SortState<_, _>, decimal option>()

    let rec best (state: SortState<_, _>) =
        if not (memo.ContainsKey state) then
            let after key = state |> SortState.serve key |> Result.toOption
            let cheapest = state.Choices |> List.choose (after >> Option.bind best) |> List.sort |> List.tryHead
            memo[state] <- if state.IsFinished then Some state.Cost else cheapest

        memo[state]

    SortState.start problem |> Result.map best

[<Fact>]
let ``a memoized search agrees with the solver`` () =
    let problem = "RBGYRBGYRB" |> Problem.create 4 id |> Problem.maxDelay 3
    Assert.Equal(Ok(Some 6m), optimum problem)
    Assert.Equal(Ok 6m, problem |> Sorting.solve SearchConfig.defaults |> Result.map _.Cost)

[<Fact>]
let ``a pool answers each request`` () =
    let load worker name _ = task { return $"{name} on GPU {worker}" }
    let serve model (_, text) _ = task { return $"{model} read {text}" }
    let config = PoolConfig.defaults |> PoolConfig.keysPerWorker 3

    let answer =
        task {
            use pool = Pool.start config fst load serve
            return! pool |> Pool.send CancellationToken.None ("chat", "hello") // "chat on GPU 0 read hello"
        }

    task {
        let! text = answer
        Assert.Equal("chat on GPU 0 read hello", text)
    }
