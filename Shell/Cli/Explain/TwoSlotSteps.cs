using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Explain;

/// <summary>The two passes of the two-slot program.</summary>
internal static class TwoSlotSteps
{
    private const string ForwardCaption =
        "Forward: the colors that an optimal order of the first i items can end with.\n"
        + "History: + enters, - leaves, ^ the cost rose, = it stayed.";

    private const string BackwardCaption =
        "Backward: rewind the set to i, take a color, and hold its last item until the end of the piece.";

    public static Explanation Explain(Answer answer, Names names)
    {
        var trace = TwoSlotTrace.Of(answer.Instance).OrThrow();
        var forwardRows = trace.Steps.Select(step => ForwardRow(step, names));
        var backwardRows = trace.Pieces.Select(piece => BackwardRow(piece, trace.Steps[piece.Last], names));
        var forward = new Table(["i", "color", "case", "cost", "set:size", "history"], [.. forwardRows]);
        var backward = new Table(["i", "set:size", "takes", "because", "holds item", "piece"], [.. backwardRows]);
        var reasons = trace
            .Pieces.Where(piece => piece.Held < piece.Last)
            .ToImmutableDictionary(piece => piece.Held, piece => $"overtakes item {piece.Held + 1}, which is held");
        return new(answer, [(ForwardCaption, forward), (BackwardCaption, backward)], reasons);
    }

    private static ImmutableArray<string> ForwardRow(TwoSlotStep step, Names names) =>
        [
            $"{step.Item + 1}",
            names.Color(step.Color),
            CaseName(step.Case),
            $"{step.Cost}",
            FinishingSet(step, names),
            Names.List(step.History.Select(entry => HistoryEntry(entry, names))),
        ];

    private static ImmutableArray<string> BackwardRow(TwoSlotPiece piece, TwoSlotStep step, Names names) =>
        [
            $"{piece.Last + 1}",
            FinishingSet(step, names),
            names.Color(piece.Color),
            WhyTaken(piece.Reason),
            $"{piece.Held + 1}",
            names.Items(piece.Order),
        ];

    private static string CaseName(TwoSlotCase stepCase) =>
        stepCase switch
        {
            TwoSlotCase.Append => "append",
            TwoSlotCase.Overtake => "overtake",
            _ => "new run",
        };

    private static string FinishingSet(TwoSlotStep step, Names names) =>
        Names.List(step.Finishing.Select(member => $"{names.Color(member.Color)}:{member.Size}"));

    private static string HistoryEntry(TwoSlotEntry entry, Names names) =>
        entry switch
        {
            { Kind: TwoSlotEntryKind.Entered, Color: { } color } => $"+{names.Color(color)}",
            { Kind: TwoSlotEntryKind.Left, Color: { } color } => $"-{names.Color(color)}",
            { Kind: TwoSlotEntryKind.CostRose } => "^",
            _ => "=",
        };

    private static string WhyTaken(TwoSlotReason reason) =>
        reason switch
        {
            TwoSlotReason.JoinsNextPiece => "the next piece starts with it",
            TwoSlotReason.OwnColor => "the last item's own color",
            _ => "the only finishing color",
        };
}
