/// Rules in the caller's own keys, as an F# programmer writes them: no type is annotated.
module FSharpTests.Released.RuleSamples

open System
open System.Linq
open Xunit
open SortingBuffer
open FSharpTests.Released.Samples

[<Fact>]
let ``reorders under rules`` () =
    let jobs = [ "mill", None; "drill", None; "mill", None; "drill", Some 0 ]

    let cost =
        Reorder.ByRules(jobs, fst, 3, fun rules ->
            rules
                .WithMaxDelay(20)
                .WithItemDelay(fun (_, delay) -> Option.toNullable delay)
                .WithChangeCost(fun before after -> if before = "mill" && after = "drill" then 9m else 1.5m))
        |> toResult
        |> Result.map _.Weighted.Cost // Ok 3.0M

    Assert.Equal(Ok 3m, cost)

[<Fact>]
let ``None is a start key, and a limit needs no Nullable`` () =
    let limit = 2

    let day =
        KeyedInstance.Create([ Some "a"; None; Some "a" ], id, 3, fun rules ->
            rules
                .WithStartKey(None)
                .WithRunLimit(limit)
                .WithBatchSize(Nullable())
                .WithItemDelay(fun _ -> Nullable 5)
                .WithKeyCost(fun key -> if key.IsSome then 2m else 7m)
                .WithForbiddenChanges(fun _ after -> after.IsNone))

    let result = day.OrThrow().Solve().OrThrow()
    Assert.Equal<string option list>([ None; Some "a"; Some "a" ], List.ofSeq result.Items)
    Assert.Equal(2m, result.Weighted.Cost)

[<Fact>]
let ``streams with costs`` () =
    let temperatures = [ 180; 220; 200; 180; 220 ]
    let options = StreamOptions.Default.WithLookAhead 40

    let keys =
        temperatures.RunsByRules(
            id,
            4,
            (fun rules -> rules.WithStartKey(250).WithChangeCost(fun a b -> decimal (abs (a - b)))),
            options
        )
        |> Seq.map _.Key

    let later =
        temperatures.ToAsyncEnumerable().ReorderByRules(id, 4, (fun rules -> rules.WithStartKey 200), options)

    Assert.Equal<int list>([ 220; 200; 180 ], List.ofSeq keys)
    Assert.Equal(200, later.ToListAsync().AsTask().Result[0])
