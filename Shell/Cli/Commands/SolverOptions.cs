using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

/// <summary>The options that choose an algorithm and limit its work. A command offers those that apply to it.</summary>
internal sealed class SolverOptions(Terminal terminal, int defaultEffort = 100)
{
    private const int MostSeconds = 4_000_000;

    // Joining the windows, the replay and the output take about this long an item once the search has stopped.
    private const double ClosingSecondsPerItem = 2e-7;

    private readonly Option<int?> effort = Options.Whole(
        "--effort",
        "N",
        "The work budget; the same effort gives the same result. "
            + $"Default: {defaultEffort}, or unlimited with --time-limit.",
        least: 0
    );

    private readonly Option<double?> timeLimit = Options.Real(
        "--time-limit",
        "SECONDS",
        "Stop this long after the start, with the best result so far.",
        $"a number of seconds from 0 to {MostSeconds}",
        seconds => seconds is >= 0 and <= MostSeconds
    );

    private readonly Option<int?> threads = Options.Whole(
        "--threads",
        "N",
        "The most threads to use. Default: every core.",
        least: 1
    );
    private readonly Option<int?> memory = Options.Whole(
        "--memory-limit",
        "MB",
        $"The most memory for the search. Default: {SolveOptions.Default.MemoryLimitMegabytes}.",
        least: 1
    );

    public Option<Algorithm?> Algorithm { get; } =
        Options.OneOf(
            "--algorithm",
            "Default: auto.",
            [.. Enum.GetValues<Algorithm>().Select(algorithm => (algorithm.Name(), algorithm))]
        );

    public Option<int?> Servers { get; } = Options.Servers();

    public Option<int?> Seed { get; } =
        Options.Whole("--seed", "N", "The seed of the random policy. Default: 0.", int.MinValue);

    public Option<double?> Epsilon { get; } =
        Options.Real(
            "--epsilon",
            "E",
            "For lp-rounding: smaller gives the LP more of the buffer and a weaker guarantee. "
                + $"Default: {OrTools.IntervalLp.DefaultEpsilon}.",
            "above 0 and below 0.25",
            epsilon => epsilon is > 0 and < 0.25
        );

    public Symbol[] Limits => [effort, timeLimit, threads, memory];

    public SolveOptions Read(ParseResult parsed) =>
        new()
        {
            Algorithm = parsed.GetValue(Algorithm) ?? SortingBuffer.Algorithm.Auto,
            Effort = parsed.GetValue(effort) ?? (parsed.GetValue(timeLimit) is null ? defaultEffort : int.MaxValue),
            Threads = parsed.GetValue(threads) ?? 0,
            MemoryLimitMegabytes = parsed.GetValue(memory) ?? SolveOptions.Default.MemoryLimitMegabytes,
            Servers = parsed.GetValue(Servers) ?? 1,
            Seed = parsed.GetValue(Seed) ?? 0,
        };

    /// <summary>The options for one chosen algorithm, checked before any input is read.</summary>
    public SolveOptions ReadFor(ParseResult parsed, Instance noItems)
    {
        var options = Read(parsed);
        var isRounding = options.Algorithm == SortingBuffer.Algorithm.LpRounding;
        if (!isRounding && parsed.GetValue(Epsilon) is not null)
        {
            throw new UserError("--epsilon is only for --algorithm lp-rounding.");
        }

        return Refusals.Of(noItems, options) is { } error ? throw new UserError(ErrorWords.Of(error)) : options;
    }

    public double EpsilonOf(ParseResult parsed) => parsed.GetValue(Epsilon) ?? OrTools.IntervalLp.DefaultEpsilon;

    /// <summary>From here on Ctrl+C stops the work and not the process.</summary>
    public Stopper Start(ParseResult parsed, Instance instance)
    {
        var keeper = new MemoryKeeper(Read(parsed).MemoryLimitMegabytes, instance.ItemCount);
        if (parsed.GetValue(timeLimit) is not { } seconds)
        {
            return new(terminal, deadline: null) { Keeper = keeper };
        }

        var closingSeconds = Math.Min(seconds / 2, ClosingSecondsPerItem * instance.ItemCount);
        return new(terminal, TimeSpan.FromSeconds(seconds - closingSeconds)) { Keeper = keeper };
    }
}
