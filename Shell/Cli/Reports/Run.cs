using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The items that a server takes between two changes of its color.</summary>
/// <param name="Number">Its place among all runs by when they begin, from 1.</param>
/// <param name="Server">Its server, from 0.</param>
/// <param name="Previous">The color of that server's run before, or null for its first run.</param>
/// <param name="Color">Its color.</param>
/// <param name="First">The output position of its first item.</param>
/// <param name="Last">That of its last item. Other servers' items may lie between.</param>
/// <param name="Length">Its number of items.</param>
internal readonly record struct Run(int Number, int Server, int? Previous, int Color, int First, int Last, int Length)
{
    public static List<Run> AllOf(Answer answer)
    {
        var schedule = answer.Solution.Schedule;
        var runs = new List<Run>(schedule.Cost);
        var latestByServer = new Dictionary<int, Run>();
        for (var position = 0; position < schedule.Order.Length; position++)
        {
            var server = schedule.ServerAt(position);
            var color = answer.Instance.Colors[schedule.Order[position]];
            var hasBegun = latestByServer.TryGetValue(server, out var run);
            if (hasBegun && run.Color == color)
            {
                run = run with { Last = position, Length = run.Length + 1 };
                runs[run.Number - 1] = run;
            }
            else
            {
                run = new(runs.Count + 1, server, hasBegun ? run.Color : null, color, position, position, 1);
                runs.Add(run);
            }

            latestByServer[server] = run;
        }

        return runs;
    }

    /// <summary>The color that its server has before it: that of its last run, its start color, or none.</summary>
    public int? ColorBefore(Rules rules) => Previous ?? rules.StartColors?[Server] ?? rules.StartColor;

    /// <summary>A schedule has been replayed, so none of its changes is forbidden.</summary>
    public decimal CostToBegin(Rules rules) => rules.CostToBegin(ColorBefore(rules), Color)!.Value;

    public decimal CostOfBatches(Rules rules) => rules.CostOfBatches(Color, Length);
}
