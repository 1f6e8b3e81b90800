namespace SortingBuffer.FSharp

open System.Threading
open SortingBuffer

/// How to solve. Build one with the module SearchConfig.
[<NoEquality; NoComparison>]
type SearchConfig =
    internal
        { Options: SolveOptions
          Token: CancellationToken }

    /// Each setting and its value.
    override this.ToString() = string this.Options

/// Begin with `defaults`, and pipe it through the settings. Values out of range come back from the solver as errors.
[<RequireQualifiedAccess>]
module SearchConfig =

    /// The automatic choice of algorithm, an effort of 100, every core and 512 MB.
    let defaults: SearchConfig =
        { Options = SolveOptions.Default
          Token = CancellationToken.None }

    let private withOptions options (config: SearchConfig) = { config with Options = options }

    /// The algorithm.
    let algorithm (algorithm: Algorithm) (config: SearchConfig) : SearchConfig =
        config |> withOptions (config.Options.WithAlgorithm algorithm)

    /// The work budget, counted in steps and not by a clock. 100 takes up to a few seconds, and 0 searches nothing.
    let effort (effort: int) (config: SearchConfig) : SearchConfig =
        config |> withOptions (config.Options.WithEffort effort)

    /// The most threads to use, or 0 for every core. The result does not depend on it.
    let threads (count: int) (config: SearchConfig) : SearchConfig =
        config |> withOptions (config.Options.WithThreads count)

    /// The most memory that a search may hold beyond what is linear in the input.
    let memoryLimit (megabytes: int) (config: SearchConfig) : SearchConfig =
        config |> withOptions (config.Options.WithMemoryLimitMegabytes megabytes)

    /// The seed of Algorithm.Random.
    let seed (seed: int) (config: SearchConfig) : SearchConfig = config |> withOptions (config.Options.WithSeed seed)

    /// A feasible order to start from, as input positions like a plan's. The result costs no more.
    let warmStart (positions: seq<int>) (config: SearchConfig) : SearchConfig =
        config |> withOptions (config.Options.WithWarmStart(Array.ofSeq positions))

    /// The token ends the search with the best plan so far. For a time limit, cancel after a delay.
    let cancellation (token: CancellationToken) (config: SearchConfig) : SearchConfig = { config with Token = token }
