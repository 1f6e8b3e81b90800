/// Traces, as an F# programmer reads them.
module FSharpTests.TraceSamples

open Xunit
open SortingBuffer

[<Fact>]
let ``finds the items that overtake`` () =
    let trace = TwoSlotTrace.Of(Instance.Create("ABACABA", 2).OrThrow()).OrThrow()

    let overtakers =
        [ for step in trace.Steps do
              if step.Case = TwoSlotCase.Overtake then
                  step.Item ] // [4]

    Assert.Equal<int list>([ 4 ], overtakers)

[<Fact>]
let ``rounds fractions from a function`` () =
    let instance = Instance.Create("ABAB", 3).OrThrow()
    let trace = RoundingTrace.Of(instance, 4, (fun _ _ -> LpFraction(0.5, 0.5)), 0.1).OrThrow()
    Assert.Equal<int list>([ 2; 2; 2; 2 ], [ for step in trace.Steps -> step.Marks.Length ])
