using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.TwoSlot;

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
        var (lines, pieces) = TwoSlotProgram.Trace(answer.Instance);
        var forwardRows = lines.Select((line, item) => ForwardRow(line, item, names));
        var backwardRows = pieces.Select(piece => BackwardRow(piece, lines[piece.Last], answer, names));
        var forward = new Table(["i", "color", "case", "cost", "set:size", "history"], [.. forwardRows]);
        var backward = new Table(["i", "set:size", "takes", "because", "holds item", "piece"], [.. backwardRows]);
        var reasons = pieces
            .Where(piece => piece.Held < piece.Last)
            .ToImmutableDictionary(piece => piece.Held, piece => $"overtakes item {piece.Held + 1}, which is held");
        return new(answer, [(ForwardCaption, forward), (BackwardCaption, backward)], reasons);
    }

    private static ImmutableArray<string> ForwardRow(TwoSlotLine line, int item, Names names) =>
        [
            $"{item + 1}",
            names.Color(line.Step.State.Color),
            CaseName(line.Step.Case),
            $"{line.Step.State.Cost}",
            FinishingSet(line, names),
            Names.List(line.History.Items.Select(entry => HistoryEntry(line, entry, names))),
        ];

    private static ImmutableArray<string> BackwardRow(Piece piece, TwoSlotLine line, Answer answer, Names names) =>
        [
            $"{piece.Last + 1}",
            FinishingSet(line, names),
            names.Color(answer.Instance.Colors[piece.Held]),
            WhyTaken(piece),
            $"{piece.Held + 1}",
            names.Items(answer.Solution.Schedule.Order[piece.Held..(piece.Last + 1)]),
        ];

    private static string CaseName(TwoSlotCase stepCase) =>
        stepCase switch
        {
            TwoSlotCase.Append => "append",
            TwoSlotCase.Overtake => "overtake",
            _ => "new run",
        };

    private static string FinishingSet(TwoSlotLine line, Names names)
    {
        var state = line.Step.State;
        int Size(int color) => color == state.Color ? state.Size : 1;
        return Names.List(line.Finishing.Items.Select(color => $"{names.Color(color)}:{Size(color)}"));
    }

    private static string HistoryEntry(TwoSlotLine line, int entry, Names names) =>
        entry switch
        {
            FinishingColors.SameCost => "=",
            FinishingColors.HigherCost => "^",
            _ when line.Finishing.Items.Contains(entry) => $"+{names.Color(entry)}",
            _ => $"-{names.Color(entry)}",
        };

    private static string WhyTaken(Piece piece) =>
        piece switch
        {
            { Joins: true } => "the next piece starts with it",
            _ when piece.Held == piece.Last => "the last item's own color",
            _ => "the only finishing color",
        };
}
