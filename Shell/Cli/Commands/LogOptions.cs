using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Commands;

/// <summary>The options that say how an order list is read as a log of requests.</summary>
internal sealed class LogOptions
{
    private const string Units = "ns, us, ms, s, min, h, d";

    private readonly Option<string> time = Column("--time", "when a request arrives", isRequired: true);
    private readonly Option<string> duration = Column("--duration", "how long its own work takes");
    private readonly Option<string> endTime = Column("--end-time", "when it ends, in place of --duration");
    private readonly Option<TimeUnit?> timeUnit = Unit("--time-unit", "What times that are numbers count.");
    private readonly Option<TimeUnit?> durationUnit = Unit("--duration-unit", "What durations that are numbers count.");

    public Symbol[] All => [time, duration, endTime, timeUnit, durationUnit];

    public ImmutableArray<LoggedRequest<int>> Read(ParseResult parsed, OrderList list)
    {
        var columns = new LogColumns(parsed.GetValue(time)!, parsed.GetValue(duration), parsed.GetValue(endTime))
        {
            TimeUnit = parsed.GetValue(timeUnit),
            DurationUnit = parsed.GetValue(durationUnit),
        };
        if ((columns.Duration is null) == (columns.EndTime is null))
        {
            throw new UserError("Pass either --duration or --end-time, to say how long each request takes.");
        }

        if (columns is { Duration: null, DurationUnit: not null })
        {
            throw new UserError("--duration-unit needs --duration. The unit of --end-time is --time-unit.");
        }

        return RequestLog.Read(list, columns);
    }

    private static Option<string> Column(string name, string what, bool isRequired = false) =>
        new(name)
        {
            HelpName = "NAME",
            Description = $"The column, by name, number or dotted path, with {what}.",
            Required = isRequired,
        };

    /// <summary>The help lists the short names, and a word such as "minutes" is taken too.</summary>
    private static Option<TimeUnit?> Unit(string name, string description) =>
        Options.Parsed<TimeUnit?>(
            new(name) { HelpName = "UNIT", Description = $"{description} One of: {Units}." },
            $"one of {Units}",
            Durations.UnitNamed
        );
}
