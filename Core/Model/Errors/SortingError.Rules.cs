using static System.FormattableString;

namespace SortingBuffer;

// What can go wrong under rules.
public abstract partial record SortingError
{
    /// <summary>An order breaks a rule.</summary>
    public sealed record BrokenRule : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public BrokenRule(RuleKind rule, int position, int item, int? limit)
        {
            Rule = rule;
            Position = position;
            Item = item;
            Limit = limit;
        }

        /// <summary>The rule.</summary>
        public RuleKind Rule { get; }

        /// <summary>
        /// The output position. For a run that is too long, it is that of the first item over the limit.
        /// </summary>
        public int Position { get; }

        /// <summary>The item that leaves there.</summary>
        public int Item { get; }

        /// <summary>
        /// The item's maximum delay, the run limit or the number of frozen items; null for a forbidden change.
        /// </summary>
        public int? Limit { get; }

        /// <inheritdoc/>
        public override string Message => Invariant($"Item {Item} at output position {Position} {Offense}.");

        private string Offense =>
            Rule switch
            {
                RuleKind.MaxDelay => Invariant($"is {Position - Item} late, and its maximum delay is {Limit}"),
                RuleKind.RunLimit => Invariant($"makes its run longer than the limit of {Limit}"),
                RuleKind.Frozen => Invariant($"is out of place, since the first {Limit} items are frozen"),
                _ => "needs a change that is forbidden",
            };
    }

    /// <summary>
    /// It is proved that no schedule keeps the rules, among those in which each color keeps its order.
    /// </summary>
    public sealed record Impossible : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public Impossible(RuleKind rule, int? color, int firstItem, int lastItem)
        {
            Rule = rule;
            Color = color;
            FirstItem = firstItem;
            LastItem = lastItem;
        }

        /// <summary>
        /// The rule to loosen first: the run limit, or the forbidden changes. The input's own order keeps the others.
        /// </summary>
        public RuleKind Rule { get; }

        /// <summary>The color that cannot be served, or null if no single color is known to be the cause.</summary>
        public int? Color { get; }

        /// <summary>The first item of the stretch of the input where the trouble lies.</summary>
        public int FirstItem { get; }

        /// <summary>The last item of that stretch.</summary>
        public int LastItem { get; }

        /// <inheritdoc/>
        public override string Message
        {
            get
            {
                var cause = Rule == RuleKind.RunLimit ? "keeps the run limit" : "avoids the forbidden changes";
                var color = Color is null ? "" : Invariant($"color {Color} among ");
                return Invariant($"No schedule {cause}: see {color}items {FirstItem} to {LastItem}.");
            }
        }
    }

    /// <summary>
    /// A policy ran into a dead end, or a search was cut short, before any schedule kept the rules. There may be one.
    /// </summary>
    public sealed record NoScheduleFound : SortingError
    {
        /// <summary>The error with these facts.</summary>
        public NoScheduleFound(Algorithm algorithm) => Algorithm = algorithm;

        /// <summary>The algorithm that found no way.</summary>
        public Algorithm Algorithm { get; }

        /// <inheritdoc/>
        public override string Message =>
            Algorithm is Algorithm.Auto or Algorithm.Search
                ? "The search was cut short before it found a schedule that keeps the rules. There may be one."
                : "The policy found no way to keep the rules. There may be one: use auto.";
    }
}
