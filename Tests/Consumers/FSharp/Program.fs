open SortingBuffer
open SortingBuffer.OrTools

Package.run ()

let toResult outcome = Outcome.Switch(outcome, Ok, Error)

Instance.Create([ Some 1; None; Some 1; None ], 2)
|> toResult
|> Result.bind (fun instance -> IntervalLp.Bound instance |> toResult)
|> Result.map _.LowerBound
|> printfn "%A"

let unsent = ResizeArray()

let streamed =
    "ABBACCAB".ReorderWith(
        (fun letter -> letter),
        3,
        fun setup ->
            setup
                .WithPolicy(fun choice -> (choice.Waiting |> Seq.maxBy _.Count).Key)
                .WithHandBack(fun letters -> unsent.AddRange letters)
    )
    |> Seq.take 5
    |> Array.ofSeq

printfn $"stream policy: {System.String streamed}, handed back {System.String(unsent.ToArray())}"

let start = BufferState.Start(Instance.Create("ABACABA", 3).OrThrow())
printfn $"step: {start.Serve(0).OrThrow()}"

let mine = start.Follow(fun state -> state.Choices |> Seq.maxBy state.CountOf).OrThrow()
printfn $"policy: {mine}"

let trace = TwoSlotTrace.Of(Instance.Create("ABACABA", 2).OrThrow()).OrThrow()
let costs = trace.Steps |> Seq.map (fun step -> string step.Cost) |> String.concat " "
printfn $"trace: {costs}, {trace.Schedule}"

let solution = Solver.Solve(Instance.Create("ABACABA", 2).OrThrow()).OrThrow()
let json = System.Text.Json.JsonSerializer.Serialize solution
let back = System.Text.Json.JsonSerializer.Deserialize<Solution> json
printfn $"stored: {back}, equal: {back = solution}"

let queue = KeyedQueue.Create(fun (job: string) -> job[0])
let accepted = queue.TryWrite "a1"
queue.Dispose()
printfn $"queue: {accepted}, handed back {queue.Completion.Result[0]}"
