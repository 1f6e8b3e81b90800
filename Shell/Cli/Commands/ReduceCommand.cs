using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Cli.Views;
using SortingBuffer.Constructions;

namespace SortingBuffer.Cli.Commands;

internal static class ReduceCommand
{
    public static Command Create(Terminal terminal)
    {
        var numbers = Options.Numbers();
        var file = new Option<string>("--schedule")
        {
            HelpName = "FILE",
            Description =
                "A reordering of the output of generate three-partition. Without it, the schedule is built from a partition, if there is one.",
        };
        return Options.Command(
            "reduce",
            "Run the hardness proof: from 3-Partition numbers to a schedule, through each lemma, and back.",
            [numbers, file],
            parsed =>
            {
                var values = parsed.GetValue(numbers)!;
                var reduction = ThreePartition.Create(values).OrThrow();
                var (schedule, origin) =
                    parsed.GetValue(file) is { } path
                        ? (Read(terminal, reduction, path), $"from {Words.Printable(path)}")
                    : EqualSums.Find(values, reduction.TargetSum) is { } sets
                        ? (reduction.ScheduleFor(sets).OrThrow(), "built from a partition")
                    : (
                        Solver.Solve(reduction.Instance, new() { Effort = 5 }).OrThrow().Schedule,
                        "from the solver; the numbers have no partition, so none meets the target"
                    );
                var checks = reduction.CheckLemmas(reduction.Normalize(schedule).OrThrow()).OrThrow();
                terminal.Print(
                    $"{Summary.Of(reduction.Instance, 1)}\ntarget    C + 3q = {reduction.TargetCost:N0}\nschedule  {schedule.Cost:N0}, {origin}\n"
                );
                terminal.Print(
                    new Table(
                        ["lemma", "holds", "statement"],
                        [
                            .. checks.Select<LemmaCheck, ImmutableArray<string>>(check =>
                                [check.Name, check.Holds ? "yes" : "no", check.Statement]
                            ),
                        ]
                    ) + "\n"
                );
                terminal.Print(
                    reduction
                        .PartitionFrom(schedule)
                        .Switch(
                            found =>
                                $"Read back from the schedule: {string.Join(" = ", found.Select(set => string.Join(" + ", set.Select(index => values[index]))))} = {reduction.TargetSum}",
                            error => error.Message
                        )
                );
                return 0;
            }
        );
    }

    private static Schedule Read(Terminal terminal, ThreePartition reduction, string path)
    {
        var settings = new ReadOptions();
        var original = DelimitedReader.Read(Text.Of(string.Join('\n', reduction.Labels)), settings) with
        {
            Name = "the reduction",
        };
        var (schedule, fault) = RowMatching.Replay(
            original,
            InputFile.Read(path, terminal.OpenInput, settings),
            reduction.Instance.BufferSize,
            settings
        );
        return schedule ?? throw new UserError(fault!);
    }
}
