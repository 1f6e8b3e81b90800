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

    // A start color that no item has counts too.
    private readonly int colorCount;

    public CostMatching(CostTable table, OrderList list, Rules rules, decimal? defaultCost)
    {
        this.table = table;
        this.list = list;
        this.rules = rules;
        this.defaultCost = defaultCost;
        colorCount = Math.Max(list.Labels.Length, (rules.StartColor ?? rules.StartColors?.Max() ?? -1) + 1);
    }

    private IEnumerable<int> Colors => Enumerable.Range(0, colorCount);

    public ChangeCosts Costs(string defaultOption)
    {
        var (needed, given) = CountNeeded();
        if (given == 0 && needed > 0 && table.ForeignLabel is { } label)
        {
            WarnOfUnusedTable(label, defaultOption);
        }
        else
        {
            CheckUnknownColors(defaultOption);
        }

        var isByColor = table.IsByColor && Colors.All(color => Change(color, color) is not null);
        var costs = isByColor
            ? ChangeCosts.ByColor(Colors.Select(color => Change(color, color)!.Value))
            : ChangeCosts.ByPair(colorCount, Between);
        var what = table.IsByColor ? "color" : "pair";
        list.Options.Note(
            $"The cost file is read as {table.Form}{Example()}. "
                + $"It gives {given:N0} of the {Words.Count(needed, what)} needed."
        );
        NoteFreeBatches();
        return costs.OrThrow();
    }

    /// <summary>The changes that a schedule may make. By color, one for each color stands for all.</summary>
    private IEnumerable<(int From, int To)> Needed()
    {
        var targets = Enumerable.Range(0, list.Labels.Length);
        return table.IsByColor
            ? targets.Select(color => (color, color))
            : Colors.SelectMany(from => targets.Where(to => to != from).Select(to => (from, to)));
    }

    private (int Needed, int Given) CountNeeded() => (Needed().Count(), Needed().Count(IsGiven));

    private bool IsGiven((int From, int To) change) => table.TryFind(change.From, change.To, out _);

    private string Example()
    {
        foreach (var (from, to) in Needed().Where(IsGiven))
        {
            var change = table.IsByColor ? $"a change to {Quoted(to)}" : $"{Quoted(from)} to {Quoted(to)}";
            return Change(from, to) is { } cost ? $": {change} costs {Words.Amount(cost)}" : $": {change} is forbidden";
        }

        return "";
    }

    private void WarnOfUnusedTable(string label, string defaultOption)
    {
        var cause = Colors.Any(table.Covers) ? "No change in it is one" : "No label in it matches a color";
        var message =
            $"No cost of a change is taken from the cost file. {cause} of the input: "
            + $"it has {Words.Quote(label)}, and the input has {Listed([.. Colors])}.";
        if (defaultCost is null)
        {
            throw new InputFault(null, $"{message} Use the same labels in both.");
        }

        list.Options.Note($"Warning: {message} So {defaultOption} applies to every change.");
    }

    private decimal? Between(int from, int to) => from == to ? SetUp(to) : Change(from, to);

    private decimal? Change(int from, int to)
    {
        // No schedule changes to a start color that no item has, so the table need not say what that costs.
        if (to >= list.Labels.Length)
        {
            return 0;
        }

        if (table.TryFind(from, to, out var cost))
        {
            return cost;
        }

        var change = table.IsByColor ? $"for {Quoted(to)}" : $"from {Quoted(from)} to {Quoted(to)}";
        return defaultCost ?? throw new InputFault(null, $"There is no cost {change}. Add it, or pass --default-cost.");
    }

    /// <summary>Null if neither the table nor the default gives one, and then it is 0.</summary>
    private decimal? SetUp(int color) => table.TryFind(color, color, out var cost) ? cost ?? defaultCost : defaultCost;

    private void CheckUnknownColors(string defaultOption)
    {
        var unknown = Colors.Where(color => !table.Covers(color)).ToList();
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
