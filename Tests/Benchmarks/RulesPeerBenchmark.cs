using Google.OrTools.Sat;

namespace SortingBuffer.Benchmarks;

internal sealed class RulesPeerBenchmark : IBenchmark
{
    private const double Limit = 10;

    public string Name => "rules-peer";

    public string Summary => "auto beside CP-SAT under a run limit, a delay, a start color and costs, 10 s each.";

    public void Run(string? dataFolder)
    {
        var day = Workload.Typical(dataFolder);
        Measure.Header("items", "auto: cost / bound", "time", "CP-SAT: cost / bound", "time");
        foreach (var items in new[] { 60, 150, day.Labels.Length })
        {
            var plain = day.First(items).At(10);
            var instance = plain.WithRules(RuleSets.Of(plain)[^1].Rules).OrThrow();
            var (ours, ourTime) = Measure.Time(() => Measure.Within(Limit, instance).Weighted);
            var model = ModelOf(instance);
            using var solver = new CpSolver
            {
                StringParameters = $"max_time_in_seconds:{Limit} num_workers:{Environment.ProcessorCount}",
            };
            var (status, peerTime) = Measure.Time(() => solver.Solve(model));
            var hasSchedule = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
            if (
                solver.BestObjectiveBound > (double)ours.Cost + 0.5
                || (hasSchedule && solver.ObjectiveValue + 0.5 < (double)ours.LowerBound)
            )
            {
                throw new InvalidOperationException("One solver's bound is above the other's cost.");
            }

            var peerCost = hasSchedule ? $"{solver.ObjectiveValue:0}" : "none";
            Measure.Row(
                items,
                $"{ours.Cost} / {ours.LowerBound}",
                $"{ourTime:0.00} s",
                $"{peerCost} / {solver.BestObjectiveBound:0}",
                $"{peerTime:0.0} s"
            );
        }
    }

    /// <summary>
    /// A variable for each item and position in its window, and for each position and pair of colors. A color's items
    /// keep their order by running sums, which is the tight form. The best policy's schedule is the hint.
    /// </summary>
    private static CpModel ModelOf(Instance instance)
    {
        var timetable = new Timetable(instance);
        var hint = Solver.Solve(instance, new() { Effort = 0 }).OrThrow().Schedule.Order;
        var model = new CpModel();
        var colors = Enumerable.Range(0, instance.ColorCount).ToList();
        var positions = Enumerable.Range(0, instance.ItemCount).ToList();
        var takers = positions.ConvertAll(_ => colors.ConvertAll(_ => new List<BoolVar>()));
        BoolVar Hinted(bool value)
        {
            var variable = model.NewBoolVar("");
            model.AddHint(variable, value);
            return variable;
        }

        foreach (var color in colors)
        {
            var older = new List<BoolVar>();
            for (var head = timetable.Transition.Starts[color]; head < timetable.EndOf(color); head++)
            {
                var own = new List<BoolVar>();
                for (var position = timetable.First[head]; position <= timetable.Last[head]; position++)
                {
                    own.Add(Hinted(hint[position] == timetable.Transition.Queue[head]));
                    takers[position][color].Add(own[^1]);
                    if (older.Count > 0 && position <= timetable.Last[head - 1])
                    {
                        model.Add(
                            LinearExpr.Sum(own) <= LinearExpr.Sum(older.Take(position - timetable.First[head - 1]))
                        );
                    }
                }

                model.AddExactlyOne(own);
                older = own;
            }

            var limit = instance.Rules.RunLimit!.Value;
            foreach (var start in positions.SkipLast(limit))
            {
                model.Add(LinearExpr.Sum(takers.GetRange(start, limit + 1).SelectMany(at => at[color])) <= limit);
            }
        }

        var total = LinearExpr.NewBuilder();
        colors.ForEach(color =>
            total.AddTerm(LinearExpr.Sum(takers[0][color]), (long)instance.Rules.CostToBegin(null, color)!.Value)
        );
        positions.ForEach(position => model.AddExactlyOne(takers[position].SelectMany(own => own)));
        foreach (var position in positions.Skip(1))
        {
            var hinted = (instance.Colors[hint[position - 1]], instance.Colors[hint[position]]);
            var pairs = colors.ConvertAll(from => colors.ConvertAll(to => Hinted((from, to) == hinted)));
            foreach (var color in colors)
            {
                model.Add(LinearExpr.Sum(pairs[color]) == LinearExpr.Sum(takers[position - 1][color]));
                model.Add(LinearExpr.Sum(pairs.Select(row => row[color])) == LinearExpr.Sum(takers[position][color]));
                total.AddWeightedSum(
                    pairs[color],
                    colors.Select(to => (long)instance.Rules.CostToBegin(color, to)!.Value)
                );
            }
        }

        model.Minimize(total);
        return model;
    }
}
