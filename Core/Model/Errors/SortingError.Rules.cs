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
        /// The item's maximum delay, the run limit, the number of frozen items, the number of lanes, their depth or the
        /// settled lane; null for a forbidden change.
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
                RuleKind.Lanes => "is not at the front of a lane",
                RuleKind.LaneDepth => Invariant($"has to enter a lane that holds {Limit} items already"),
                RuleKind.SettledLanes => Invariant($"is not in lane {Limit}, which was settled for it"),
                _ => "needs a change that is forbidden",
            };
    }

    /// <summary>It is proved that no schedule keeps the rules.</summary>
    public sealed record Impossible : SortingError
    {
        /// <summary>What a message adds to a claim that holds only while each color keeps its order.</summary>
        internal const string ColorOrderCaveat = "while each color keeps its order (PassSameColor lifts that)";

        private readonly ValueArray<RuleKind> conflict;

        /// <summary>The error with these facts.</summary>
        public Impossible(RuleKind rule, int? color, int firstItem, int lastItem)
        {
            Rule = rule;
            Color = color;
            FirstItem = firstItem;
            LastItem = lastItem;
            Conflict = [rule];
            IsConflictMinimal = true;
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

        /// <summary>Rules that are impossible together, by themselves. <see cref="Rule"/> is one.</summary>
        public ImmutableArray<RuleKind> Conflict
        {
            get => conflict.Items;
            init => conflict = value.IsDefault ? [] : value;
        }

        /// <summary>
        /// Whether it is proved that the rest of <see cref="Conflict"/> can be kept once any one is left out. If the
        /// budget did not settle that, the conflict has all rules that may be involved.
        /// </summary>
        public bool IsConflictMinimal { get; init; }

        /// <summary>Whether there may be a schedule after all, with <see cref="Rules.PassSameColor"/>.</summary>
        public bool AssumesColorOrder { get; init; }

        /// <inheritdoc/>
        public override string Message
        {
            get
            {
                var rules = string.Join(" and ", Conflict.Select(InWords));
                var caveat = AssumesColorOrder ? $" {ColorOrderCaveat}" : "";
                var color = Color is null ? "" : Invariant($"color {Color} among ");
                var doubt = IsConflictMinimal ? "" : " Not all of these rules may be involved.";
                return Invariant($"No schedule {rules}{caveat}: see {color}items {FirstItem} to {LastItem}.{doubt}");
            }
        }

        private static string InWords(RuleKind rule) =>
            rule switch
            {
                RuleKind.ForbiddenChange => "avoids the forbidden changes",
                RuleKind.MaxDelay => "keeps the maximum delay",
                RuleKind.Frozen => "keeps the frozen items",
                _ => $"keeps the {Identifiers.Words($"{rule}", separator: ' ')}",
            };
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
