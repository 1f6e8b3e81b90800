using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Explain;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal static class ExplainCommand
{
    private const int MostItems = 5000;

    public static Command Create(Terminal terminal)
    {
        var (input, solver, size, report) = (
            new InputOptions(terminal),
            new SolverOptions(terminal),
            Options.BufferSize(),
            Options.Report()
        );
        Symbol[] symbols =
        [
            size,
            solver.Algorithm,
            report,
            .. input.All,
            solver.Epsilon,
            solver.Seed,
            .. solver.Limits,
        ];
        return Options.Command("explain", "Show an algorithm's steps in a table.", symbols, parsed =>
        {
            var k = parsed.GetValue(size)!.Value;
            var (options, page) = (
                solver.ReadFor(parsed, k),
                ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File))
            );
            var list = input.Read(parsed);
            var instance = list.At(k);
            if (instance.ItemCount > MostItems)
            {
                throw new UserError(
                    $"explain shows every step, so it takes up to {MostItems:N0} items, and this input has {instance.ItemCount:N0}. Use a part of it, or solve --report."
                );
            }

            using var stopper = solver.Start(parsed, instance);
            var names = new Names(list.Labels, instance);
            var (backdrop, explanation) = ProgressLine.While(terminal, progress => (
                    page is null ? null : Backdrop.Of(instance, options, stopper),
                    options.Algorithm == Algorithm.LpRounding
                        ? RoundingSteps.Explain(instance, names, solver.EpsilonOf(parsed), stopper)
                    : Answer.Of(instance, options, 0, stopper, progress) is var answer
                    && answer.Solution.Algorithm == Algorithm.TwoSlot
                        ? TwoSlotSteps.Explain(answer, names)
                    : ChoiceSteps.Explain(answer, names, options.Seed)
                ));
            page?.Write(list, explanation.Answer, backdrop!.With(explanation.Answer, options.Algorithm), explanation);
            terminal.Print(
                string.Join(
                    "\n\n",
                    explanation
                        .Sections.Select(section => $"{section.Caption}\n{section.Table}")
                        .Append(Summary.Of(explanation.Answer))
                )
            );
            return 0;
        });
    }
}
