using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Reads the numbers and durations of one cost file, and checks that they go together.</summary>
/// <param name="heading">The heading of the costs, which may name their unit.</param>
/// <param name="inSeconds">Whether the costs are to be seconds. If not, durations become minutes.</param>
/// <param name="note">Receives what may surprise.</param>
internal sealed class CostAmounts(string heading, bool inSeconds, Action<string> note)
{
    private readonly TimeUnit? unit = Durations.UnitInHeading(heading);
    private readonly bool clockHasNoHours =
        heading.Contains("m:ss", StringComparison.OrdinalIgnoreCase)
        && !heading.Contains("h:m", StringComparison.OrdinalIgnoreCase);

    // The first cell of each kind.
    private readonly Dictionary<char, CostCell> withMark = [];
    private readonly Dictionary<char, CostCell> doubtful = [];
    private CostCell? duration;
    private CostCell? number;

    /// <summary>What to add to the words on how the file was read.</summary>
    public string Remark =>
        (inSeconds, unit) switch
        {
            (true, not (null or TimeUnit.Seconds)) => $", turned from {Durations.NameOf(unit.Value)} into seconds",
            (true, _) => ", in seconds",
            _ when duration is not null => $", in {Durations.NameOf(unit ?? TimeUnit.Minutes)}",
            _ => "",
        };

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
            return inSeconds && unit is { } named ? ToSeconds(amount, named, cell) : amount;
        }

        var seconds = Durations.Seconds(text)
            ?? throw new InputFault(
                cell.Place,
                $"{Words.Quote(text)} cannot be {cell.Subject}. Write a number from 0 up with no thousands separator, "
                    + "a duration such as 0:05 or 5 min, or x to forbid the change."
            );
        duration ??= cell;
        if (clockHasNoHours && Durations.IsShortClock(text))
        {
            seconds /= 60;
        }

        return Amounts.Trimmed(inSeconds ? seconds : seconds / Durations.SecondsIn(unit ?? TimeUnit.Minutes));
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

    private static decimal ToSeconds(decimal amount, TimeUnit unit, CostCell cell) =>
        amount < decimal.MaxValue / Durations.SecondsIn(TimeUnit.Days)
            ? Amounts.Trimmed(amount * Durations.SecondsIn(unit))
            : throw new InputFault(cell.Place, $"{Words.Quote(cell.Text)} is too long a time for a change.");
}
