module FSharpTests.Released.QueueSamples

open SortingBuffer
open Xunit

[<Fact>]
let ``A worker gets batches of one key`` () =
    task {
        let options = KeyedQueueOptions(Dispatch = DispatchOptions(MaxBatchSize = 8))
        use queue = KeyedQueue.Create((fun (job: string) -> job[0]), options)

        for job in [ "a1"; "b1"; "a2" ] do
            do! queue.WriteAsync job

        queue.Complete()
        let batches = queue.Worker(0).ReadAllAsync().GetAsyncEnumerator()
        let served = ResizeArray()

        while! batches.MoveNextAsync() do
            served.Add(String.concat " " batches.Current.Items)

        Assert.Equal<string>([ "a1 a2"; "b1" ], Seq.sort served)
    }

[<Fact>]
let ``A pool answers each request`` () =
    task {
        use pool =
            KeyedPool.Create(
                (fun (job: string) -> job[0]),
                (fun _ key _ -> task { return $"model {key}" }),
                (fun model job _ -> task { return $"{model} ran {job}" })
            )

        let! answer = pool.SendAsync "a1"
        Assert.Equal("model a ran a1", answer)
    }
