using System.Text;
using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Explain;
using SortingBuffer.Cli.Views;

namespace SortingBuffer.Cli.Reports;

/// <summary>The buffer or the lanes that a reader steps through. stepper.js draws them from the data here.</summary>
internal static class Stepper
{
    /// <summary>The steps end where a later item would have to enter, so any input gives a small page.</summary>
    private const int MostItems = 5000;

    public static Html Of(Explanation explanation, Swatches swatches)
    {
        var answer = explanation.Answer;
        var steps = answer.Solution.Schedule.Order.TakeWhile(item => item < MostItems).Count();
        var hasLanes = answer.Instance.Rules.Lanes is not null;
        var tables = explanation.Sections.Select(section =>
            Html.Of($"<p>{section.Caption.Replace('\n', ' ')}</p>{Html.Of(section.Table)}")
        );
        string?[] sentences =
        [
            hasLanes ? "The front of each lane is on the left, and each item enters as late as it can." : null,
            hasLanes ? "Items that have just entered are round, and the next to leave is framed." : null,
            $"Use the arrow keys for one item, Page Up and Page Down for one {answer.Unit}, and Home and End.",
            steps < answer.Instance.ItemCount
                ? $"These are the first {steps:N0} of {answer.Instance.ItemCount:N0} positions."
                : null,
        ];
        var buffer = ItemRow("buffer", hasLanes ? "lanes" : "buffer");
        return Html.Of(
            $"""
            <p>{string.Join(' ', sentences.OfType<string>())}</p>
            <div id="stepper">
            <div class="controls">{Button("back", "Back")}{Button("next", "Next")}
            <input id="step" type="range" min="0" max="{steps}" value="0" aria-label="Items served"></div>
            <dl>{ItemRow("coming", "still to come")}{buffer}{ItemRow("served", "served")}</dl>
            <p id="status" aria-live="polite"></p>
            </div>
            <script id="steps" type="application/json">{Data(explanation, steps, swatches)}</script>
            <script>{Html.Asset("stepper.js")}</script>
            {Html.Join(tables)}
            """
        );
    }

    private static Html Button(string id, string text) =>
        Html.Of($"""<button id="{id}" type="button">{text}</button>""");

    private static Html ItemRow(string id, string name) => Html.Of($"""<dt>{name}</dt><dd id="{id}"></dd>""");

    /// <summary>The writer's default encoder escapes the characters that could end a script element.</summary>
    private static Html Data(Explanation explanation, int steps, Swatches swatches)
    {
        var instance = explanation.Answer.Instance;
        var schedule = explanation.Answer.Solution.Schedule;
        var colors = instance.Colors.Take(MostItems).ToList();
        var positions = Enumerable.Range(0, steps);
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteNumber("itemCount", instance.ItemCount);
            json.WriteNumber("slots", instance.UsableSlots());
            json.WriteString("unit", explanation.Answer.Unit);
            json.WriteArray("colors", colors, json.WriteNumberValue);
            json.WriteArray("order", schedule.Order.Take(steps), json.WriteNumberValue);
            json.WriteNumber("serverCount", schedule.ServerCount);
            json.WriteArray("servers", positions.Select(schedule.ServerAt), json.WriteNumberValue);
            json.WriteArray(
                "reasons",
                positions.Select(position => explanation.Reasons.GetValueOrDefault(position, "")),
                json.WriteStringValue
            );
            json.WriteObjects("swatches", Enumerable.Range(0, colors.Max() + 1), color =>
            {
                json.WriteString("label", Words.Printable(swatches.Label(color)));
                json.WriteString("code", swatches.Code(color));
                json.WriteString("fill", swatches.Fill(color));
                json.WriteString("ink", swatches.Ink(color));
            });
            if (instance.Rules is { Lanes: { } lanes, LaneDepth: { } depth })
            {
                var byItem = schedule.Order.Index().Where(pair => pair.Item < MostItems).OrderBy(pair => pair.Item);
                json.WriteNumber("laneCount", lanes);
                json.WriteNumber("laneDepth", depth);
                json.WriteArray("laneOf", byItem.Select(pair => schedule.Lanes[pair.Index]), json.WriteNumberValue);
            }

            json.WriteEndObject();
        }

        return new(Encoding.UTF8.GetString(stream.ToArray()));
    }
}
