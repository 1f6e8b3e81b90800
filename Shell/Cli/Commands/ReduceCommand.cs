using System.CommandLine;
using SortingBuffer.Cli.Output;
using SortingBuffer.Constructions;

namespace SortingBuffer.Cli.Commands;

internal static class ReduceCommand
{
    public static Command Create(Terminal terminal)
    {
        var (solver, numbers) = (new SolverOptions(terminal), Options.Numbers());
        var partition = Options.Parsed(
            new Option<int[][]?>("--partition") { HelpName = "1,2,3/2,2,2", Description = "Build the schedule from these sets of the numbers. Without it, the solver looks for one." },
            "sets of whole numbers, such as 1,2,3/2,2,2",
            text => text.Split('/').Select(Options.WholeNumbers).ToList() is var sets && !sets.Contains(null) ? [.. sets.OfType<int[]>()] : null);
        return Options.Command("reduce", "Run the hardness proof: from 3-Partition numbers to a schedule, through each lemma, and back.", [numbers, partition, .. solver.Limits], parsed =>
        {
            var values = parsed.GetValue(numbers)!;
            var reduction = ThreePartition.Create(values).OrThrow();
            using var stopper = solver.Start(parsed, reduction.Instance);
            var sets = parsed.GetValue(partition) is [_, ..] given ? given : null;
            var solved = sets is null ? ProgressLine.While(terminal, progress => Answer.Of(reduction.Instance, solver.Read(parsed), 0, stopper, progress).Solution) : null;
            var schedule = solved?.Schedule ?? reduction.ScheduleFor(Positions(values, sets!)).OrThrow();
            var checks = reduction.CheckLemmas(reduction.Normalize(schedule).OrThrow()).OrThrow();
            terminal.Print($"{Summary.Of(reduction.Instance, 1)}\ntarget    C + 3q = {reduction.TargetCost:N0}\nschedule  {schedule.Cost:N0}\n");
            terminal.Print(new Table(["lemma", "holds", "statement"], [.. checks.Select<LemmaCheck, ImmutableArray<string>>(check => [check.Name, check.Holds ? "yes" : "no", check.Statement])]) + "\n");
            terminal.Print(reduction.PartitionFrom(schedule).Switch(
                found => $"partition {string.Join(" = ", found.Select(set => string.Join(" + ", set.Select(index => values[index]))))} = {reduction.TargetSum}",
                _ => solved?.LowerBound > reduction.TargetCost
                    ? $"No schedule costs less than {solved.LowerBound:N0}, so the numbers have no partition."
                    : "Undecided: no schedule at the target was found, and none was ruled out. Raise --effort, or pass --partition."));
            return 0;
        });
    }

    /// <summary>Gives each number of the sets a position of its own in the list; -1 if none is left.</summary>
    private static int[][] Positions(int[] numbers, int[][] sets)
    {
        var unused = Enumerable.Range(0, numbers.Length).GroupBy(index => numbers[index]).ToDictionary(group => group.Key, group => new Queue<int>(group));
        return Array.ConvertAll(sets, set => Array.ConvertAll(set, number => unused.TryGetValue(number, out var places) && places.TryDequeue(out var place) ? place : -1));
    }
}
