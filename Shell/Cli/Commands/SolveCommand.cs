using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, solver, size, json, report) = (
            new InputOptions(terminal),
            new SolverOptions(terminal),
            Options.BufferSize(),
            Options.Json(),
            Options.Report()
        );
        var output = new Option<string>("--output", "-o")
        {
            HelpName = "FILE",
            Description =
                "Write the reordered rows; - for standard output. The extension may choose another format: .csv, .tsv, .xlsx, .json, .jsonl.",
        };
        var warmStart = new Option<string>("--warm-start")
        {
            HelpName = "FILE",
            Description = "A reordering of the input to improve on.",
        };
        Symbol[] symbols =
        [
            size,
            output,
            report,
            json,
            .. input.All,
            solver.Algorithm,
            solver.Servers,
            solver.Epsilon,
            solver.Seed,
            warmStart,
            .. solver.Limits,
        ];
        return Options.Command(
            "solve",
            "Find the best order, and a bound on how good any order can be.",
            symbols,
            parsed =>
            {
                var (k, outputPath) = (
                    parsed.GetValue(size)!.Value,
                    parsed.GetValue(output) is "/dev/stdout" or "/dev/fd/1" ? "-" : parsed.GetValue(output)
                );
                var options = solver.ReadFor(parsed, k);
                if (outputPath is not null)
                {
                    OrderFile.CheckPath(outputPath);
                }

                var page = ReportFile.At(
                    parsed.GetValue(report),
                    parsed.GetValue(input.File),
                    outputPath,
                    parsed.GetValue(warmStart)
                );
                var list = input.Read(parsed);
                if (parsed.GetValue(warmStart) is { } warmPath)
                {
                    var (schedule, fault) = input.ReadReordering(parsed, list, warmPath, k);
                    options = options.WithWarmStart(schedule?.Order ?? throw new UserError($"--warm-start: {fault}"));
                }

                var instance = list.At(k);
                using var stopper = solver.Start(parsed, instance);
                var (backdrop, answer) = ProgressLine.While(terminal, progress =>
                    (
                        page is null ? null : Backdrop.Of(instance, options, stopper),
                        Answer.Of(instance, options, solver.EpsilonOf(parsed), stopper, progress)
                    )
                );
                answer = backdrop?.BestOf(answer, stopper) ?? answer;
                page?.Write(list, answer, backdrop!.With(answer, options.Algorithm));
                if (outputPath is not null)
                {
                    OrderFile.Write(list, answer.Solution.Schedule.Order, outputPath, terminal);
                }

                var summary = outputPath == "-" ? terminal with { Output = terminal.Error } : terminal;
                if (parsed.GetValue(json))
                {
                    JsonOutput.Write(summary.Output, instance, writer => writer.WriteAnswer(answer));
                }
                else
                {
                    summary.Print(Summary.Of(answer));
                }

                return 0;
            }
        );
    }
}
