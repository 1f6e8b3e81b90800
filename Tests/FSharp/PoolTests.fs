/// The pool, with F# values as keys, requests and answers.
module FSharpTests.PoolTests

open System
open System.Threading
open System.Threading.Tasks
open Xunit
open SortingBuffer.FSharp

let never = CancellationToken.None

[<Fact>]
let ``keys are compared by structure, and unit is a resource and an answer`` () =
    task {
        let loaded = ResizeArray()

        use pool =
            Pool.start PoolConfig.defaults id (fun _ key _ -> task { loaded.Add key }) (fun () _ _ -> task { () })

        for request in [ None; None; Some [| 1 |]; Some [| 1 |] ] do
            do! pool |> Pool.send never request

        Assert.True([ None; Some [| 1 |] ] = List.ofSeq loaded)
    }

[<Fact>]
let ``a priority goes first, and a cancelled request is not served`` () =
    task {
        let started, gate, served = TaskCompletionSource(), TaskCompletionSource(), ResizeArray()

        let serve () request _ =
            task {
                started.TrySetResult() |> ignore
                do! gate.Task
                served.Add request
            }

        use pool = Pool.start PoolConfig.defaults id (fun _ _ _ -> task { () }) serve
        use caller = new CancellationTokenSource()
        let first = pool |> Pool.send never "first"
        do! started.Task
        let dropped = pool |> Pool.send caller.Token "dropped"
        let plain = pool |> Pool.send never "plain"
        let urgent = pool |> Pool.sendWithPriority 1 never "urgent"
        caller.Cancel()
        let! _ = Assert.ThrowsAnyAsync<OperationCanceledException>(fun () -> dropped)
        gate.SetResult()
        let! _ = Task.WhenAll [ first; plain; urgent ]
        Assert.Equal<string>([ "first"; "urgent"; "plain" ], served)
    }

[<Fact>]
let ``each setting reaches the pool`` () =
    let refusal setting =
        let start () =
            Pool.start (setting PoolConfig.defaults) (id<int>) (fun _ _ _ -> task { () }) (fun () _ _ -> task { () })

        Assert.ThrowsAny<ArgumentException>(start >> ignore).Message

    Assert.Contains("Capacity", refusal (PoolConfig.capacity 0), StringComparison.OrdinalIgnoreCase)
    Assert.Contains("Workers", refusal (PoolConfig.workers 0))
    Assert.Contains("KeysPerWorker", refusal (PoolConfig.keysPerWorker 0))
    Assert.Contains("MaxItemsPerKey", refusal (PoolConfig.maxItemsPerKey 0))
    Assert.Contains("MaxBatchSize", refusal (PoolConfig.maxBatchSize 0))
    Assert.Contains("ChangeTime", refusal (PoolConfig.changeTime TimeSpan.MinValue))
    Assert.Contains("MaxWait", refusal (PoolConfig.maxWait TimeSpan.MinValue))
    Assert.Contains("Policy", refusal (PoolConfig.policy (enum<QueuePolicy> 99)))
    let named = PoolConfig.defaults |> PoolConfig.name "gpu" |> PoolConfig.strictKeyOrder true
    Assert.Contains("Name = gpu", string named)
    Assert.Contains("StrictKeyOrder = True", string named)
