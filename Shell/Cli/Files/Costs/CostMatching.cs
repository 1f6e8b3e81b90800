using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>Picks from a cost table what the colors of one order list need.</summary>
internal sealed class CostMatching
{
    private const int MostNamed = 8;

    private readonly CostTable table;
    private readonly OrderList list;
    private readonly Rules rules;
    private readonly decimal? defaultCost;

    // For each color, a start color that no item has included: its number in the table.
    private readonly int?[] numbers;

    public CostMatching(CostTable table, OrderList list, Rules rules, decimal? defaultCost)
    {
        this.table = table;
        this.list = list;
        this.rules = rules;
        this.defaultCost = defaultCost;
        var colorCount = Math.Max(list.Labels.Length, (rules.StartColor ?? rules.StartColors?.Max() ?? -1) + 1);
        numbers = [.. Enumerable.Range(0, colorCount).Select(color => table.NumberOf(list.LabelOf(color)))];
    }

    private IEnumerable<int> Colors => Enumerable.Range(0, numbers.Length);

    public ChangeCosts Costs(string defaultOption)
    {
        CheckUnknownColors(defaultOption);
        var isByColor = table.IsByColor && Colors.All(color => Change(color, color) is not null);
        var costs = isByColor
            ? ChangeCosts.ByColor(Colors.Select(color => Change(color, color)!.Value))
            : ChangeCosts.ByPair(numbers.Length, Between);
        NoteFreeBatches();
        return costs.OrThrow();
    }

    private decimal? Between(int from, int to) => from == to ? SetUp(to) : Change(from, to);

    private decimal? Change(int from, int to)
    {
        // No schedule changes to a start color that no item has, so the table need not say what that costs.
        if (to >= list.Labels.Length)
        {
            return 0;
        }

        if (table.TryFind(numbers[from], numbers[to], out var cost))
        {
            return cost;
        }

        var change = table.IsByColor ? $"for {Quoted(to)}" : $"from {Quoted(from)} to {Quoted(to)}";
        return defaultCost ?? throw new InputFault(null, $"There is no cost {change}. Add it, or pass --default-cost.");
    }

    /// <summary>Null if neither the table nor the default gives one, and then it is 0.</summary>
    private decimal? SetUp(int color) =>
        table.TryFind(numbers[color], numbers[color], out var cost) ? cost ?? defaultCost : defaultCost;

    private void CheckUnknownColors(string defaultOption)
    {
        var unknown = Colors.Where(color => numbers[color] is null).ToList();
        if (unknown.Count == 0)
        {
            return;
        }

        if (defaultCost is null)
        {
            var them = unknown.Count == 1 ? "it" : "them";
            throw new InputFault(
                null,
                $"There are no costs for {Listed(unknown)}. Add {them}, or pass --default-cost."
            );
        }

        list.Options.Note($"The cost file does not name {Listed(unknown)}, so {defaultOption} applies.");
    }

    private void NoteFreeBatches()
    {
        var free = Enumerable.Range(0, list.Labels.Length).Where(color => SetUp(color) is null).ToList();
        if (rules.BatchSize is not null && free.Count > 0)
        {
            list.Options.Note(
                $"The cost file has no set-up for {Listed(free)}, so further batches are free despite --batch-size. "
                    + "A set-up is the cost from a color to itself."
            );
        }
    }

    private string Listed(List<int> colors)
    {
        var more = colors.Count > MostNamed ? $" and {colors.Count - MostNamed:N0} more" : "";
        return string.Join(", ", colors.Take(MostNamed).Select(Quoted)) + more;
    }

    private string Quoted(int color)
    {
        var label = Words.Quote(list.LabelOf(color));
        return color >= list.Labels.Length ? $"the start color {label}" : label;
    }
}
