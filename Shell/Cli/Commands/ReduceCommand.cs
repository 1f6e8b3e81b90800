using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Cli.Views;
using SortingBuffer.Constructions;

namespace SortingBuffer.Cli.Commands;

internal sealed class ReduceCommand(Terminal terminal)
    : Subcommand(
        "reduce",
        "Run the hardness proof: from 3-Partition numbers to a schedule, through each lemma, and back."
    )
{
    // Without a partition no schedule meets the target, so a short search shows as much as a long one.
    private const int Effort = 5;

    private readonly Option<int[]?> numbers = Options.Numbers();
    private readonly Option<string> file = new("--schedule")
    {
        HelpName = "FILE",
        Description =
            "A reordering of the output of generate three-partition. "
            + "Without it, the schedule is built from a partition, if there is one.",
    };

    protected override Symbol[] Symbols => [numbers, file];

    protected override int Run(ParseResult parsed)
    {
        var values = parsed.GetValue(numbers)!;
        var reduction = ThreePartition.Create(values).OrThrow();
        var (schedule, origin) = ScheduleOf(reduction, parsed.GetValue(file));
        var normalized = reduction.Normalize(schedule).OrThrow();
        var checks = reduction.CheckLemmas(normalized).OrThrow();

        terminal.Print(Summary.Of(reduction.Instance, servers: 1));
        terminal.Print($"target    C + 3q = {reduction.TargetCost:N0}");
        terminal.Print($"schedule  {schedule.Cost:N0}, {origin}\n");
        terminal.Print($"{new Table(["lemma", "holds", "statement"], [.. checks.Select(Row)])}\n");
        terminal.Print(ReadBack(reduction, schedule, values));
        return 0;
    }

    private (Schedule Schedule, string Origin) ScheduleOf(ThreePartition reduction, string? path)
    {
        if (path is not null)
        {
            return (Read(reduction, path), $"from {Words.Printable(path)}");
        }

        var partition = reduction.FindPartition();
        if (!partition.IsEmpty)
        {
            var built = reduction.ScheduleFor(partition.Select(set => set.AsEnumerable())).OrThrow();
            return (built, "built from a partition");
        }

        var solved = Solver.Solve(reduction.Instance, new() { Effort = Effort }).OrThrow();
        return (solved.Schedule, "from the solver; the numbers have no partition, so none meets the target");
    }

    private Schedule Read(ThreePartition reduction, string path)
    {
        var settings = new ReadOptions();
        var labels = Text.Of(string.Join('\n', reduction.ItemLabels()));
        var original = DelimitedReader.Read(labels, settings) with { Name = "the reduction" };
        var reordered = InputFile.Read(path, terminal.OpenInput, settings);
        var (schedule, fault) = Verdict.Of(original, reordered, original.At(reduction.Instance.BufferSize), servers: 1);
        return schedule ?? throw new UserError(fault!);
    }

    private static ImmutableArray<string> Row(LemmaCheck check) =>
        [check.Name, check.Holds ? "yes" : "no", check.Statement];

    private static string ReadBack(ThreePartition reduction, Schedule schedule, int[] values)
    {
        if (!reduction.PartitionFrom(schedule).TryGet(out var sets, out var error))
        {
            return error.Message;
        }

        var sums = sets.Select(set => string.Join(" + ", set.Select(index => values[index])));
        return $"Read back from the schedule: {string.Join(" = ", sums)} = {reduction.TargetSum}";
    }
}
