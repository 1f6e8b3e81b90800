using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.TwoSlot;

namespace SortingBuffer.Cli.Explain;

/// <summary>The two passes of the two-slot program.</summary>
internal static class TwoSlotSteps
{
    public static Explanation Explain(Answer answer, Names names)
    {
        var (lines, pieces) = TwoSlotProgram.Trace(answer.Instance);
        string Set(TwoSlotLine line) =>
            Names.List(
                line.Finishing.Items.Select(color =>
                    $"{names.Color(color)}:{(color == line.Step.State.Color ? line.Step.State.Size : 1)}"
                )
            );
        string Entry(TwoSlotLine line, int entry) =>
            entry switch
            {
                FinishingColors.SameCost => "=",
                FinishingColors.HigherCost => "^",
                _ => (line.Finishing.Items.Contains(entry) ? "+" : "-") + names.Color(entry),
            };
        string Why(Piece piece) =>
            piece.Joins ? "the next piece starts with it"
            : piece.Held == piece.Last ? "the last item's own color"
            : "the only finishing color";

        var forward = new Table(
            ["i", "color", "case", "cost", "set:size", "history"],
            [
                .. lines.Select<TwoSlotLine, ImmutableArray<string>>(
                    (line, item) =>
                        [
                            $"{item + 1}",
                            names.Color(line.Step.State.Color),
                            line.Step.Case switch
                            {
                                TwoSlotCase.Append => "append",
                                TwoSlotCase.Overtake => "overtake",
                                _ => "new run",
                            },
                            $"{line.Step.State.Cost}",
                            Set(line),
                            Names.List(line.History.Items.Select(entry => Entry(line, entry))),
                        ]
                ),
            ]
        );
        var backward = new Table(
            ["i", "set:size", "takes", "because", "holds item", "piece"],
            [
                .. pieces.Select<Piece, ImmutableArray<string>>(piece =>
                    [
                        $"{piece.Last + 1}",
                        Set(lines[piece.Last]),
                        names.Color(answer.Instance.Colors[piece.Held]),
                        Why(piece),
                        $"{piece.Held + 1}",
                        names.Items(answer.Solution.Schedule.Order[piece.Held..(piece.Last + 1)]),
                    ]
                ),
            ]
        );
        return new(
            answer,
            [
                (
                    "Forward: the colors that an optimal order of the first i items can end with.\nHistory: + enters, - leaves, ^ the cost rose, = it stayed.",
                    forward
                ),
                (
                    "Backward: rewind the set to i, take a color, and hold its last item until the end of the piece.",
                    backward
                ),
            ],
            pieces
                .Where(piece => piece.Held < piece.Last)
                .ToImmutableDictionary(piece => piece.Held, piece => $"overtakes item {piece.Held + 1}, which is held")
        );
    }
}
