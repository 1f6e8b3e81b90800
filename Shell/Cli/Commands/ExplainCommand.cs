using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Explain;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal sealed class ExplainCommand(Terminal terminal) : Subcommand("explain", "Show an algorithm's steps in a table.")
{
    private const int MostItems = 5000;

    private readonly InputOptions input = new(terminal);
    private readonly RuleOptions rules = new(terminal);
    private readonly SolverOptions solver = new(terminal);
    private readonly Option<int?> size = Options.BufferSizeUnlessLanes();
    private readonly Option<string> report = Options.Report();

    protected override Symbol[] Symbols =>
        [size, solver.Algorithm, report, .. input.All, .. rules.All, solver.Epsilon, solver.Seed, .. solver.Limits];

    protected override int Run(ParseResult parsed)
    {
        var bufferSize = rules.Lanes.BufferSize(parsed, parsed.GetValue(size));
        if (rules.Lanes.Shape(parsed) is not null)
        {
            throw new UserError("explain shows free slots, so it cannot take --lanes. Use solve --report.");
        }

        var options = solver.ReadFor(parsed, rules.Lanes.EmptyBuffer(parsed, bufferSize));
        var page = ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File));
        var list = rules.WithStartLabel(parsed, input.Read(parsed));
        var instance = rules.Apply(parsed, list, bufferSize);
        if (instance.Rules is { PassSameColor: true, ItemDelays: not null })
        {
            throw new UserError(
                "explain shows each color in its order, so it cannot take --pass-same-color. Use solve."
            );
        }

        ErrorWords.ThrowIfAny(Refusals.Of(instance, options), list, instance);
        RequireShort(instance);

        using var stopper = solver.Start(parsed, instance);
        var job = new Job(instance, options, solver.EpsilonOf(parsed), stopper);
        var names = new Names(list.Labels, instance);
        var (explanation, alternatives) = ErrorWords.Around(list, instance, () =>
            Trace(job, names, withAlternatives: page is not null)
        );
        var answer = explanation.Answer;

        page?.Write(list, answer, answer.PlacedIn(alternatives!, options.Algorithm), explanation);
        var tables = explanation.Sections.Select(section => $"{section.Caption}\n{section.Table}");
        terminal.Print(string.Join("\n\n", tables.Append(Summary.Of(answer, list))));
        return 0;
    }

    private static void RequireShort(Instance instance)
    {
        if (instance.ItemCount > MostItems)
        {
            throw new UserError(
                $"explain shows every step, so it takes up to {MostItems:N0} items, "
                    + $"and this input has {instance.ItemCount:N0}. Use a part of it, or solve --report."
            );
        }
    }

    private (Explanation Explanation, Alternatives? Alternatives) Trace(Job job, Names names, bool withAlternatives)
    {
        using var progress = new ProgressLine(terminal);
        var alternatives = withAlternatives ? SideWork.ForReport(job) : null;
        return (StepsOf(job, names, progress), alternatives);
    }

    private static Explanation StepsOf(Job job, Names names, ProgressLine progress)
    {
        if (job.Options.Algorithm == Algorithm.LpRounding)
        {
            return RoundingSteps.Explain(job, names);
        }

        var answer = Answer.Of(job, progress.Show);
        return answer.Solution.Algorithm == Algorithm.TwoSlot
            ? TwoSlotSteps.Explain(answer, names)
            : ChoiceSteps.Explain(answer, names, job.Options.Seed, hasRules: !job.Instance.Rules.ChangeNothing);
    }
}
