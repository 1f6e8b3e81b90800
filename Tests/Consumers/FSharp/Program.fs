open SortingBuffer
open SortingBuffer.OrTools

let toResult outcome = Outcome.Switch(outcome, Ok, Error)

Instance.Create([ Some 1; None; Some 1; None ], 2)
|> toResult
|> Result.bind (fun instance -> IntervalLp.Bound instance |> toResult)
|> Result.map _.LowerBound
|> printfn "%A"
