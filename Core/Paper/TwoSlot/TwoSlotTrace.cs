using LanguageExt;
using SortingBuffer.TwoSlot;

namespace SortingBuffer;

/// <summary>Both passes of the exact program for two slots, with every step kept.</summary>
/// <remarks>
/// Each step has its own copy of the finishing colors, so a trace can take memory for items times colors. For the
/// schedule alone, in linear time, use the solver.
/// </remarks>
public sealed record TwoSlotTrace
{
    private readonly ValueArray<TwoSlotStep> steps;
    private readonly ValueArray<TwoSlotPiece> pieces;

    private TwoSlotTrace(Instance instance)
    {
        var fold = new TwoSlotFold(instance);
        steps = ScanForward(fold, instance);
        pieces = ScanBackward(fold, instance);
        var order = Enumerable.Reverse(Pieces).SelectMany(piece => piece.Order);
        Schedule = Schedule.Of(instance, [.. order]);
    }

    /// <summary>The pass forward: a step for each item, in input order.</summary>
    public ImmutableArray<TwoSlotStep> Steps => steps.Items;

    /// <summary>The pass back, in the order in which it finds the pieces: the end of the output comes first.</summary>
    public ImmutableArray<TwoSlotPiece> Pieces => pieces.Items;

    /// <summary>The pieces put together. It is optimal.</summary>
    public Schedule Schedule { get; }

    /// <summary>Runs the program.</summary>
    /// <param name="instance">The problem, with a buffer size of 2 and without rules.</param>
    public static Either<SortingError, TwoSlotTrace> Of(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (instance.BufferSize != 2)
        {
            return new SortingError.InvalidArgument(
                nameof(instance),
                $"A two-slot trace needs a buffer size of 2, not {instance.BufferSize}."
            );
        }

        if (instance.RequireNoRules("A two-slot trace", "Trace the instance without them.") is { } refusal)
        {
            return refusal;
        }

        return new TwoSlotTrace(instance);
    }

    /// <summary>A line for each step, one for each piece, and the schedule.</summary>
    public override string ToString()
    {
        object[] lines = [.. Steps, .. Pieces, Schedule];
        return string.Join('\n', lines);
    }

    private static ImmutableArray<TwoSlotStep> ScanForward(TwoSlotFold fold, Instance instance)
    {
        var steps = ImmutableArray.CreateBuilder<TwoSlotStep>(instance.ItemCount);
        var state = TwoSlotState.Start;
        for (var item = 0; item < instance.ItemCount; item++)
        {
            var recorded = fold.Finishing.History.Length;
            var move = fold.Forward(state, item);
            state = move.State;
            var finishing = fold
                .Finishing.Members.ToArray()
                .Order()
                .Select(color => new FinishingColor(color, color == state.Color ? state.Size : 1));
            var entries = fold.Finishing.History[recorded..].ToArray().Select(entry => Decode(entry, fold.Finishing));
            steps.Add(
                new([.. finishing], [.. entries])
                {
                    Item = item,
                    Color = state.Color,
                    Case = move.Case,
                    Cost = state.Cost,
                }
            );
        }

        return steps.MoveToImmutable();
    }

    /// <summary>A step changes a color at most once, so the set after it tells which way.</summary>
    private static TwoSlotEntry Decode(int entry, FinishingColors after) =>
        entry switch
        {
            FinishingColors.SameCost => new(TwoSlotEntryKind.CostStayed, Color: null),
            FinishingColors.HigherCost => new(TwoSlotEntryKind.CostRose, Color: null),
            _ when after.Contains(entry) => new(TwoSlotEntryKind.Entered, entry),
            _ => new(TwoSlotEntryKind.Left, entry),
        };

    private static ImmutableArray<TwoSlotPiece> ScanBackward(TwoSlotFold fold, Instance instance)
    {
        var pieces = ImmutableArray.CreateBuilder<TwoSlotPiece>();
        var last = instance.ItemCount - 1;
        while (last >= 0)
        {
            var (held, joins) = fold.Backward(last);
            var reason = joins switch
            {
                true => TwoSlotReason.JoinsNextPiece,
                false when held == last => TwoSlotReason.OwnColor,
                false => TwoSlotReason.OnlyColor,
            };
            pieces.Add(new(held, last, instance.Colors[held], reason));
            last = held - 1;
        }

        return pieces.ToImmutable();
    }
}
