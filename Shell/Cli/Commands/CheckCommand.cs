using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;

namespace SortingBuffer.Cli.Commands;

internal sealed class CheckCommand(Terminal terminal)
    : Subcommand("check", "Is a reordering feasible, and what does it cost? Exit code 1 if it is not.")
{
    private readonly InputOptions input = new(terminal);
    private readonly Option<int?> size = Options.BufferSize();
    private readonly Option<int?> servers = Options.Servers();
    private readonly Option<bool> json = Options.Json();
    private readonly Argument<string> reordered = new("REORDERED")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The same rows in another order. With --sequence it may be letters too.",
    };

    protected override Symbol[] Symbols => [size, servers, json, .. input.All, reordered];

    protected override int Run(ParseResult parsed)
    {
        var bufferSize = parsed.GetValue(size)!.Value;
        var serverCount = parsed.GetValue(servers) ?? 1;
        var (originalPath, reorderedPath) = Paths(parsed);

        var list = input.Read(parsed, originalPath);
        var instance = list.At(bufferSize);
        var (replayed, fault) = input.ReadReordering(parsed, list, reorderedPath, bufferSize);

        var schedule = replayed is null ? null : GivenOrder.OnServers(instance, replayed, serverCount);
        var inputCost = GivenOrder.InputCost(instance, serverCount);

        if (parsed.GetValue(json))
        {
            PrintJson(instance, inputCost, schedule, fault);
        }
        else
        {
            terminal.Print(schedule is null ? Words.Printable(fault!) : Feasible(schedule, inputCost, bufferSize));
        }

        return schedule is null ? 1 : 0;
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

    private static string Feasible(Schedule schedule, int inputCost, int bufferSize)
    {
        var saving = Words.Saving(inputCost, schedule.Cost);
        var slots = Words.Count(schedule.PeakOccupancy, "slot");
        return $"Feasible: cost {schedule.Cost:N0} against {inputCost:N0} before, {saving}. "
            + $"It needs {slots} of {bufferSize}.";
    }

    private void PrintJson(Instance instance, int inputCost, Schedule? schedule, string? fault) =>
        JsonOutput.Write(terminal.Output, instance, writer =>
        {
            writer.WriteNumber("bufferSize", instance.BufferSize);
            writer.WriteNumber("inputCost", inputCost);
            writer.WriteBoolean("feasible", schedule is not null);
            if (schedule is null)
            {
                writer.WriteString("reason", fault);
                return;
            }

            writer.WriteNumber("cost", schedule.Cost);
            writer.WriteNumber("peakOccupancy", schedule.PeakOccupancy);
        });
}
