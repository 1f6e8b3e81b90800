using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Views;

/// <summary>The library's errors in a planner's terms: labels for color numbers, and rows for item numbers.</summary>
internal static class ErrorWords
{
    /// <summary>Does some work, and words any error of the library that it throws.</summary>
    public static T Around<T>(OrderList list, Instance instance, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SortingException failure)
        {
            throw Failure(failure.Error, list, instance);
        }
    }

    /// <summary>Ends the command if there is an error.</summary>
    public static void ThrowIfAny(SortingError? error, OrderList list, Instance instance)
    {
        if (error is not null)
        {
            throw Failure(error, list, instance);
        }
    }

    public static string Of(SortingError error, OrderList list, Instance instance) =>
        error switch
        {
            SortingError.Impossible { Rule: RuleKind.RunLimit } cause => OverRunLimit(cause, list, instance),
            SortingError.Impossible cause => Forbidden(cause, list, instance),
            SortingError.BrokenRule broken => Of(broken, list, list.PlaceOf(broken.Item), previous: null, lane: null),
            SortingError.NoScheduleFound { Algorithm: Algorithm.Auto or Algorithm.Search } =>
                $"{error.Message} Raise --effort, --time-limit or --memory-limit, or loosen a rule.",
            SortingError.NoScheduleFound failed =>
                $"{failed.Algorithm.Name()} found no way to keep the rules. There may be one: use --algorithm auto.",
            _ => Of(error),
        };

    /// <summary>An error that speaks of no item.</summary>
    public static string Of(SortingError error) =>
        error is SortingError.InvalidArgument { Name: nameof(Instance.Rules) }
            ? WithOptionNames(error.Message)
            : error.Message;

    /// <summary>A broken rule, given the item's new place and, if known, the color before it and its lane.</summary>
    public static string Of(SortingError.BrokenRule broken, OrderList list, string place, int? previous, int? lane)
    {
        var color = Words.Quote(list.LabelOf(list.Colors[broken.Item]));
        var origin = list.PlaceOf(broken.Item);
        var item = place == origin ? origin : $"{place}, which is {origin},";
        var late = Words.Count(broken.Position - broken.Item, "position");
        var from = previous is { } before ? $" from {Words.Quote(list.LabelOf(before))}" : "";
        return broken.Rule switch
        {
            RuleKind.MaxDelay => $"Maximum delay: {item} is {late} late, and may be {broken.Limit:N0}.",
            RuleKind.RunLimit => $"Run limit: {place} makes a run of {color} longer than {broken.Limit:N0}.",
            RuleKind.Frozen => $"Frozen: {item} takes the place of a frozen item.",
            RuleKind.Lanes when lane is null => $"Lanes: no choice of lanes lets {item} leave in its turn.",
            RuleKind.Lanes => $"Lanes: {item} is not at the front of lane {lane + 1}.",
            RuleKind.LaneDepth => $"Lane depth: {origin} has to enter lane {lane + 1} before {place} can leave, "
                + $"but that lane is full with {Words.Count(broken.Limit!.Value, "item")}.",
            RuleKind.SettledLanes =>
                $"Settled lane: {item} is in lane {lane + 1}, but --lane-column gives lane {broken.Limit + 1}.",
            _ => $"Forbidden change: {place} changes{from} to {color}.",
        };
    }

    private static UserError Failure(SortingError error, OrderList list, Instance instance) =>
        new(Of(error, list, instance)) { ExitCode = error is SortingError.Impossible ? 1 : 2 };

    private static string OverRunLimit(SortingError.Impossible cause, OrderList list, Instance instance)
    {
        var limit = instance.Rules.RunLimit;
        var stretch = Stretch(cause, list);
        var trouble = $"the trouble lies {stretch}";
        if (cause.Color is { } color)
        {
            var length = cause.LastItem - cause.FirstItem + 1;
            var count = list.Colors.AsSpan(cause.FirstItem, length).Count(color);
            var amount = count == length ? $"{count:N0} times in a row" : $"{count:N0} times among {length:N0} items";
            trouble =
                $"{Words.Quote(list.LabelOf(color))} comes {amount}, {stretch}, "
                + "and too few other colors can come between";
        }

        return $"{NoSchedule(cause, list, instance)}: {trouble}.{Doubt(cause)} "
            + $"If a run may go on after a new set-up, --batch-size {limit} may be what you mean.";
    }

    private static string Forbidden(SortingError.Impossible cause, OrderList list, Instance instance)
    {
        var trouble = cause.Color is { } color
            ? $"no allowed change leads to {Words.Quote(list.LabelOf(color))}, which comes {Stretch(cause, list)}"
            : $"the trouble lies among {ColorsAmong(cause, list)}, {Stretch(cause, list)}";
        return $"{NoSchedule(cause, list, instance)}: {trouble}.{Doubt(cause)} "
            + "Allow a change, or loosen another limit.";
    }

    /// <summary>Names the rules that are impossible together, and no others.</summary>
    private static string NoSchedule(SortingError.Impossible cause, OrderList list, Instance instance)
    {
        var rules = instance.Rules;
        string InWords(RuleKind rule) =>
            rule switch
            {
                RuleKind.MaxDelay => $"keeps --max-delay {rules.MaxDelay}",
                RuleKind.ItemDelays => "keeps --max-delay-column",
                RuleKind.Frozen => $"keeps --frozen {rules.Frozen}",
                RuleKind.StartColor => $"follows --start-color {StartLabels(rules, list)}",
                RuleKind.RunLimit => $"keeps --run-limit {rules.RunLimit}",
                RuleKind.ForbiddenChange => "avoids the forbidden changes of --costs",
                RuleKind.Lanes or RuleKind.LaneDepth => "keeps the order within each lane",
                RuleKind.SettledLanes => "keeps the settled lanes of --lane-column",
                _ => $"keeps --{rule.Name()}",
            };

        var conflict = string.Join(" and ", cause.Conflict.OrderBy(rule => rule != cause.Rule).Select(InWords));
        var caveat = cause.AssumesColorOrder ? $" {ResultLines.InColorOrder}" : "";
        return $"No schedule {conflict} with {instance.BufferInWords()}{caveat}";
    }

    private static string StartLabels(Rules rules, OrderList list)
    {
        var colors = rules.StartColors ?? [rules.StartColor!.Value];
        return string.Join(", ", colors.Select(color => Words.Quote(list.LabelOf(color))));
    }

    private static string Doubt(SortingError.Impossible cause) =>
        cause.IsConflictMinimal || cause.Conflict.Length < 2
            ? ""
            : " All these rules may be involved: the search was cut short before it could clear any more.";

    private static string ColorsAmong(SortingError.Impossible cause, OrderList list)
    {
        const int MostNamed = 8;
        var colors = list.Colors[cause.FirstItem..(cause.LastItem + 1)].Distinct().ToList();
        var named = string.Join(", ", colors.Take(MostNamed).Select(color => Words.Quote(list.LabelOf(color))));
        return colors.Count > MostNamed ? $"{named} and more" : named;
    }

    private static string Stretch(SortingError.Impossible cause, OrderList list) =>
        cause.FirstItem == cause.LastItem
            ? $"on {list.PlaceOf(cause.FirstItem)}"
            : $"from {list.Rows.PlaceOf(cause.FirstItem)} to {list.PlaceOf(cause.LastItem)}";

    /// <summary>A refusal of the library, with options in place of the rules that it lists in brackets.</summary>
    private static string WithOptionNames(string message)
    {
        var start = message.IndexOf('(', StringComparison.Ordinal) + 1;
        var end = message.IndexOf(')', start);
        if (start == 0 || end < 0)
        {
            return message;
        }

        var options = message[start..end].Split(", ").Select(OptionFor).Distinct();
        return message[..start] + string.Join(", ", options) + message[end..];
    }

    private static string OptionFor(string rule) =>
        rule switch
        {
            "maximum delay" => "--max-delay",
            "item delays" => "--max-delay-column",
            "settled lanes" => "--lane-column",
            "start colors" => "--start-color",
            "frozen items" => "--frozen",
            "change costs" or "forbidden changes" => "--costs",
            _ => $"--{rule.TrimStart('-').Replace(' ', '-')}",
        };
}
