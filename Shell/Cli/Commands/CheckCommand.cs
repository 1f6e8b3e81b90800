using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.Servers;

namespace SortingBuffer.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, size, servers, json) = (
            new InputOptions(terminal),
            Options.BufferSize(),
            Options.Servers(),
            Options.Json()
        );
        var reordered = new Argument<string>("REORDERED")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "The same rows in another order. With --sequence it may be letters too.",
        };
        return Options.Command(
            "check",
            "Is a reordering feasible, and what does it cost? Exit code 1 if it is not.",
            [size, servers, json, .. input.All, reordered],
            parsed =>
            {
                var (k, serverCount) = (parsed.GetValue(size)!.Value, parsed.GetValue(servers) ?? 1);
                var (first, second) = (parsed.GetValue(input.File), parsed.GetValue(reordered)) switch
                {
                    ({ } only, null) when input.HasSequence(parsed) => (null, only),
                    ("-", "-") => throw new UserError("Only one of the two files can be standard input."),
                    ({ } one, { } other) => ((string?)one, other),
                    _ => throw new UserError("Name two files: the original, and then the reordered one."),
                };
                var list = input.Read(parsed, first);
                var instance = list.At(k);
                var (schedule, fault) = input.ReadReordering(parsed, list, second, k);
                schedule =
                    schedule is not null && serverCount > 1
                        ? ServerRun.Assign(instance, schedule.Order, serverCount)
                        : schedule;
                var before = Answer.InputCostOf(instance, serverCount);
                if (parsed.GetValue(json))
                {
                    JsonOutput.Write(terminal.Output, instance, writer =>
                    {
                        writer.WriteNumber("bufferSize", k);
                        writer.WriteNumber("inputCost", before);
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
                else
                {
                    terminal.Print(
                        schedule is null
                            ? Words.Printable(fault!)
                            : $"Feasible: cost {schedule.Cost:N0} against {before:N0} before, {Words.Saving(before, schedule.Cost)}. It needs {Words.Count(schedule.PeakOccupancy, "slot")} of {k}."
                    );
                }

                return schedule is null ? 1 : 0;
            }
        );
    }
}
