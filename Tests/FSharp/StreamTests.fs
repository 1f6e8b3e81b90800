/// Streams on seq and on IAsyncEnumerable.
module FSharpTests.StreamTests

open System
open System.Linq
open System.Threading
open System.Threading.Channels
open Xunit
open SortingBuffer.FSharp

let keysWith setting (source: seq<'Key>) =
    [ for run in Streams.runsWith (setting StreamConfig.defaults) 4 id source -> run.Key ]

[<Fact>]
let ``each setting reaches the stream`` () =
    let distance a b = decimal (abs (a - b: int))
    let planned = StreamConfig.lookAhead 40 >> StreamConfig.startKey 250 >> StreamConfig.changeCost distance
    Assert.Equal<int>([ 220; 200; 180 ], keysWith planned [ 180; 220; 200; 180; 220 ])
    Assert.Equal<char list>(List.ofSeq "ABAB", keysWith (StreamConfig.maxOvertakes 0) "ABAB")
    Assert.Equal<char list>(List.ofSeq "AA", keysWith (StreamConfig.maxRunLength 2) "AAA")
    Assert.Equal<char list>(List.ofSeq "BA", keysWith (StreamConfig.policy OnlinePolicy.MostFrequent) "ABBB")

    let random seed =
        keysWith (StreamConfig.policy OnlinePolicy.Random >> StreamConfig.seed seed) [ 1..50 ]

    Assert.NotEqual<int list>(random 1, random 2)

[<Fact>]
let ``a setting that cannot be honored is refused at the call`` () =
    let refusal setting =
        Assert.Throws<ArgumentException>(fun () ->
            Streams.reorderWith (setting StreamConfig.defaults) 2 id "" |> ignore)

    Assert.Contains("LookAhead", refusal(StreamConfig.keyCost (fun _ -> 2m)).Message)
    Assert.Contains("MaxWait", refusal(StreamConfig.maxWait TimeProvider.System (TimeSpan.FromSeconds 1.0)).Message)

[<Fact>]
let ``a policy tells no key from the key None`` () =
    let seen = ResizeArray()

    let oldest (offer: Offer<int option>) =
        seen.Add offer.Loaded
        offer.Waiting.Head.Key

    Assert.Equal<int option>(
        [ None; Some 1; Some 2 ],
        keysWith (StreamConfig.ownPolicy oldest) [ None; Some 1; Some 2 ]
    )

    Assert.Equal<int option option>([ None; Some None ], Seq.take 2 seen)

[<Fact>]
let ``what was read and never yielded is handed back`` () =
    let unsent = ref []
    let config = StreamConfig.defaults |> StreamConfig.handBack (fun items -> unsent.Value <- items)
    Assert.Equal<char list>(List.ofSeq "AA", "ABA" |> Streams.reorderWith config 3 id |> Seq.take 2 |> List.ofSeq)
    Assert.Equal<char list>(List.ofSeq "B", unsent.Value)

[<Fact>]
let ``an asynchronous source gives the same order`` () =
    task {
        let source = [ None; Some 1; None; Some 2; Some 1 ]
        let! items = (source.ToAsyncEnumerable() |> AsyncStreams.reorder 3 id).ToListAsync()
        let! runs = (source.ToAsyncEnumerable() |> AsyncStreams.runs 3 id).ToListAsync()
        Assert.Equal<int option>([ None; None; Some 1; Some 1; Some 2 ], items)
        Assert.Equal<int option>(Streams.reorder 3 id source, items)
        Assert.Equal<Run<int option, int option>>(Streams.runs 3 id source, runs)
    }

[<Fact>]
let ``a quiet source is flushed, and the rest is handed back on disposal`` () =
    task {
        let channel = Channel.CreateUnbounded<char>()
        "ABA" |> Seq.iter (channel.Writer.TryWrite >> ignore)
        let unsent = ref []

        let config =
            StreamConfig.defaults
            |> StreamConfig.quietFlush TimeProvider.System (TimeSpan.FromMilliseconds 1.0)
            |> StreamConfig.asyncHandBack (fun items -> task { unsent.Value <- items })

        let! first = (channel.Reader.ReadAllAsync() |> AsyncStreams.runsWith config 9 id).FirstAsync()

        // How far the source was read by then depends on the clock, but every item is in one of three places.
        channel.Writer.Complete()
        let! unread = channel.Reader.ReadAllAsync().ToListAsync()
        Assert.Equal<char list>([ 'A' ], List.distinct first.Items)
        Assert.Equal<char list>(List.ofSeq "AAB", List.sort (first.Items @ unsent.Value @ List.ofSeq unread))
    }

[<Fact>]
let ``a token ends the reading`` () =
    let cancelled = StreamConfig.cancellation (CancellationToken true)
    Assert.ThrowsAny<OperationCanceledException>(fun () -> keysWith cancelled (Seq.initInfinite id) |> ignore)
