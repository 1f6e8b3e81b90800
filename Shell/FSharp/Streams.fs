namespace SortingBuffer.FSharp

open System.Collections.Generic
open SortingBuffer

/// Items of one key that leave one after the other.
[<RequireQualifiedAccess>]
type Run<'T, 'Key> =
    {
        /// The key that the items share.
        Key: 'Key
        /// At least one item, in order of arrival.
        Items: 'T list
    }

module internal Runs =

    let ofCore (run: KeyRun<'T, 'Key>) : Run<'T, 'Key> =
        { Key = run.Key
          Items = List.ofSeq run.Items }

    /// .NET 8 has no Select for these. Tokens, exceptions and disposal pass straight through.
    let ofCoreAsync (runs: IAsyncEnumerable<KeyRun<'T, 'Key>>) : IAsyncEnumerable<Run<'T, 'Key>> =
        { new IAsyncEnumerable<Run<'T, 'Key>> with
            member _.GetAsyncEnumerator(token) =
                let reader = runs.GetAsyncEnumerator token

                { new IAsyncEnumerator<Run<'T, 'Key>> with
                    member _.Current = ofCore reader.Current
                    member _.MoveNextAsync() = reader.MoveNextAsync()
                    member _.DisposeAsync() = reader.DisposeAsync() } }

/// Reorders a sequence that may never end, lazily. A bad size or setting throws ArgumentException at the call, as
/// with Seq.chunkBySize.
[<RequireQualifiedAccess>]
module Streams =

    /// The items, passed through a buffer of so many slots with these settings.
    let reorderWith (config: StreamConfig<'T, 'Key>) (bufferSize: int) (key: 'T -> 'Key) (source: seq<'T>) : seq<'T> =
        let setup = StreamConfig.setUp config
        source.ReorderWith(key, bufferSize, setup, config.StreamOptions, Keys.comparer (), config.StreamToken)

    /// The same order as reorderWith gives, as whole runs.
    let runsWith
        (config: StreamConfig<'T, 'Key>)
        (bufferSize: int)
        (key: 'T -> 'Key)
        (source: seq<'T>)
        : seq<Run<'T, 'Key>> =
        let setup = StreamConfig.setUp config

        source.RunsWith(key, bufferSize, setup, config.StreamOptions, Keys.comparer (), config.StreamToken)
        |> Seq.map Runs.ofCore

    /// The items, passed through a buffer of so many slots so that the key changes seldom.
    let reorder (bufferSize: int) (key: 'T -> 'Key) (source: seq<'T>) : seq<'T> =
        reorderWith StreamConfig.defaults bufferSize key source

    /// The same order as `reorder` gives, as whole runs.
    let runs (bufferSize: int) (key: 'T -> 'Key) (source: seq<'T>) : seq<Run<'T, 'Key>> =
        runsWith StreamConfig.defaults bufferSize key source

/// The functions of Streams, for an IAsyncEnumerable.
[<RequireQualifiedAccess>]
module AsyncStreams =

    /// The items, passed through a buffer of so many slots with these settings.
    let reorderWith
        (config: StreamConfig<'T, 'Key>)
        (bufferSize: int)
        (key: 'T -> 'Key)
        (source: IAsyncEnumerable<'T>)
        : IAsyncEnumerable<'T> =
        let setup = StreamConfig.setUp config
        source.ReorderWith(key, bufferSize, setup, config.StreamOptions, Keys.comparer (), config.StreamToken)

    /// The same order as reorderWith gives, as whole runs.
    let runsWith
        (config: StreamConfig<'T, 'Key>)
        (bufferSize: int)
        (key: 'T -> 'Key)
        (source: IAsyncEnumerable<'T>)
        : IAsyncEnumerable<Run<'T, 'Key>> =
        let setup = StreamConfig.setUp config

        source.RunsWith(key, bufferSize, setup, config.StreamOptions, Keys.comparer (), config.StreamToken)
        |> Runs.ofCoreAsync

    /// The items, passed through a buffer of so many slots so that the key changes seldom.
    let reorder (bufferSize: int) (key: 'T -> 'Key) (source: IAsyncEnumerable<'T>) : IAsyncEnumerable<'T> =
        reorderWith StreamConfig.defaults bufferSize key source

    /// The same order as `reorder` gives, as whole runs.
    let runs (bufferSize: int) (key: 'T -> 'Key) (source: IAsyncEnumerable<'T>) : IAsyncEnumerable<Run<'T, 'Key>> =
        runsWith StreamConfig.defaults bufferSize key source
