using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Reads the numbers and durations of one cost file, and checks that they go together.</summary>
/// <param name="heading">The heading of the costs, which may name their unit.</param>
/// <param name="inSeconds">Whether the costs are to be seconds. If not, durations become minutes.</param>
/// <param name="note">Receives what may surprise.</param>
internal sealed class CostAmounts(string heading, bool inSeconds, Action<string> note)
{
    private const decimal Minute = 60;

    // The seconds in the heading's unit of time, or null.
    private readonly decimal? unit = UnitOf(heading);

    // The first cell of each kind.
    private readonly Dictionary<char, CostCell> withMark = [];
    private readonly Dictionary<char, CostCell> doubtful = [];
    private CostCell? duration;
    private CostCell? number;

    /// <summary>What to add to the words on how the file was read.</summary>
    public string Remark =>
        (inSeconds, duration, unit) switch
        {
            (true, _, _) => ", in seconds",
            (_, not null, null) => ", in minutes",
            _ => "",
        };

    public static decimal? SecondsOf(string text) => null;

    public decimal Of(CostCell cell)
    {
        var text = cell.Text;
        var mark = text.AsSpan().IndexOfAny('.', ',');
        if (mark >= 0)
        {
            withMark.TryAdd(text[mark], cell);
            if (cell.MayGroupThousands)
            {
                doubtful.TryAdd(text[mark], cell);
            }
        }

        if (CostCell.Parse(text) is { } amount)
        {
            number ??= amount > 0 ? cell : null;
            return inSeconds && unit is { } factor ? Amounts.Trimmed(Math.Min(amount, 1e20m) * factor) : amount;
        }

        var seconds =
            SecondsOf(text)
            ?? throw new InputFault(
                cell.Place,
                $"{Words.Quote(text)} cannot be {cell.Subject}. Write a number from 0 up with no thousands separator, "
                    + "a duration such as 0:05 or 5 min, or x to forbid the change."
            );
        duration ??= cell;
        return Amounts.Trimmed(inSeconds ? seconds : seconds / (unit ?? Minute));
    }

    /// <summary>Call it after the last cell.</summary>
    public void Finish()
    {
        if (unit is null && duration is { } timed && number is { } bare)
        {
            throw new InputFault(
                timed.Place,
                $"{Words.Quote(timed.Text)} is a duration, but {Words.Quote(bare.Text)} on {bare.Row.Place} has no "
                    + "unit. Give all costs a unit, or none."
            );
        }

        // A point or a comma always starts the decimals, which may surprise whoever wrote 1,200.
        foreach (var (mark, cell) in doubtful)
        {
            if (withMark.TryGetValue(mark == ',' ? '.' : ',', out var rival))
            {
                throw new InputFault(
                    cell.Place,
                    $"Beside {Words.Quote(rival.Text)} on {rival.Row.Place}, {Words.Quote(cell.Text)} may mean "
                        + "thousands or decimals. Use one decimal mark, and no thousands separator."
                );
            }

            var amount = Words.Amount(CostCell.Parse(cell.Text)!.Value);
            note(
                $"The cost {Words.Quote(cell.Text)} on {cell.Row.Place} is read as {amount}, "
                    + "with decimals. If it means thousands, write it without the separator."
            );
        }
    }

    private static decimal? UnitOf(string heading) => null;
}
