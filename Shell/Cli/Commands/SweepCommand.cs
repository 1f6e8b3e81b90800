using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal sealed class SweepCommand(Terminal terminal)
    : Subcommand("sweep", "What each buffer size buys: its cost and its bound.")
{
    private const int MostSizes = 1000;

    private readonly InputOptions input = new(terminal);
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string> report = Options.Report();
    private readonly SolverOptions solver = new(terminal, defaultEffort: 10);
    private readonly Option<int[]?> sizes = Options.Parsed(
        new Option<int[]?>("-k", "--buffer-size")
        {
            HelpName = "SIZES",
            Description = "The buffer sizes, such as 1..50 or 5,10,20. The effort is for each.",
            Required = true,
        },
        $"up to {MostSizes} sizes of at least 1, such as 1..50 or 5,10,20",
        ParseSizes
    );

    protected override Symbol[] Symbols =>
        [sizes, report, json, .. input.All, solver.Algorithm, solver.Servers, solver.Seed, .. solver.Limits];

    protected override int Run(ParseResult parsed)
    {
        var bufferSizes = parsed.GetValue(sizes)!;
        var options = solver.Read(parsed);
        var page = ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File));
        if (options.Algorithm == Algorithm.LpRounding)
        {
            throw new UserError("sweep does not take lp-rounding. Use solve for one size.");
        }

        var list = input.Read(parsed);
        var largest = list.At(bufferSizes.Max());

        using var stopper = solver.Start(parsed, largest);
        var job = new Job(largest, options, solver.EpsilonOf(parsed), stopper);
        var backdrop = Sweep(job, bufferSizes, withPolicies: page is not null);
        var answer = new Answer(largest, backdrop.Sizes[^1].Solution);

        page?.Write(list, answer, answer.PlacedIn(backdrop, options.Algorithm));
        if (parsed.GetValue(json))
        {
            PrintJson(answer, backdrop.Sizes);
        }
        else
        {
            PrintText(answer, backdrop.Sizes);
        }

        return 0;
    }

    private Backdrop Sweep(Job job, int[] bufferSizes, bool withPolicies)
    {
        using var progress = new ProgressLine(terminal);
        var policies = withPolicies ? SideWork.Policies(job) : new Comparison([]);
        var points = Solver.Sweep(job.Instance, bufferSizes, job.Options, job.Stopper.Token).OrThrow();
        return new(policies, points);
    }

    private void PrintText(Answer answer, ImmutableArray<SweepPoint> points)
    {
        var table = Summary.Of(points, answer.InputRuns);
        terminal.Print($"{Summary.Counts(answer.Instance)}; cost {answer.InputRuns:N0} before\n{table}");
    }

    private void PrintJson(Answer answer, ImmutableArray<SweepPoint> points) =>
        JsonOutput.Write(terminal.Output, answer.Instance, writer =>
        {
            writer.WriteNumber("inputCost", answer.InputRuns);
            writer.WriteObjects("results", points, point =>
            {
                writer.WriteNumber("bufferSize", point.BufferSize);
                writer.WriteQuality(point.Solution);
            });
        });

    /// <summary>Sizes and ranges between commas, or null. A single size is a range with both ends alike.</summary>
    private static int[]? ParseSizes(string text)
    {
        var found = new List<int>();
        foreach (var range in text.Split(','))
        {
            var ends = range.Split("..");
            if (
                ends.Length > 2
                || Options.WholeNumber(ends[0]) is not { } first
                || Options.WholeNumber(ends[^1]) is not { } last
            )
            {
                return null;
            }

            var room = MostSizes - found.Count;
            if (first < 1 || last < first || last - first >= room)
            {
                return null;
            }

            found.AddRange(Enumerable.Range(first, last - first + 1));
        }

        return [.. found];
    }
}
