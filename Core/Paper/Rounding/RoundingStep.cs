using static System.FormattableString;

namespace SortingBuffer;

/// <summary>Why the rounding removes a color from the buffer.</summary>
public enum RoundingRule
{
    /// <summary>Rule (i): the server has it.</summary>
    Current = 0,

    /// <summary>Rule (ii): its Z has grown by epsilon since its last mark.</summary>
    Marked = 1,

    /// <summary>Rule (iii): its x is at most 1/2 - epsilon.</summary>
    Majority = 2,

    /// <summary>
    /// The buffer would overflow, or not be empty at the end. The theorem rules that out for a solution of the LP with
    /// a small enough buffer, but not for other fractions.
    /// </summary>
    Forced = 3,
}

/// <summary>The server takes all the waiting items of a color.</summary>
/// <param name="Color">The color, numbered as in <see cref="Instance.Colors"/>.</param>
/// <param name="Count">How many leave. Rules (ii) and (iii) switch the server even if that is 0.</param>
/// <param name="Rule">The rule that applied.</param>
public readonly record struct RoundingRemoval(int Color, int Count, RoundingRule Rule);

/// <summary>The rounding after one step. X, Z and Held have an element for each color.</summary>
public sealed record RoundingStep
{
    private readonly ValueArray<double> x;
    private readonly ValueArray<double> z;
    private readonly ValueArray<RoundingRemoval> removals;
    private readonly ValueArray<int> held;

    internal RoundingStep(int index, ImmutableArray<LpFraction> fractions, Rounding.RoundingState state)
    {
        Index = index;
        x = fractions.Select(fraction => fraction.Away).ToImmutableArray();
        z = state.Z;
        removals = state.Removed;
        held = state.Held;
    }

    /// <summary>The step, counted from 0. The item at this input position arrives, if there is one.</summary>
    public int Index { get; }

    /// <summary>How much of each color is off the LP's server. A solver may stray a little outside 0 to 1.</summary>
    public ImmutableArray<double> X => x.Items;

    /// <summary>For each color, the sum of <see cref="LpFraction.Ending"/> up to and including this step.</summary>
    public ImmutableArray<double> Z => z.Items;

    /// <summary>The colors that this step marks, lowest first.</summary>
    public ImmutableArray<int> Marks =>
        [.. Removals.Where(removal => removal.Rule == RoundingRule.Marked).Select(removal => removal.Color)];

    /// <summary>What this step removes, in order.</summary>
    public ImmutableArray<RoundingRemoval> Removals => removals.Items;

    /// <summary>How many items of each color wait after the step.</summary>
    public ImmutableArray<int> Held => held.Items;

    /// <summary>The step on one line.</summary>
    public override string ToString()
    {
        static string Amounts(IEnumerable<double> values) =>
            string.Join(", ", values.Select(value => Invariant($"{value:0.###}")));

        var removed = Removals.Select(removal => $"{removal.Count} of color {removal.Color} ({removal.Rule})");
        return $"step {Index}: x [{Amounts(X)}], Z [{Amounts(Z)}], removes [{string.Join(", ", removed)}], held {held}";
    }
}
