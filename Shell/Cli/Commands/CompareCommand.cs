using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal sealed class CompareCommand(Terminal terminal)
    : Subcommand("compare", "The algorithms side by side. With --epsilon, lp-rounding is among them.")
{
    private readonly InputOptions input = new(terminal);
    private readonly RuleOptions rules = new(terminal);
    private readonly SolverOptions solver = new(terminal);
    private readonly Option<int?> size = Options.BufferSizeUnlessLanes();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string> report = Options.Report();

    protected override Symbol[] Symbols =>
        [size, report, json, .. input.All, .. rules.All, solver.Servers, solver.Epsilon, solver.Seed, .. solver.Limits];

    protected override int Run(ParseResult parsed)
    {
        var bufferSize = rules.Lanes.BufferSize(parsed, parsed.GetValue(size));
        var options = solver.Read(parsed);
        var withRounding = parsed.GetValue(solver.Epsilon) is not null;
        var page = ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File));
        var list = rules.WithStartLabel(parsed, input.Read(parsed));
        var instance = rules.Apply(parsed, list, bufferSize);
        ErrorWords.ThrowIfAny(Refusals.Of(instance, options), list, instance);
        ErrorWords.ThrowIfAny(
            withRounding ? Refusals.OfRules(instance, "lp-rounding", "Leave out --epsilon.") : null,
            list,
            instance
        );

        using var stopper = solver.Start(parsed, instance);
        var job = new Job(instance, options, solver.EpsilonOf(parsed), stopper);
        var (answer, alternatives) = ErrorWords.Around(list, instance, () =>
            Compare(job, withRounding, withNeighbors: page is not null)
        );

        page?.Write(list, answer, alternatives);
        if (parsed.GetValue(json))
        {
            PrintJson(answer, alternatives.Comparison);
        }
        else
        {
            PrintText(answer, alternatives.Comparison);
        }

        return 0;
    }

    private (Answer Answer, Alternatives Alternatives) Compare(Job job, bool withRounding, bool withNeighbors)
    {
        using var progress = new ProgressLine(terminal);
        var rivals = SideWork.Rivals(job, withRounding);
        var alternatives = new Alternatives(rivals, withNeighbors ? SideWork.Neighbors(job) : []);
        var answer = Answer.Of(job, progress.Show).OrBetterFrom(alternatives, job.Stopper);
        return (answer, answer.PlacedIn(alternatives, Algorithm.Auto));
    }

    private void PrintText(Answer answer, ScheduleComparison comparison)
    {
        var heading = Summary.Of(answer.Instance, answer.Solution.Schedule.ServerCount);
        var bound = Words.Amount(comparison.LowerBound) + ResultLines.Caveat(answer.Instance);
        terminal.Print($"{heading}; {ResultTables.Before(answer.InputCost)}, bound {bound}");
        terminal.Print(ResultTables.Of(comparison, answer.InputCost).ToString());
        foreach (var entry in comparison.Entries.Where(entry => entry.Error is not null))
        {
            terminal.Say($"note: {entry.Name}: {WhyMissing(entry)}");
        }
    }

    private static string WhyMissing(ComparisonEntry entry) =>
        entry.Name == Algorithm.Textbook.Name() && entry.Error is SortingError.TooLarge
            ? "Too many states for a quick comparison."
            : entry.Error!.Message;

    private void PrintJson(Answer answer, ScheduleComparison comparison) =>
        JsonOutput.Write(terminal.Output, answer.Instance, writer =>
        {
            writer.WriteBuffer(answer.Instance);
            writer.WriteAmount("inputCost", answer.InputCost);
            writer.WriteAmount("lowerBound", comparison.LowerBound);
            writer.WriteColorOrder(answer.Instance.AssumesColorOrder);
            writer.WriteObjects("results", comparison.Entries, entry =>
            {
                writer.WriteString("algorithm", entry.Name);
                if (entry.Result is { } result)
                {
                    writer.WriteQuality(result);
                }
                else
                {
                    writer.WriteString("error", entry.Error!.Message);
                }
            });
        });
}
