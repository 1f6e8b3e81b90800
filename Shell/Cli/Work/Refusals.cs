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
                $"{method} cannot keep rules ({instance.Rules}). {remedy}"
            );
}
