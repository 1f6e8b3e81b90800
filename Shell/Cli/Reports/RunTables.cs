using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>The runs in order, to print and take to the line, and the changes that cost most.</summary>
internal static class RunTables
{
    private const int MostRuns = 1000;
    private const int MostChanges = 10;

    public static Html InOrder(Answer answer, List<Run> runs, Swatches swatches, ItemNames names)
    {
        var rules = answer.Instance.Rules;
        var schedule = answer.Solution.Schedule;
        var columns = new List<Column<Run>> { Number<Run>(answer.Unit, run => run.Number) };
        if (schedule.ServerCount > 1)
        {
            columns.Add(Number<Run>("server", run => run.Server + 1));
        }

        columns.Add(new("color", "text", run => swatches.Tag(run.Color)));
        columns.Add(Number<Run>("items", run => run.Length));
        columns.Add(new("positions", "range", Positions));
        columns.Add(Text<Run>("first", run => names.Of(schedule.Order[run.First])));
        columns.Add(Text<Run>("last", run => names.Of(schedule.Order[run.Last])));
        if (!rules.ChargesRuns)
        {
            columns.Add(Number<Run>("change cost", run => run.CostToBegin(rules)));
        }

        if (rules.BatchSize is not null)
        {
            columns.Add(Number<Run>("batch cost", run => run.CostOfBatches(rules)));
        }

        string?[] sentences =
        [
            $"Positions are those of the new order, from 1. The first and last item are named by {names.Source}.",
            schedule.ServerCount > 1 ? "Other servers' items may lie between them." : null,
            rules.ChargesRuns ? $"Each {answer.Unit} costs 1." : null,
            rules.BatchSize is null ? null : $"The batch cost is for the set-ups within a {answer.Unit}.",
            runs.Count > MostRuns
                ? $"These are the first {MostRuns:N0} of {runs.Count:N0}; sortbuf solve --output writes every row."
                : null,
        ];
        var introduction = string.Join(' ', sentences.OfType<string>());
        return Html.Of($"<p>{introduction}</p>{Table("runs", columns, runs.Take(MostRuns))}");
    }

    public static Html Dearest(Answer answer, List<Run> runs, Swatches swatches, OrderList list)
    {
        var rules = answer.Instance.Rules;
        var changes = runs.GroupBy(run => (From: run.ColorBefore(rules), To: run.Color))
            .Select(same => new Change(same.Key.From, same.First(), same.First().CostToBegin(rules), same.Count()))
            .Where(change => change.Cost > 0)
            .OrderByDescending(change => change.Cost)
            .ThenByDescending(change => change.Total)
            .Take(MostChanges)
            .ToList();
        if (changes.Count == 0)
        {
            return Html.Of($"<p>No change in the new order costs anything.</p>");
        }

        Html From(Change change) =>
            change.From switch
            {
                null => Html.Of($"(first set-up)"),
                { } color when color < list.Labels.Length => swatches.Tag(color),
                { } start => Html.Of($"<bdi>{Words.Shorten(list.LabelOf(start), 60)}</bdi>"),
            };

        List<Column<Change>> columns =
        [
            new("from", "text", From),
            new("to", "text", change => swatches.Tag(change.Earliest.Color)),
            Number<Change>("cost", change => change.Cost),
            Number<Change>("times", change => change.Times),
            Number<Change>("total", change => change.Total),
            Number<Change>($"first at {answer.Unit}", change => change.Earliest.Number),
        ];
        var listed = Words.Amount(changes.Sum(change => change.Total));
        var total = Words.Amount(answer.Solution.Weighted.Cost);
        return Html.Of($"<p>These make up {listed} of the cost of {total}.</p>{Table("dearest", columns, changes)}");
    }

    private static Html Positions(Run run) =>
        run.Length == 1 ? Html.Of($"{run.First + 1:N0}") : Html.Of($"{run.First + 1:N0}–{run.Last + 1:N0}");

    private static Column<T> Number<T>(string heading, Func<T, decimal> value) =>
        new(heading, "number", row => Html.Of($"{Words.Amount(value(row))}"));

    private static Column<T> Text<T>(string heading, Func<T, string> value) =>
        new(heading, "text", row => Html.Of($"<bdi>{value(row)}</bdi>"));

    private static Html Table<T>(string id, List<Column<T>> columns, IEnumerable<T> rows)
    {
        Html Row(T row)
        {
            var cells = columns.Select(column => Html.Of($"""<td class="{column.Style}">{column.Cell(row)}</td>"""));
            return Html.Of($"<tr>{Html.Join(cells)}</tr>\n");
        }

        var headings = columns.Select(column =>
            Html.Of($"""<th scope="col" class="{column.Style}">{column.Heading}</th>""")
        );
        var head = Html.Of($"<thead><tr>{Html.Join(headings)}</tr></thead>");
        var body = Html.Of($"<tbody>{Html.Join(rows.Select(Row))}</tbody>");
        return Html.Of($"""<div class="scroll" tabindex="0"><table id="{id}">{head}{body}</table></div>""");
    }

    private sealed record Column<T>(string Heading, string Style, Func<T, Html> Cell);

    /// <summary>All the changes between the same two colors.</summary>
    private sealed record Change(int? From, Run Earliest, decimal Cost, int Times)
    {
        public decimal Total => Cost * Times;
    }
}
