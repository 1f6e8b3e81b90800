using System.Text;
using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Explain;
using SortingBuffer.Cli.Views;

namespace SortingBuffer.Cli.Reports;

/// <summary>The buffer that a reader steps through. stepper.js draws it from the data here.</summary>
internal static class Stepper
{
    public static Html Of(Explanation explanation, Swatches swatches)
    {
        var itemCount = explanation.Answer.Instance.ItemCount;
        var tables = explanation.Sections.Select(section =>
            Html.Of($"<p>{section.Caption.Replace('\n', ' ')}</p>{Html.Of(section.Table)}")
        );
        return Html.Of(
            $"""
            <p>Use the arrow keys for one item, Page Up and Page Down for one run, and Home and End.</p>
            <div id="stepper">
            <div class="controls">{Button("back", "Back")}{Button("next", "Next")}
            <input id="step" type="range" min="0" max="{itemCount}" value="0" aria-label="Items served"></div>
            <dl>{ItemRow("coming", "still to come")}{ItemRow("buffer", "buffer")}{ItemRow("served", "served")}</dl>
            <p id="status" aria-live="polite"></p>
            </div>
            <script id="steps" type="application/json">{Data(explanation, swatches)}</script>
            <script>{Html.Asset("stepper.js")}</script>
            {Html.Join(tables)}
            """
        );
    }

    private static Html Button(string id, string text) =>
        Html.Of($"""<button id="{id}" type="button">{text}</button>""");

    private static Html ItemRow(string id, string name) => Html.Of($"""<dt>{name}</dt><dd id="{id}"></dd>""");

    /// <summary>The writer's default encoder escapes the characters that could end a script element.</summary>
    private static Html Data(Explanation explanation, Swatches swatches)
    {
        var instance = explanation.Answer.Instance;
        var order = explanation.Answer.Solution.Schedule.Order;
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteNumber("slots", instance.UsableSlots());
            json.WriteArray("colors", instance.Colors, json.WriteNumberValue);
            json.WriteArray("order", order, json.WriteNumberValue);
            json.WriteArray(
                "reasons",
                order.Select((_, position) => explanation.Reasons.GetValueOrDefault(position, "")),
                json.WriteStringValue
            );
            json.WriteObjects("swatches", Enumerable.Range(0, instance.ColorCount), color =>
            {
                json.WriteString("label", Words.Printable(swatches.Label(color)));
                json.WriteString("code", swatches.Code(color));
                json.WriteString("fill", swatches.Fill(color));
                json.WriteString("ink", swatches.Ink(color));
            });
            json.WriteEndObject();
        }

        return new(Encoding.UTF8.GetString(stream.ToArray()));
    }
}
