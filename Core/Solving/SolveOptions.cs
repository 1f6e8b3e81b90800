using SortingBuffer.Engine;

namespace SortingBuffer;

/// <summary>
/// How to solve. The same input and options give the same result on every run and CPU, whatever
/// <see cref="Threads"/> is. Values out of range come back from the solver as errors.
/// </summary>
public sealed record SolveOptions
{
    private readonly ValueArray<int>? warmStart;

    /// <summary>The defaults.</summary>
    public static SolveOptions Default { get; } = new();

    /// <summary>The algorithm; <see cref="Algorithm.Auto"/> by default.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>
    /// The work budget, counted in steps and not by a clock. The default, 100, takes up to a few seconds. With 0
    /// nothing is searched. With <see cref="int.MaxValue"/> only a proof, the memory limit or cancellation ends the
    /// search.
    /// </summary>
    public int Effort { get; init; } = 100;

    /// <summary>The most threads to use. The default, 0, uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>
    /// The most memory, in megabytes, that a search may hold beyond what is linear in the input; 512 by default.
    /// </summary>
    public int MemoryLimitMegabytes { get; init; } = 512;

    /// <summary>The number of servers, each with a color of its own; 1 by default.</summary>
    public int Servers { get; init; } = 1;

    /// <summary>The seed of <see cref="Algorithm.Random"/>; 0 by default.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// A feasible order to start from, as input positions, or null. The result costs no more. Only
    /// <see cref="Algorithm.Auto"/> and <see cref="Algorithm.Search"/> take one.
    /// </summary>
    public IReadOnlyList<int>? WarmStart
    {
        get => warmStart?.Items;
        init => warmStart = value is null ? null : new ValueArray<int>([.. value]);
    }

    /// <summary>A copy with another <see cref="Algorithm"/>.</summary>
    public SolveOptions WithAlgorithm(Algorithm algorithm) => this with { Algorithm = algorithm };

    /// <summary>A copy with another <see cref="Effort"/>.</summary>
    public SolveOptions WithEffort(int effort) => this with { Effort = effort };

    /// <summary>A copy with another <see cref="Threads"/>.</summary>
    public SolveOptions WithThreads(int threads) => this with { Threads = threads };

    /// <summary>A copy with another <see cref="MemoryLimitMegabytes"/>.</summary>
    public SolveOptions WithMemoryLimitMegabytes(int megabytes) => this with { MemoryLimitMegabytes = megabytes };

    /// <summary>A copy with another <see cref="Servers"/>.</summary>
    public SolveOptions WithServers(int servers) => this with { Servers = servers };

    /// <summary>A copy with another <see cref="Seed"/>.</summary>
    public SolveOptions WithSeed(int seed) => this with { Seed = seed };

    /// <summary>A copy with another <see cref="WarmStart"/>.</summary>
    public SolveOptions WithWarmStart(IEnumerable<int>? order) => this with { WarmStart = order?.ToArray() };

    /// <summary>Each option and its value.</summary>
    public override string ToString() =>
        $"SolveOptions {{ Algorithm = {Algorithm}, Effort = {Effort}, Threads = {Threads}, "
        + $"MemoryLimitMegabytes = {MemoryLimitMegabytes}, Servers = {Servers}, Seed = {Seed}, "
        + $"WarmStart = {warmStart} }}";

    internal SearchSettings SettingsFor(Instance instance, CancellationToken cancellation) =>
        new(
            SearchSettings.WorkOf(Effort, instance.ItemCount),
            (long)MemoryLimitMegabytes << 20,
            new(Threads, cancellation),
            FirstWidth: SearchSettings.FirstWidthFor(instance.ItemCount)
        );

    internal SortingError? Check()
    {
        if (!Enum.IsDefined(Algorithm))
        {
            return new SortingError.InvalidArgument(nameof(Algorithm), $"There is no algorithm {Algorithm}.");
        }

        return AtLeast(0, Effort, nameof(Effort), "The effort")
            ?? AtLeast(0, Threads, nameof(Threads), "The number of threads")
            ?? AtLeast(1, MemoryLimitMegabytes, nameof(MemoryLimitMegabytes), "The memory limit in megabytes")
            ?? AtLeast(1, Servers, nameof(Servers), "The number of servers")
            ?? CheckWarmStart();
    }

    private SortingError.InvalidArgument? CheckWarmStart()
    {
        var isTaken = warmStart is null || Algorithm is Algorithm.Auto or Algorithm.Search;
        return isTaken
            ? null
            : new(nameof(WarmStart), $"Only auto and search take a warm start; {Algorithm.Name()} does not.");
    }

    internal SortingError? RequireOneServer(string subject) =>
        Servers == 1
            ? null
            : new SortingError.InvalidArgument(nameof(Servers), $"{subject} is for one server, not {Servers}.");

    private static SortingError.InvalidArgument? AtLeast(int least, int value, string name, string subject) =>
        value < least ? new(name, $"{subject} must be at least {least}, but is {value}.") : null;
}
