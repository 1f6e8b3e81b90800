using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal static class CompareCommand
{
    // The textbook program is there for small inputs, and should give up quickly on the others.
    private const int TextbookMegabytes = 16;

    public static Command Create(Terminal terminal)
    {
        var (input, solver, size, json, report) = (
            new InputOptions(terminal),
            new SolverOptions(terminal),
            Options.BufferSize(),
            Options.Json(),
            Options.Report()
        );
        Symbol[] symbols =
        [
            size,
            report,
            json,
            .. input.All,
            solver.Servers,
            solver.Epsilon,
            solver.Seed,
            .. solver.Limits,
        ];
        return Options.Command(
            "compare",
            "The algorithms side by side. With --epsilon, lp-rounding is among them.",
            symbols,
            parsed =>
            {
                var (options, page) = (
                    solver.Read(parsed),
                    ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File))
                );
                var list = input.Read(parsed);
                var instance = list.At(parsed.GetValue(size)!.Value);
                Algorithm[] others =
                [
                    .. Algorithms.Policies,
                    .. instance.BufferSize == 2 && options.Servers == 1
                        ? [Algorithm.TwoSlot]
                        : Array.Empty<Algorithm>(),
                    Algorithm.Textbook,
                    .. parsed.GetValue(solver.Epsilon) is null ? Array.Empty<Algorithm>() : [Algorithm.LpRounding],
                ];
                using var stopper = solver.Start(parsed, instance);
                var (backdrop, answer) = ProgressLine.While(terminal, progress =>
                {
                    using var third = stopper.Third();
                    var modest = options.WithMemoryLimitMegabytes(
                        Math.Min(options.MemoryLimitMegabytes, TextbookMegabytes)
                    );
                    var compared = Comparison.Of(instance, others, modest, solver.EpsilonOf(parsed), third);
                    return (
                        new Backdrop(compared, page is null ? [] : Backdrop.Neighbors(instance, options, stopper)),
                        Answer.Of(instance, options, 0, stopper, progress)
                    );
                });
                answer = backdrop.BestOf(answer, stopper);
                backdrop = backdrop.With(answer, Algorithm.Auto);
                page?.Write(list, answer, backdrop);
                Print(terminal, answer, backdrop.Comparison, parsed.GetValue(json));
                return 0;
            }
        );
    }

    private static void Print(Terminal terminal, Answer answer, Comparison comparison, bool asJson)
    {
        if (!asJson)
        {
            terminal.Print(
                $"{Summary.Of(answer.Instance, answer.Solution.Schedule.ServerCount)}; cost {answer.InputCost:N0} before, bound {comparison.LowerBound:N0}"
            );
            terminal.Print(Summary.Of(comparison, answer.InputCost).ToString());
            comparison
                .Entries.Where(entry => entry.Error is not null)
                .ToList()
                .ForEach(entry =>
                    terminal.Say(
                        $"note: {entry.Algorithm.Name()}: {(entry is { Algorithm: Algorithm.Textbook, Error: SortingError.TooLarge } ? "Too many states for a quick comparison." : entry.Error!.Message)}"
                    )
                );
            return;
        }

        JsonOutput.Write(terminal.Output, answer.Instance, writer =>
        {
            writer.WriteNumber("bufferSize", answer.Instance.BufferSize);
            writer.WriteNumber("inputCost", answer.InputCost);
            writer.WriteNumber("lowerBound", comparison.LowerBound);
            writer.WriteObjects("results", comparison.Entries, entry =>
            {
                writer.WriteString("algorithm", entry.Algorithm.Name());
                if (entry.Solution is { } solution)
                {
                    writer.WriteQuality(solution.WithBound(comparison.LowerBound, answer.Solution.Proof));
                }
                else
                {
                    writer.WriteString("error", entry.Error!.Message);
                }
            });
        });
    }
}
