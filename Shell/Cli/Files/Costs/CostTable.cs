using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>What a cost file says of the input's colors. The cells of other colors are checked too.</summary>
internal sealed class CostTable
{
    /// <summary>The most colors that <see cref="ChangeCosts.ByPair"/> takes.</summary>
    private const int MostPairedColors = 2048;

    // What a label may be, other than a color.
    private const int Any = -1;
    private const int Foreign = -2;

    // What a change may be, other than an amount.
    private const decimal Missing = -1;
    private const decimal Forbidden = -2;

    private readonly CostLabels labels;
    private readonly Dictionary<string, int> bySpelling = new(StringComparer.Ordinal);
    private readonly HashSet<int> named = [];
    private readonly decimal[] costs;
    private readonly Dictionary<(int From, int To), (decimal Cost, string Place)> wildcards = [];

    public CostTable(CostReading reading, CostLabels labels, CostAmounts amounts)
    {
        this.labels = labels;
        IsByColor = reading.IsByColor;
        if (!IsByColor && labels.Count > MostPairedColors)
        {
            throw new InputFault(
                null,
                $"Costs by pair can have at most {MostPairedColors:N0} colors, but the input has {labels.Count:N0}. "
                    + "Give the costs by color."
            );
        }

        RefuseRepeats(reading.Outline);
        costs = new decimal[IsByColor ? labels.Count : labels.Count * labels.Count];
        Array.Fill(costs, Missing);
        foreach (var cell in reading.Cells)
        {
            Add(cell, amounts);
        }

        amounts.Finish();
        Form = reading.Form + amounts.Remark;
    }

    public bool IsByColor { get; }

    /// <summary>How it was read, in words.</summary>
    public string Form { get; }

    /// <summary>The first label that is no color of the input, or null.</summary>
    public string? ForeignLabel { get; private set; }

    /// <summary>Whether a label or a wildcard stands for this color.</summary>
    public bool Covers(int color) => named.Contains(color) || named.Contains(Any);

    /// <summary>False if the table leaves this change out. The cost is null if the change is forbidden.</summary>
    public bool TryFind(int from, int to, out decimal? cost)
    {
        var found = costs[IndexOf(from, to)];
        if (found == Missing && wildcards.Count > 0 && (IsByColor || from != to))
        {
            found = ByWildcard(from, to);
        }

        cost = found >= 0 ? found : null;
        return found != Missing;
    }

    private int IndexOf(int from, int to) => IsByColor ? to : (from * labels.Count) + to;

    /// <summary>A row that names one of the two colors wins over one that names neither.</summary>
    private decimal ByWildcard(int from, int to)
    {
        var hasFrom = wildcards.TryGetValue((from, Any), out var leaving);
        var hasTo = wildcards.TryGetValue((Any, to), out var entering);
        if (hasFrom && hasTo && leaving.Cost != entering.Cost)
        {
            throw new InputFault(
                leaving.Place,
                $"This wildcard and the one on {entering.Place} disagree on the cost from {Quoted(from)} to "
                    + $"{Quoted(to)}. Add a row for that pair."
            );
        }

        if (hasFrom || hasTo)
        {
            return hasFrom ? leaving.Cost : entering.Cost;
        }

        return wildcards.TryGetValue((Any, Any), out var general) ? general.Cost : Missing;
    }

    private string Quoted(int color) => Words.Quote(bySpelling.First(entry => entry.Value == color).Key);

    private void Add(CostCell cell, CostAmounts amounts)
    {
        var from = cell.From is null ? Any : NumberOf(cell.From, cell);
        var to = NumberOf(cell.To, cell);
        var isMark = cell.IsCross || cell.IsDash;
        var isSetUp = isMark && to != Any && cell.From is not null && labels.KeyOf(cell.From) == labels.KeyOf(cell.To);
        if (cell.Text.Length == 0 || isSetUp)
        {
            return;
        }

        var cost = cell.IsCross ? Forbidden : amounts.Of(cell);
        if (from == Foreign || to == Foreign)
        {
            return;
        }

        if (to == Any || (from == Any && !IsByColor))
        {
            wildcards[(from, to)] = (cost, cell.Row.Place);
        }
        else
        {
            costs[IndexOf(from, to)] = cost;
        }
    }

    private int NumberOf(string label, CostCell cell)
    {
        if (bySpelling.TryGetValue(label, out var number))
        {
            return number;
        }

        if (labels.IsPattern(label))
        {
            throw new InputFault(
                cell.Row.Place,
                $"{Words.Quote(label)} looks like a pattern, but only * or \"any\" alone stands for other colors. "
                    + "Give each color a row."
            );
        }

        number = labels.ColorOf(label) ?? (labels.IsWildcard(label) ? Any : Foreign);
        ForeignLabel ??= number == Foreign ? label : null;
        named.Add(number);
        bySpelling[label] = number;
        return number;
    }

    private void RefuseRepeats(IEnumerable<CostCell> cells)
    {
        string KeyOf(string? label) => label is null || labels.IsWildcard(label) ? "" : labels.KeyOf(label);
        var seen = new Dictionary<(string From, string To), CostCell>();
        foreach (var cell in cells)
        {
            var change = (KeyOf(cell.From), KeyOf(cell.To));
            if (!seen.TryAdd(change, cell))
            {
                throw new InputFault(
                    cell.Place,
                    $"This gives {cell.Subject} again, after {seen[change].Place}. Delete one of them."
                );
            }
        }
    }
}
