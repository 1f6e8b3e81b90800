// .ci/packages runs this outside the checkout, with the packed folder as a source. It names no other package.
#r "nuget: SortingBuffer.FSharp"

open SortingBuffer.FSharp

match [ "drill", 1; "mill", 2; "drill", 3 ] |> Sorting.reorder 2 fst with
| Ok plan -> printfn "%A %M %b" plan.Items plan.Cost plan.IsOptimal
| Error error -> printfn "%s" error.Message
