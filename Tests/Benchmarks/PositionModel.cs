using Google.OrTools.Sat;

namespace SortingBuffer.Benchmarks;

/// <summary>
/// For CP-SAT: a variable for each item and position in its span, and for each position and pair of colors. It knows
/// delays, a run limit, a start color, whole costs and lanes, and every variable has a hint.
/// </summary>
internal sealed class PositionModel
{
    private readonly Schedule hint;
    private readonly Instance instance;
    private readonly Timetable timetable;
    private readonly List<int> colors;
    private readonly List<int> positions;

    // By item and position in its span: whether it leaves there.
    private readonly Dictionary<int, BoolVar>[] leaves;

    // By position and color: those variables, and the ones that say that a run goes on there.
    private readonly List<List<List<BoolVar>>> takers;
    private readonly List<List<List<BoolVar>>> followers;

    private readonly LaneModel? lanes;

    public PositionModel(Schedule hint)
    {
        this.hint = hint;
        instance = hint.Instance;
        timetable = new(instance);
        colors = [.. Enumerable.Range(0, instance.ColorCount)];
        positions = [.. Enumerable.Range(0, instance.ItemCount)];
        leaves = [.. positions.Select(_ => new Dictionary<int, BoolVar>())];
        takers = positions.ConvertAll(_ => colors.ConvertAll(_ => new List<BoolVar>()));
        followers = positions.ConvertAll(_ => colors.ConvertAll(_ => new List<BoolVar>()));
        colors.ForEach(PlaceItems);
        positions.ForEach(position => Model.AddExactlyOne(takers[position].SelectMany(own => own)));
        if (instance.Rules.RunLimit is { } limit)
        {
            LimitRuns(limit);
        }

        lanes = instance.Rules.Lanes is null ? null : new(Model, hint, leaves);
        Model.Minimize(LinearExpr.Sum(positions.Select(CostAt)));
    }

    public CpModel Model { get; } = new();

    /// <summary>The solver's schedule. It throws unless the library accepts it at the same cost.</summary>
    public Schedule Replay(CpSolver solver)
    {
        int PositionOf(int item) => leaves[item].Single(place => solver.BooleanValue(place.Value)).Key;
        var order = Enumerable.Range(0, instance.ItemCount).OrderBy(PositionOf).ToList();
        var routing = lanes is null ? Routing.None : Routing.None.WithLanes(lanes.LanesOf(order, solver));
        var schedule = Schedule.ReplayRouted(instance, order, routing).OrThrow();
        return schedule.WeightedCost == (decimal)Math.Round(solver.ObjectiveValue)
            ? schedule
            : throw new InvalidOperationException($"CP-SAT claims {solver.ObjectiveValue} for {schedule}.");
    }

    private void PlaceItems(int color)
    {
        var queue = timetable.Transition.Queue;
        for (var head = timetable.Transition.Starts[color]; head < timetable.EndOf(color); head++)
        {
            var item = queue[head];
            for (var position = timetable.First[head]; position <= timetable.Last[head]; position++)
            {
                leaves[item][position] = Model.NewHinted(hint.Order[position] == item);
                takers[position][color].Add(leaves[item][position]);
                if (head > timetable.Transition.Starts[color])
                {
                    Follow(older: queue[head - 1], item, position);
                }
            }

            Model.AddExactlyOne(leaves[item].Values);
        }
    }

    /// <summary>
    /// A color's items keep their order by running sums, and a run goes on only from one of them to the next. Both are
    /// the tight forms.
    /// </summary>
    private void Follow(int older, int item, int position)
    {
        if (leaves[older].ContainsKey(position))
        {
            var olderHasLeft = leaves[older].Where(place => place.Key < position).Select(place => place.Value);
            Model.Add(LinearExpr.Sum(leaves[item].Values) <= LinearExpr.Sum(olderHasLeft));
        }

        if (leaves[older].TryGetValue(position - 1, out var justBefore))
        {
            var follows = Model.NewHinted(hint.Order[position - 1] == older && hint.Order[position] == item);
            Model.AddImplication(follows, justBefore);
            Model.AddImplication(follows, leaves[item][position]);
            Model.AddBoolOr([follows, justBefore.Not(), leaves[item][position].Not()]);
            followers[position][instance.Colors[item]].Add(follows);
        }
    }

    private void LimitRuns(int limit)
    {
        foreach (var color in colors)
        {
            foreach (var start in positions.SkipLast(limit))
            {
                Model.Add(LinearExpr.Sum(takers.GetRange(start, limit + 1).SelectMany(at => at[color])) <= limit);
            }
        }
    }

    /// <summary>What the item at a position pays for the change to it.</summary>
    private LinearExpr CostAt(int position)
    {
        LinearExpr Takes(int at, int color) => LinearExpr.Sum(takers[at][color]);
        long Cost(int? from, int to) => (long)instance.Rules.CostToBegin(from, to)!.Value;
        if (position == 0)
        {
            return LinearExpr.Sum(colors.Select(color => Takes(0, color) * Cost(null, color)));
        }

        if (instance.Rules.Costs is null)
        {
            return LinearExpr.Constant(1) - LinearExpr.Sum(followers[position].SelectMany(own => own));
        }

        var hinted = (instance.Colors[hint.Order[position - 1]], instance.Colors[hint.Order[position]]);
        var pairs = colors.ConvertAll(from => colors.ConvertAll(to => Model.NewHinted((from, to) == hinted)));
        foreach (var color in colors)
        {
            Model.Add(LinearExpr.Sum(pairs[color]) == Takes(position - 1, color));
            Model.Add(LinearExpr.Sum(pairs.Select(row => row[color])) == Takes(position, color));
            Model.Add(pairs[color][color] == LinearExpr.Sum(followers[position][color]));
        }

        return LinearExpr.Sum(colors.SelectMany(from => colors.Select(to => pairs[from][to] * Cost(from, to))));
    }
}
