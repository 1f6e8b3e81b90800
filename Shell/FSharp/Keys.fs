/// Keys as F# compares and prints them.
module internal SortingBuffer.FSharp.Keys

open System.Collections.Generic

/// Structural equality, so that arrays are keys too. Unlike `=`, it holds `nan` to be one key.
let comparer<'Key when 'Key: equality> () : IEqualityComparer<'Key> =
    let key = typeof<'Key>

    if key.IsPrimitive || key.IsEnum || key = typeof<string> then
        // The same equality, without boxing.
        EqualityComparer<'Key>.Default
    else
        HashIdentity.FromFunctions hash LanguagePrimitives.GenericEqualityER

/// A key on one line. Its type is passed on, or else `None` would be printed as null.
let text (key: 'Key) : string = sprintf "%0A" key
