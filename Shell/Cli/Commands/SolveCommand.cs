using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal sealed class SolveCommand(Terminal terminal)
    : Subcommand("solve", "Find the best order, and a bound on how good any order can be.")
{
    private readonly InputOptions input = new(terminal);
    private readonly RuleOptions rules = new(terminal);
    private readonly SolverOptions solver = new(terminal);
    private readonly AddColumnsOption addColumns = new();
    private readonly Option<int?> size = Options.BufferSizeUnlessLanes();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string> report = Options.Report();
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description =
            "Write the reordered rows; - for standard output. "
            + "The extension may choose another format: .csv, .tsv, .xlsx, .json, .jsonl.",
    };
    private readonly Option<string> warmStart = new("--warm-start")
    {
        HelpName = "FILE",
        Description = "A reordering of the input to improve on.",
    };

    protected override Symbol[] Symbols =>
        [
            size,
            output,
            addColumns.Option,
            report,
            json,
            .. input.All,
            .. rules.All,
            solver.Algorithm,
            solver.Servers,
            solver.Epsilon,
            solver.Seed,
            warmStart,
            .. solver.Limits,
        ];

    protected override int Run(ParseResult parsed)
    {
        // The arguments are checked first, so that a mistake in them does not cost a search.
        var bufferSize = rules.Lanes.BufferSize(parsed, parsed.GetValue(size));
        var buffer = rules.Lanes.EmptyBuffer(parsed, bufferSize);
        var options = solver.ReadFor(parsed, buffer);
        var outputPath = OutputPath(parsed);
        var columns = addColumns.Read(parsed, outputPath);
        if (columns.Contains(AddedColumn.Lane) && buffer.Rules.Lanes is null)
        {
            throw new UserError("--add-columns lane needs --lanes and --lane-depth.");
        }

        var page = ReportFile.At(
            parsed.GetValue(report),
            parsed.GetValue(input.File),
            outputPath,
            parsed.GetValue(warmStart)
        );

        var list = rules.WithStartLabel(parsed, input.Read(parsed));
        var plan = outputPath is null ? null : OrderFile.PlanColumns(list, columns, outputPath);
        var instance = rules.Apply(parsed, list, bufferSize);
        NoteEarlierDelays(list);
        ErrorWords.ThrowIfAny(Refusals.Of(instance, options), list, instance);
        options = WithWarmStart(options, parsed, list, instance);

        using var stopper = solver.Start(parsed, instance);
        var job = new Job(instance, options, solver.EpsilonOf(parsed), stopper);
        var (answer, alternatives) = ErrorWords.Around(list, instance, () =>
            Solve(job, withAlternatives: page is not null)
        );

        page?.Write(list, answer, answer.PlacedIn(alternatives!, options.Algorithm));
        if (outputPath is not null)
        {
            OrderFile.Write(list, answer.Solution.Schedule, plan, outputPath, terminal);
        }

        // When the rows take standard output, the summary moves to standard error.
        var summaryTerminal = outputPath == "-" ? terminal with { Output = terminal.Error } : terminal;
        Print(summaryTerminal, list, answer, parsed.GetValue(json));
        return 0;
    }

    private static void NoteEarlierDelays(OrderList list)
    {
        var heading = AddedColumns.HeadingOf(AddedColumn.Delay);
        if (list.Rows.Header.Contains(heading))
        {
            list.Options.Note($"{heading} is from an earlier run. Delays now count from the order of this file.");
        }
    }

    private string? OutputPath(ParseResult parsed)
    {
        var given = parsed.GetValue(output);
        var path = given is "/dev/stdout" or "/dev/fd/1" ? "-" : given;
        if (path is not null)
        {
            OrderFile.CheckPath(path);
        }

        return path;
    }

    private SolveOptions WithWarmStart(SolveOptions options, ParseResult parsed, OrderList list, Instance instance)
    {
        if (parsed.GetValue(warmStart) is not { } path)
        {
            return options;
        }

        var (schedule, fault) = Verdict.Of(list, input.ReadReordering(parsed, path), instance, options.Servers);
        if (schedule is null)
        {
            throw new UserError($"--warm-start: {fault}");
        }

        if (instance.AssumesColorOrder && FaultInColorOrder(instance, schedule) is { } late)
        {
            throw new UserError(
                "--warm-start lets an item pass another of its color, which takes --pass-same-color. "
                    + $"Without that it breaks a rule. {ErrorWords.Of(late, list, instance)}"
            );
        }

        return options.WithWarmStart(schedule.Order);
    }

    private static SortingError? FaultInColorOrder(Instance instance, Schedule schedule)
    {
        var queues = instance
            .OwnOrder()
            .GroupBy(item => instance.Colors[item])
            .ToDictionary(items => items.Key, items => new Queue<int>(items));
        var inColorOrder = schedule.Order.Select(item => queues[instance.Colors[item]].Dequeue()).ToList();
        var keepsColorOrder = inColorOrder.SequenceEqual(schedule.Order);
        return
            keepsColorOrder || Solver.Route(instance, inColorOrder, schedule.ServerCount).TryGet(out _, out var fault)
            ? null
            : fault;
    }

    private (Answer Answer, Alternatives? Alternatives) Solve(Job job, bool withAlternatives)
    {
        using var progress = new ProgressLine(terminal);
        if (!withAlternatives)
        {
            return (Answer.Of(job, progress.Show), null);
        }

        var alternatives = SideWork.ForReport(job);
        var answer = Answer.Of(job, progress.Show);
        return (answer.OrBetterFrom(alternatives, job.Stopper), alternatives);
    }

    private static void Print(Terminal target, OrderList list, Answer answer, bool asJson)
    {
        if (asJson)
        {
            JsonOutput.Write(target.Output, answer.Instance, writer => writer.WriteAnswer(answer));
        }
        else
        {
            target.Print(Summary.Of(answer, list));
        }
    }
}
