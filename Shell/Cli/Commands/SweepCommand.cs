using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal static class SweepCommand
{
    private const int MostSizes = 1000;

    public static Command Create(Terminal terminal)
    {
        var (input, solver, json, report) = (
            new InputOptions(terminal),
            new SolverOptions(terminal, defaultEffort: 10),
            Options.Json(),
            Options.Report()
        );
        var sizes = Options.Parsed(
            new Option<int[]?>("-k", "--buffer-size")
            {
                HelpName = "SIZES",
                Description = "The buffer sizes, such as 1..50 or 5,10,20. The effort is for each.",
                Required = true,
            },
            $"up to {MostSizes} sizes of at least 1, such as 1..50 or 5,10,20",
            Sizes
        );
        Symbol[] symbols =
        [
            sizes,
            report,
            json,
            .. input.All,
            solver.Algorithm,
            solver.Servers,
            solver.Seed,
            .. solver.Limits,
        ];
        return Options.Command("sweep", "What each buffer size buys: its cost and its bound.", symbols, parsed =>
        {
            var (options, page) = (
                solver.Read(parsed),
                ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File))
            );
            if (options.Algorithm == Algorithm.LpRounding)
            {
                throw new UserError("sweep does not take lp-rounding. Use solve for one size.");
            }

            var list = input.Read(parsed);
            var largest = list.At(parsed.GetValue(sizes)!.Max());
            using var stopper = solver.Start(parsed, largest);
            var (policies, points) = ProgressLine.While(terminal, _ =>
                (
                    page is null ? null : Backdrop.Policies(largest, options, stopper),
                    Solver.Sweep(largest, parsed.GetValue(sizes)!, options, stopper.Token).OrThrow()
                )
            );
            var answer = new Answer(largest, points[^1].Solution);
            page?.Write(list, answer, new Backdrop(policies!, points).With(answer, options.Algorithm));
            if (parsed.GetValue(json))
            {
                JsonOutput.Write(terminal.Output, largest, writer =>
                {
                    writer.WriteNumber("inputCost", answer.InputCost);
                    writer.WriteObjects("results", points, point =>
                    {
                        writer.WriteNumber("bufferSize", point.BufferSize);
                        writer.WriteQuality(point.Solution);
                    });
                });
            }
            else
            {
                terminal.Print(
                    $"{Words.Count(largest.ItemCount, "item")}, {Words.Count(largest.ColorCount, "color")}; cost {answer.InputCost:N0} before\n{Summary.Of(points, answer.InputCost)}"
                );
            }

            return 0;
        });
    }

    private static int[]? Sizes(string text)
    {
        var sizes = new List<int>();
        foreach (var ends in text.Split(',').Select(part => part.Split("..").Select(Options.WholeNumber).ToList()))
        {
            if (
                ends.Count > 2
                || (ends[0], ends[^1]) is not (>= 1 and int first, int last)
                || last < first
                || last - first >= MostSizes - sizes.Count
            )
            {
                return null;
            }

            sizes.AddRange(Enumerable.Range(first, last - first + 1));
        }

        return [.. sizes];
    }
}
