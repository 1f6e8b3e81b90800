using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal sealed class SweepCommand(Terminal terminal)
    : Subcommand("sweep", "What each buffer size or shape of lanes buys, or what each maximum delay costs.")
{
    private const int MostPoints = 1000;

    private readonly InputOptions input = new(terminal);
    private readonly RuleOptions rules = new(terminal);
    private readonly ShapesOption shapes = new();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string> report = Options.Report();
    private readonly SolverOptions solver = new(terminal, defaultEffort: 10);
    private readonly Option<int[]?> sizes = Options.Parsed(
        new Option<int[]?>("-k", "--buffer-size")
        {
            HelpName = "SIZES",
            Description =
                "The buffer sizes, such as 1..50 or 5,10,20. The effort is for each. "
                + "Required without --lanes or --shapes.",
        },
        $"up to {MostPoints} sizes of at least 1, such as 1..50 or 5,10,20",
        text => ParseList(text, least: 1)
    );
    private readonly Option<int[]?> delays = Options.Parsed(
        new Option<int[]?>("--max-delay")
        {
            HelpName = "DELAYS",
            Description = "One maximum delay for all sizes, or with one size several, such as 0..50 or 10,20,40.",
        },
        $"up to {MostPoints} delays of at least 0, such as 0..50 or 10,20,40",
        text => ParseList(text, least: 0)
    );

    protected override Symbol[] Symbols =>
        [
            sizes,
            shapes.Option,
            delays,
            report,
            json,
            .. input.All,
            .. rules.AllButMaxDelay,
            solver.Algorithm,
            solver.Servers,
            solver.Seed,
            .. solver.Limits,
        ];

    protected override int Run(ParseResult parsed)
    {
        var listed = shapes.Read(parsed, others: [sizes, .. rules.Lanes.All]);
        var bufferSizes = listed is null ? BufferSizes(parsed) : [listed.Max(shape => shape.Lanes * shape.Depth)];
        var maxDelays = parsed.GetValue(delays) is [_, ..] given ? given : null;
        var variesDelay = maxDelays?.Length > 1;
        var options = solver.Read(parsed);
        var page = ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File));
        if (options.Algorithm == Algorithm.LpRounding)
        {
            throw new UserError("sweep does not take lp-rounding. Use solve for one size.");
        }

        if (variesDelay && bufferSizes.Length > 1)
        {
            throw new UserError("sweep varies one thing. Give several values to -k or to --max-delay, not to both.");
        }

        if (variesDelay && listed is not null)
        {
            throw new UserError("sweep varies one thing. For several delays, give --lanes and --lane-depth.");
        }

        // With one delay, a single shape is held against free slots too.
        var compared = !variesDelay && rules.Lanes.Shape(parsed) is { } only ? [only] : listed;
        var list = rules.WithStartLabel(parsed, input.Read(parsed));
        var largest = rules.Apply(parsed, list, bufferSizes.Max());
        var loosest = largest.WithRules(largest.Rules.WithMaxDelay(maxDelays?.Max())).OrThrow();

        using var stopper = solver.Start(parsed, loosest);
        var job = new Job(loosest, options, solver.EpsilonOf(parsed), stopper);
        var settings = variesDelay ? maxDelays! : bufferSizes;
        var alternatives = ErrorWords.Around(list, loosest, () =>
            compared is null ? Sweep(job, settings, variesDelay, withPolicies: page is not null) : Sweep(job, compared)
        );
        var answer = LoosestAnswer(alternatives.Points, list);

        page?.Write(list, answer, ForReport(answer, alternatives, options));
        if (parsed.GetValue(json))
        {
            PrintJson(answer, alternatives, list);
        }
        else
        {
            PrintText(answer, alternatives, list);
        }

        return 0;
    }

    /// <summary>The points stay as they are: with a policy, each is that policy's own.</summary>
    private static Alternatives ForReport(Answer answer, Alternatives alternatives, SolveOptions options)
    {
        if (answer.Instance.Rules.Lanes is null || alternatives.VariesDelay)
        {
            return answer.PlacedIn(alternatives, options.Algorithm) with { Points = alternatives.Points };
        }

        // One shape need not fit in the next, so the shapes lend the answer nothing.
        var alone = ScheduleComparison.Of(answer.Instance, [], options);
        return alternatives with { Comparison = alone.WithSolution(options.Algorithm.Name(), answer.Solution) };
    }

    private int[] BufferSizes(ParseResult parsed) =>
        parsed.GetValue(sizes) switch
        {
            [_, _, ..] when rules.Lanes.Shape(parsed) is not null => throw new UserError(
                "Lanes have one size. Leave out -k, or compare several with --shapes."
            ),
            [_, ..] given => [.. given.Select(size => rules.Lanes.BufferSize(parsed, size))],
            _ => [rules.Lanes.BufferSize(parsed, given: null)],
        };

    /// <summary>
    /// A point may lack a schedule. If all do, or an algorithm failed for another reason, the command ends.
    /// </summary>
    private static Answer LoosestAnswer(ImmutableArray<TradeOff> points, OrderList list)
    {
        // The free slots beside shapes are there for comparison, and an algorithm for lanes may refuse them.
        var asked = points[0].Instance.Rules.Lanes is null
            ? points
            : points.RemoveAll(point => point.Instance.Rules.Lanes is null);
        var failed = asked.FirstOrDefault(point =>
            point.Error
                is not (null or SortingError.Impossible or SortingError.NoScheduleFound or SortingError.Cancelled)
        );
        var last = failed ?? asked.LastOrDefault(point => point.Solution is not null) ?? points[^1];
        ErrorWords.ThrowIfAny(last.Error, list, last.Instance);
        return new(last.Instance, last.Solution!);
    }

    private Alternatives Sweep(Job job, int[] settings, bool variesDelay, bool withPolicies)
    {
        using var progress = new ProgressLine(terminal);
        var policies = withPolicies ? SideWork.Policies(job) : null;
        var sweep = variesDelay
            ? TradeOffs.ByMaxDelay(job.Instance, settings, job.Options, job.Stopper.Token)
            : TradeOffs.ByBufferSize(job.Instance, settings, job.Options, job.Stopper.Token);
        var points = sweep.OrThrow();

        // The policies ran at the loosest setting, and say nothing of another.
        if (policies is not null && points[^1].Solution is not null)
        {
            return new(policies, points, variesDelay);
        }

        var answered = points.LastOrDefault(point => point.Solution is not null) ?? points[^1];
        return new(ScheduleComparison.Of(answered.Instance, [], job.Options), points, variesDelay);
    }

    private Alternatives Sweep(Job job, (int Lanes, int Depth)[] compared)
    {
        using var progress = new ProgressLine(terminal);
        var points = TradeOffs.ByLanes(job.Instance, compared, job.Options, job.Stopper.Token).OrThrow();
        return new(ScheduleComparison.Of(points[^1].Instance, [], job.Options), points);
    }

    private void PrintText(Answer answer, Alternatives alternatives, OrderList list)
    {
        var heading = alternatives.VariesDelay
            ? Summary.Of(answer.Instance, servers: 1)
            : Summary.Counts(answer.Instance);
        var table = ResultTables.Of(alternatives.Points, alternatives.VariesDelay, answer.InputCost);
        terminal.Print($"{heading}; {ResultTables.Before(answer.InputCost)}\n{table}");
        if (alternatives.AssumesColorOrder)
        {
            terminal.Print($"The bounds hold {ResultLines.InColorOrder}.");
        }

        foreach (
            var sameCause in alternatives
                .Points.Where(point => point.Error is not null)
                .GroupBy(point => point.Error!.GetType())
        )
        {
            var settings = string.Join(
                ", ",
                sameCause.Select(point => ResultTables.NameOf(point, alternatives.Points, alternatives.VariesDelay))
            );
            var last = sameCause.Last();
            terminal.Say($"note: at {settings}: {ErrorWords.Of(last.Error!, list, last.Instance)}");
        }
    }

    private void PrintJson(Answer answer, Alternatives alternatives, OrderList list) =>
        JsonOutput.Write(terminal.Output, answer.Instance, writer =>
        {
            writer.WriteAmount("inputCost", answer.InputCost);
            writer.WriteColorOrder(alternatives.AssumesColorOrder);
            writer.WriteObjects("results", alternatives.Points, point =>
            {
                writer.WriteBuffer(point.Instance);
                if (point.Instance.Rules.MaxDelay is { } delay)
                {
                    writer.WriteNumber("maxDelay", delay);
                }

                if (point.Solution is { } solution)
                {
                    writer.WriteQuality(solution.Weighted);
                    return;
                }

                writer.WriteBoolean("impossible", point.Error is SortingError.Impossible);
                writer.WriteString("error", ErrorWords.Of(point.Error!, list, point.Instance));
            });
        });

    /// <summary>Numbers and ranges between commas, or null. A single number is a range with both ends alike.</summary>
    private static int[]? ParseList(string text, int least)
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

            var room = MostPoints - found.Count;
            if (first < least || last < first || last - first >= room)
            {
                return null;
            }

            found.AddRange(Enumerable.Range(first, last - first + 1));
        }

        return [.. found];
    }
}
