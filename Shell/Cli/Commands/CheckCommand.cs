using System.CommandLine;
using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal sealed class CheckCommand(Terminal terminal)
    : Subcommand("check", "Is a reordering feasible under the rules, and what does it cost? Exit code 1 if it is not.")
{
    private readonly InputOptions input = new(terminal);
    private readonly RuleOptions rules = new(terminal);
    private readonly Option<int?> size = Options.BufferSizeUnlessLanes();
    private readonly Option<int?> servers = Options.Servers();
    private readonly Option<bool> json = Options.Json();
    private readonly Argument<string> reordered = new("REORDERED")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The same rows in another order. With --sequence it may be letters too.",
    };

    protected override Symbol[] Symbols => [size, servers, json, .. input.All, .. rules.All, reordered];

    protected override int Run(ParseResult parsed)
    {
        var bufferSize = rules.Lanes.BufferSize(parsed, parsed.GetValue(size));
        var serverCount = parsed.GetValue(servers) ?? 1;
        var (originalPath, reorderedPath) = Paths(parsed);

        var list = rules.WithStartLabel(parsed, input.Read(parsed, originalPath));
        var instance = rules.Apply(parsed, list, bufferSize);
        ErrorWords.ThrowIfAny(Refusals.Of(instance, new() { Servers = serverCount }), list, instance);
        var file = input.ReadReordering(parsed, reorderedPath);
        RequireServers(file, instance, serverCount);

        var verdict = Verdict.Of(list, file, instance, serverCount);
        var schedule = verdict.Schedule;
        var inputCost = Baseline.Of(instance, serverCount).Cost;
        if (parsed.GetValue(json))
        {
            PrintJson(instance, inputCost, schedule, verdict);
        }
        else if (schedule is null)
        {
            terminal.Print(string.Join('\n', verdict.Lines.Select(Words.Printable)));
        }
        else
        {
            terminal.Print(Feasible(instance, schedule, inputCost));
        }

        return schedule is null ? 1 : 0;
    }

    /// <summary>Under rules the cheapest servers for an order may not be found, so the file has to say.</summary>
    private static void RequireServers(OrderList file, Instance instance, int serverCount)
    {
        var areNeeded = serverCount > 1 && !instance.Rules.ChangeNothing;
        if (areNeeded && RouteColumns.Added(file, AddedColumn.Server, serverCount) is null)
        {
            throw new UserError(
                $"Under rules or with lanes, check --servers needs the column sortbuf_server, which {file.Name} lacks. "
                    + "solve --add-columns server writes it."
            );
        }
    }

    /// <summary>With --sequence there is no original file, so the only name given is the reordering.</summary>
    private (string? Original, string Reordered) Paths(ParseResult parsed) =>
        (parsed.GetValue(input.File), parsed.GetValue(reordered)) switch
        {
            ({ } only, null) when input.HasSequence(parsed) => (null, only),
            ("-", "-") => throw new UserError("Only one of the two files can be standard input."),
            ({ } first, { } second) => (first, second),
            _ => throw new UserError("Name two files: the original, and then the reordered one."),
        };

    private static string Feasible(Instance instance, Schedule schedule, decimal? inputCost)
    {
        var cost = schedule.WeightedCost;
        var comparison = inputCost is { } before
            ? $"against {Words.Amount(before)} before, {ResultLines.Saving(instance, before, cost)}"
            : "where the original has a forbidden change";
        var slots = Words.Count(schedule.PeakOccupancy, "slot");
        var room = instance.Rules.Lanes is null
            ? $"It needs {slots} of {instance.BufferSize}"
            : $"It fits {instance.BufferInWords()}";
        return $"Feasible: cost {Words.Amount(cost)} {comparison}. {room}.";
    }

    private static void WriteBreach(Utf8JsonWriter writer, SortingError.BrokenRule breach)
    {
        writer.WriteString("rule", breach.Rule.Name());
        writer.WriteNumber("position", breach.Position);
        writer.WriteNumber("item", breach.Item);
        writer.WriteAmount("limit", breach.Limit);
    }

    private void PrintJson(Instance instance, decimal? inputCost, Schedule? schedule, Verdict verdict) =>
        JsonOutput.Write(terminal.Output, instance, writer =>
        {
            writer.WriteBuffer(instance);
            writer.WriteAmount("inputCost", inputCost);
            writer.WriteBoolean("feasible", schedule is not null);
            if (schedule is null)
            {
                writer.WriteString("reason", verdict.Reason);
                writer.WriteObjects("brokenRules", verdict.Broken, breach => WriteBreach(writer, breach));
                return;
            }

            writer.WriteAmount("cost", schedule.WeightedCost);
            writer.WriteNumber("peakOccupancy", schedule.PeakOccupancy);
            writer.WriteShape(schedule);
            writer.WriteLanesOf(schedule);
        });
}
