using LanguageExt;
using SortingBuffer.Engine;
using SortingBuffer.Policies;

namespace SortingBuffer.Variants;

/// <summary>
/// Finds lanes and servers for an order that is given, by a search that has only those left to choose.
/// </summary>
internal static class FixedOrder
{
    private const long MostWork = 3_000_000_000;
    private const long MostWorkToImprove = 20_000_000;
    private const long MostBytes = 128 << 20;
    private const int Growth = 8;

    public static Either<SortingError, Schedule> Routed(Instance instance, ImmutableArray<int> order, int serverCount)
    {
        var rules = instance.Rules;
        if (rules.ChangeNothing && serverCount > 1)
        {
            return Schedule.Replay(instance, order).Map(schedule => ServerRun.Assign(instance, order, serverCount));
        }

        if ((rules.Lanes is null && serverCount == 1) || instance.ItemCount == 0)
        {
            return Schedule.ReplayRouted(instance, order, new() { ServerCount = serverCount });
        }

        // What no choice of lanes or servers can mend is judged first.
        var ofTheOrder = new Rules
        {
            MaxDelay = rules.MaxDelay,
            ItemDelays = rules.ItemDelays,
            Frozen = rules.Frozen,
        };
        return Schedule
            .Replay(instance with { Rules = serverCount == 1 ? rules.WithoutLanes() : ofTheOrder }, order)
            .Bind(_ => Search(instance, order, serverCount));
    }

    private static Either<SortingError, Schedule> Search(Instance instance, ImmutableArray<int> order, int serverCount)
    {
        var passing = instance with { Rules = instance.Rules.WithPassSameColor(true) };
        var space = new ItemSpace(new(passing, serverCount) { FixedOrder = order }, Guidance.None) { Estimates = true };
        var turn = new Turn(new(MostWork), new(Threads: 1, CancellationToken.None));
        var standing = new Standing<Schedule>();

        // With one server all lanes that fit cost the same.
        var goesOn = true;
        for (var width = Growth; goesOn; width *= Growth)
        {
            var finding = space.Begin(new(Ticks.Forbidden, width, MostBytes), standing.Plan, turn)!.Resume(turn);
            standing = finding is null ? standing : space.WithFinding(standing, finding);
            goesOn =
                finding is { WasCut: true, OutOfMemory: false }
                && (standing.Plan is null || (serverCount > 1 && turn.Budget.Spent < MostWorkToImprove));
        }

        if (standing.Plan is { } found)
        {
            return found.For(instance);
        }

        return standing.IsSettled
            ? Blame(instance, order, serverCount, standing.Deepest)
            : new SortingError.TooLarge(
                "Routing this order",
                "steps",
                MostWork + 1,
                MostWork,
                "Give its lanes and servers."
            );
    }

    /// <summary>The rule that stops every way at a position.</summary>
    private static SortingError Blame(Instance instance, ImmutableArray<int> order, int serverCount, int position)
    {
        var rules = instance.Rules;
        var onFreeSlots = instance with { Rules = rules.WithoutLanes() };
        if (rules.Lanes is not null)
        {
            var inLanes = new SortingError.BrokenRule(RuleKind.Lanes, position, order[position], rules.Lanes);
            return Routed(onFreeSlots, order, serverCount).Switch(_ => inLanes, error => error);
        }

        var isForbidden =
            rules.RunLimit is null
            || Routed(instance with { Rules = rules.WithRunLimit(null) }, order, serverCount).IsLeft;
        return isForbidden
            ? new SortingError.BrokenRule(RuleKind.ForbiddenChange, position, order[position], limit: null)
            : new SortingError.BrokenRule(RuleKind.RunLimit, position, order[position], rules.RunLimit);
    }
}
