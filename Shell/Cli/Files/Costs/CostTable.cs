using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>What a cost file says, by label. Every cell is checked, also those of colors that no item has.</summary>
internal sealed class CostTable
{
    private const int AnyColor = -1;

    private readonly ReadOptions options;

    // The table's own numbers for its labels, and the costs by those. A null cost is a forbidden change.
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly Dictionary<(int From, int To), decimal?> costs = [];

    public CostTable(List<CostCell> cells, ReadOptions options)
    {
        this.options = options;
        IsByColor = cells.TrueForAll(cell => cell.From is null);
        var seen = new Dictionary<(int From, int To), CostCell>();
        foreach (var cell in cells)
        {
            var from = cell.From is null ? AnyColor : Add(cell.From);
            var to = Add(cell.To);
            if (!seen.TryAdd((from, to), cell))
            {
                throw new InputFault(
                    cell.Place,
                    $"This gives {cell.Subject} again, after {seen[(from, to)].Place}. Delete one of them."
                );
            }

            var isMissing = cell.Text.Length == 0 || (from == to && (cell.IsCross || cell.IsDash));
            if (!isMissing)
            {
                costs[(from, to)] = cell.IsCross ? null : cell.Amount();
            }
        }

        CheckDecimalMarks(cells);
    }

    public bool IsByColor { get; }

    /// <summary>The table's number for a color, or null if it does not name it.</summary>
    public int? NumberOf(string label) => numbers.TryGetValue(options.KeyOf(label), out var number) ? number : null;

    /// <summary>False if the table leaves this change out. The cost is null if the change is forbidden.</summary>
    public bool TryFind(int? from, int? to, out decimal? cost)
    {
        cost = null;
        var origin = IsByColor ? AnyColor : from;
        return origin is not null && to is not null && costs.TryGetValue((origin.Value, to.Value), out cost);
    }

    private int Add(string label)
    {
        var key = options.KeyOf(label);
        numbers.TryAdd(key, numbers.Count);
        return numbers[key];
    }

    /// <summary>A point or a comma always starts the decimals, which may surprise whoever wrote 1,200.</summary>
    private void CheckDecimalMarks(List<CostCell> cells)
    {
        var doubtful = cells.FindAll(cell => cell.MayGroupThousands);
        foreach (var cell in doubtful.DistinctBy(cell => cell.Text[^4]))
        {
            var otherMark = cell.Text[^4] == ',' ? '.' : ',';
            if (cells.Find(other => other.Text.Contains(otherMark, StringComparison.Ordinal)) is { } rival)
            {
                throw new InputFault(
                    cell.Place,
                    $"Beside {Words.Quote(rival.Text)} on {rival.Row.Place}, {Words.Quote(cell.Text)} may mean "
                        + "thousands or decimals. Use one decimal mark, and no thousands separator."
                );
            }
        }

        if (doubtful is [var first, ..])
        {
            options.Note(
                $"The cost {Words.Quote(first.Text)} on {first.Row.Place} is read as {Words.Amount(first.Amount())}, "
                    + "with decimals. If it means thousands, write it without the separator."
            );
        }
    }
}
