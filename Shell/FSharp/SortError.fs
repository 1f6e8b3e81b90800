namespace SortingBuffer.FSharp

open SortingBuffer

/// An expected failure. Tell the kinds apart with the active patterns in the module SortError.
[<Sealed>]
type SortError<'Key> internal (cause: SortingError, key: 'Key option) =

    /// One line that says what is wrong and where. Its wording may change between releases.
    member _.Message: string =
        match cause, key with
        | :? SortingError.NotWaiting as step, Some key ->
            $"At output position {step.Position} no item of the key {Keys.text key} is waiting."
        | :? SortingError.Impossible as proof, Some key -> $"{cause.Message} Color {proof.Color} is {Keys.text key}."
        | _ -> cause.Message

    /// The error as Core gave it, with all its facts. It knows items and keys by their numbers.
    member _.Cause: SortingError = cause

    member internal _.Key = key

    /// The message.
    override this.ToString() = this.Message

    /// Errors are equal if they have the same cause and name the same key.
    override _.Equals(other) =
        match other with
        | :? SortError<'Key> as other -> cause.Equals other.Cause && Unchecked.equals key other.Key
        | _ -> false

    /// Equal errors have the same hash.
    override _.GetHashCode() = cause.GetHashCode()

/// Why no order keeps the rules.
[<Sealed>]
type Conflict<'Key> internal (proof: SortingError.Impossible, key: 'Key option) =

    /// Rules that are impossible together.
    member _.Rules: RuleKind list = List.ofSeq proof.Conflict

    /// Whether it is proved that the rest of those rules can be kept once any one is left out.
    member _.IsMinimal: bool = proof.IsConflictMinimal

    /// The key that cannot be served, if a single one is known to be the cause.
    member _.Key: 'Key option = key

    /// The input position, from 0, where the stretch with the trouble begins.
    member _.FirstItem: int = proof.FirstItem

    /// The input position of the last item of that stretch.
    member _.LastItem: int = proof.LastItem

    /// Whether there may be an order after all, with Problem.passSameKey.
    member _.AssumesColorOrder: bool = proof.AssumesColorOrder

    /// The message of the error.
    override _.ToString() = SortError(proof, key).Message

/// Active patterns for errors. Later releases may add kinds, so end a match with a case for any other.
[<RequireQualifiedAccess>]
module SortError =

    let private causeAs<'Cause, 'Key> (error: SortError<'Key>) : 'Cause option = tryUnbox error.Cause

    /// The buffer has no slot. It gives the size that was asked for.
    let (|InvalidBufferSize|_|) (error: SortError<'Key>) : int option =
        causeAs<SortingError.InvalidBufferSize, _> error |> Option.map _.BufferSize

    /// A rule or setting is out of range, or does not go with the others. It gives the name that it has in Core.
    let (|InvalidArgument|_|) (error: SortError<'Key>) : string option =
        causeAs<SortingError.InvalidArgument, _> error |> Option.map _.Name

    /// The work was refused, or given up, because of its size.
    let (|TooLarge|_|) (error: SortError<'Key>) : unit option =
        causeAs<SortingError.TooLarge, _> error |> Option.map ignore

    /// An algorithm that has no answer until it ends was cancelled before then.
    let (|Cancelled|_|) (error: SortError<'Key>) : unit option =
        causeAs<SortingError.Cancelled, _> error |> Option.map ignore

    /// It is proved that no order keeps the rules.
    let (|Impossible|_|) (error: SortError<'Key>) : Conflict<'Key> option =
        causeAs<SortingError.Impossible, _> error |> Option.map (fun proof -> Conflict(proof, error.Key))

    /// A policy ran into a dead end, or a search was cut short, before any order kept the rules. There may be one.
    let (|NoScheduleFound|_|) (error: SortError<'Key>) : unit option =
        causeAs<SortingError.NoScheduleFound, _> error |> Option.map ignore

    /// A step or a warm start breaks a rule. It gives the rule, and the input position of the item concerned.
    let (|BrokenRule|_|) (error: SortError<'Key>) : (RuleKind * int) option =
        causeAs<SortingError.BrokenRule, _> error |> Option.map (fun broken -> broken.Rule, broken.Item)

    /// A key was to be served, but none of its items is in the buffer. It gives the key.
    let (|NotWaiting|_|) (error: SortError<'Key>) : 'Key option =
        causeAs<SortingError.NotWaiting, _> error |> Option.bind (fun _ -> error.Key)

    /// A state is not at its end, or is at a dead end. It gives the number of items that have been served.
    let (|Unfinished|_|) (error: SortError<'Key>) : int option =
        causeAs<SortingError.Unfinished, _> error |> Option.map _.Position

/// The one place where Core's results are opened.
module internal Outcomes =

    /// `keyOf` tells which key an error is about.
    let toResult (keyOf: SortingError -> 'Key option) outcome : Result<'Value, SortError<'Key>> =
        Outcome.Switch(outcome, Ok, (fun cause -> Error(SortError(cause, keyOf cause))))

    let noKey (_: SortingError) : 'Key option = None
