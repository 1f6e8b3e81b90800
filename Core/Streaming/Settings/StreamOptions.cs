using SortingBuffer.Policies;

namespace SortingBuffer;

/// <summary>
/// How to reorder a stream. An option that a consumer cannot honor is an error there, and never ignored.
/// </summary>
public sealed record StreamOptions
{
    // The longest that a timer can wait.
    private const int MostQuietDays = 49;

    /// <summary>The defaults.</summary>
    public static StreamOptions Default { get; } = new();

    /// <summary>
    /// The policy; <see cref="OnlinePolicy.BoundedWaste"/> by default. Look-ahead takes its place, so set only one.
    /// </summary>
    public OnlinePolicy Policy { get; init; }

    /// <summary>The seed of <see cref="OnlinePolicy.Random"/>; 0 by default.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// How many items beyond the buffer to read and plan for with the search; 0 by default. They are held in memory
    /// too, and delay the output by as many items. For the operators only.
    /// </summary>
    public int LookAhead { get; init; }

    /// <summary>The most later items that may leave before any one item, or null for no limit.</summary>
    public int? MaxOvertakes { get; init; }

    /// <summary>
    /// The most items in one <see cref="KeyRun{T, TKey}"/>, or null for no limit. A longer run comes out in pieces.
    /// Without a limit, a run is held until its key changes. For <c>RunsBy</c> only.
    /// </summary>
    public int? MaxRunLength { get; init; }

    /// <summary>
    /// How long an asynchronous source may keep quiet before all that is held is released, or null to wait for ever.
    /// </summary>
    public TimeSpan? QuietPeriod { get; init; }

    /// <summary>
    /// How long items of an asynchronous source may be held before all are released, or null for no limit. It counts
    /// from the first item read since nothing was held, so a busy stream is flushed once in each such period.
    /// </summary>
    public TimeSpan? MaxWait { get; init; }

    /// <summary>The clock for both periods: the system's, unless another is given. Null if neither is set.</summary>
    public TimeProvider? Clock => (QuietPeriod ?? MaxWait) is null ? null : OwnClock ?? TimeProvider.System;

    // Null for the system's clock, so that options which were stored come back equal.
    private TimeProvider? OwnClock { get; init; }

    /// <summary>A copy with another <see cref="Policy"/>.</summary>
    public StreamOptions WithPolicy(OnlinePolicy policy) => this with { Policy = policy };

    /// <summary>A copy with another <see cref="Seed"/>.</summary>
    public StreamOptions WithSeed(int seed) => this with { Seed = seed };

    /// <summary>A copy with another <see cref="LookAhead"/>.</summary>
    public StreamOptions WithLookAhead(int items) => this with { LookAhead = items };

    /// <summary>A copy with another <see cref="MaxOvertakes"/>.</summary>
    public StreamOptions WithMaxOvertakes(int? items) => this with { MaxOvertakes = items };

    /// <summary>A copy with another <see cref="MaxRunLength"/>.</summary>
    public StreamOptions WithMaxRunLength(int? items) => this with { MaxRunLength = items };

    /// <summary>A copy that flushes when an asynchronous source has kept quiet for a period.</summary>
    /// <param name="period">How long to wait for the next item.</param>
    /// <param name="clock"><see cref="TimeProvider.System"/>, or a fake one in tests.</param>
    public StreamOptions WithQuietFlush(TimeSpan period, TimeProvider clock)
    {
        return (this with { QuietPeriod = null }).TimedBy(clock) with { QuietPeriod = period };
    }

    /// <summary>A copy with another <see cref="MaxWait"/>.</summary>
    /// <param name="wait">How long an item may be held.</param>
    /// <param name="clock">The same as for a quiet flush, if there is one.</param>
    public StreamOptions WithMaxWait(TimeSpan wait, TimeProvider clock) =>
        (this with { MaxWait = null }).TimedBy(clock) with
        {
            MaxWait = wait,
        };

    private StreamOptions TimedBy(TimeProvider clock)
    {
        ArgumentNullException.ThrowIfNull(clock);
        if (Clock is not null && Clock != clock)
        {
            throw new ArgumentException("The quiet flush and the maximum wait need the same clock.", nameof(clock));
        }

        return this with
        {
            OwnClock = clock == TimeProvider.System ? null : clock,
        };
    }

    internal Policy FirstPolicy() => new(Enum.Parse<PolicyKind>(Policy.ToString()), Seed);

    internal bool SetsPolicy() => Policy != Default.Policy || Seed != Default.Seed;

    internal SortingError? Check(int bufferSize, bool canLookAhead, bool givesRuns, bool isAsync)
    {
        if (bufferSize < 1)
        {
            return new SortingError.InvalidBufferSize(bufferSize);
        }

        return CheckRanges() ?? CheckUse(canLookAhead, givesRuns, isAsync);
    }

    /// <summary>The first option whose value makes no sense anywhere.</summary>
    private SortingError.InvalidArgument? CheckRanges()
    {
        if (!Enum.IsDefined(Policy))
        {
            return Invalid(nameof(Policy), $"cannot be {Policy}");
        }

        if (LookAhead < 0)
        {
            return Invalid(nameof(LookAhead), $"must be at least 0, but is {LookAhead}");
        }

        if (MaxOvertakes < 0)
        {
            return Invalid(nameof(MaxOvertakes), $"must be at least 0, but is {MaxOvertakes}");
        }

        if (MaxRunLength < 1)
        {
            return Invalid(nameof(MaxRunLength), $"must be at least 1, but is {MaxRunLength}");
        }

        if (QuietPeriod <= TimeSpan.Zero || QuietPeriod?.TotalDays > MostQuietDays)
        {
            return Invalid(nameof(QuietPeriod), $"must be above 0 and at most {MostQuietDays} days");
        }

        if (MaxWait <= TimeSpan.Zero || MaxWait?.TotalDays > MostQuietDays)
        {
            return Invalid(nameof(MaxWait), $"must be above 0 and at most {MostQuietDays} days");
        }

        return null;
    }

    /// <summary>The first option that this consumer cannot honor.</summary>
    private SortingError.InvalidArgument? CheckUse(bool canLookAhead, bool givesRuns, bool isAsync)
    {
        if (LookAhead > 0 && !canLookAhead)
        {
            return Invalid(nameof(LookAhead), "is only for ReorderBy and RunsBy");
        }

        if (LookAhead > 0 && SetsPolicy())
        {
            return Invalid(nameof(LookAhead), "chooses by searching, so it takes no Policy or Seed");
        }

        if (MaxRunLength is not null && !givesRuns)
        {
            return Invalid(nameof(MaxRunLength), "is only for RunsBy");
        }

        if (Clock is not null && !isAsync)
        {
            return Invalid(
                QuietPeriod is null ? nameof(MaxWait) : nameof(QuietPeriod),
                "is only for an IAsyncEnumerable source"
            );
        }

        return null;
    }

    private static SortingError.InvalidArgument Invalid(string name, string fault) => new(name, $"{name} {fault}.");
}
