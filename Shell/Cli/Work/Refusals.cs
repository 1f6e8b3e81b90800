namespace SortingBuffer.Cli.Work;

/// <summary>Why a job cannot be done, found before any work on it. Null if there is no such reason.</summary>
internal static class Refusals
{
    /// <summary>For any algorithm, from the core or the LP package.</summary>
    public static SortingError? Of(Instance instance, SolveOptions options) =>
        options.Algorithm == Algorithm.LpRounding
            ? OfRounding(instance, options)
            : Solver.Validate(instance, options).Switch<SolveOptions, SortingError?>(_ => null, error => error);

    public static SortingError? OfRounding(Instance instance, SolveOptions options) =>
        options.Servers == 1
            ? OfRules(instance, "lp-rounding", "Use auto.")
            : new SortingError.InvalidArgument(
                nameof(options.Servers),
                $"lp-rounding is for one server, not {options.Servers}."
            );

    /// <summary>For a method that knows only the paper's problem.</summary>
    public static SortingError? OfRules(Instance instance, string method, string remedy) =>
        instance.Rules.ChangeNothing
            ? null
            : new SortingError.InvalidArgument(
                nameof(instance.Rules),
                $"{method} cannot keep rules ({string.Join(", ", OptionsOf(instance.Rules))}). {remedy}"
            );

    private static IEnumerable<string> OptionsOf(Rules rules)
    {
        (string Name, bool IsGiven)[] options =
        [
            ("--max-delay", rules.MaxDelay is not null),
            ("--max-delay-column", rules.ItemDelays is not null),
            ("--pass-same-color", rules is { PassSameColor: true, ItemDelays: not null }),
            ("--lanes", rules.Lanes is not null),
            ("--lane-column", rules.ItemLanes is not null),
            ("--run-limit", rules.RunLimit is not null),
            ("--batch-size", rules.BatchSize is not null),
            ("--start-color", rules.StartColor is not null || rules.StartColors is not null),
            ("--frozen", rules.Frozen > 0),
            ("--costs", rules.Costs is not null),
        ];
        return options.Where(option => option.IsGiven).Select(option => option.Name);
    }
}
