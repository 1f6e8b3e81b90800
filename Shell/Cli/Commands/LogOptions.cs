using System.CommandLine;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Commands;

/// <summary>The options that say how an order list is read as a log of requests.</summary>
internal sealed class LogOptions
{
    private readonly Option<string> time = Column("--time", "when a request arrives: a date and time, or seconds");
    private readonly Option<string> duration = Column("--duration", "the seconds that its own work takes");

    public Symbol[] All => [time, duration];

    public ImmutableArray<LoggedRequest<int>> Read(ParseResult parsed, OrderList list) =>
        RequestLog.Read(list, parsed.GetValue(time)!, parsed.GetValue(duration)!);

    private static Option<string> Column(string name, string what) =>
        new(name)
        {
            HelpName = "NAME",
            Description = $"The column, by name or number, with {what}.",
            Required = true,
        };
}
