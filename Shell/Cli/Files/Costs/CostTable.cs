using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>What a cost file says of the input's colors. The cells of other colors are checked too.</summary>
internal sealed class CostTable
{
    /// <summary>The most colors that <see cref="ChangeCosts.ByPair"/> takes.</summary>
    private const int MostPairedColors = 2048;

    // What a label may be, other than a color. Labels that look like patterns count on down from there.
    private const int Any = -1;
    private const int Foreign = -2;
    private const int FirstPattern = -3;

    // What a change may be, other than an amount.
    private const decimal Missing = -1;
    private const decimal Forbidden = -2;

    private readonly CostLabels labels;
    private readonly Dictionary<string, int> bySpelling = new(StringComparer.Ordinal);
    private readonly HashSet<int> named = [];
    private readonly decimal[] costs;
    private readonly Dictionary<(int From, int To), (decimal Cost, string Place)> wildcards = [];
    private readonly Func<string, bool> isWildcard;
    private readonly List<(string Label, HashSet<int> Colors)> patterns = [];
    private readonly Dictionary<(int From, int To), string> placesOfPatterns = [];

    public CostTable(CostReading reading, CostLabels labels, CostAmounts amounts)
    {
        this.labels = labels;
        IsByColor = reading.IsByColor;
        isWildcard = reading.IsPairs ? labels.IsWildcardOfPairs : labels.IsWildcard;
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
        var word = bySpelling.Keys.FirstOrDefault(label => isWildcard(label) && !labels.IsWildcard(label));
        Form = reading.Form + amounts.Remark + (word is null ? "" : $", and {Words.Quote(word)} for any color");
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
        if (found == Missing && (IsByColor || from != to))
        {
            RefusePatterns(IsByColor ? Any : from, to);
            found = ByWildcard(from, to);
        }

        cost = found >= 0 ? found : null;
        return found != Missing;
    }

    private int IndexOf(int from, int to) => IsByColor ? to : (from * labels.Count) + to;

    /// <summary>A label like Wh* may be just a color of another day, unless a needed change depends on it.</summary>
    private void RefusePatterns(int from, int to)
    {
        if (patterns.Count == 0)
        {
            return;
        }

        IEnumerable<int> NumbersFor(int color) =>
            Enumerable
                .Range(0, patterns.Count)
                .Where(index => patterns[index].Colors.Contains(color))
                .Select(index => FirstPattern - index)
                .Concat([color, Any]);
        foreach (
            var change in NumbersFor(from).SelectMany(_ => NumbersFor(to), (left, right) => (From: left, To: right))
        )
        {
            if (placesOfPatterns.TryGetValue(change, out var place))
            {
                var label = patterns[FirstPattern - Math.Min(change.From, change.To)].Label;
                throw new InputFault(
                    place,
                    $"{Words.Quote(label)} looks like a pattern, but only * or \"any\" alone stands for other colors. "
                        + "Give each color a row."
                );
            }
        }
    }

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
        var from = cell.From is null ? Any : NumberOf(cell.From);
        var to = NumberOf(cell.To);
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

        if (Math.Min(from, to) <= FirstPattern)
        {
            placesOfPatterns[(from, to)] = cell.Row.Place;
        }
        else if (to == Any || (from == Any && !IsByColor))
        {
            wildcards[(from, to)] = (cost, cell.Row.Place);
        }
        else
        {
            costs[IndexOf(from, to)] = cost;
        }
    }

    private int NumberOf(string label)
    {
        if (bySpelling.TryGetValue(label, out var number))
        {
            return number;
        }

        number = labels.ColorOf(label) ?? (isWildcard(label) ? Any : Foreign);
        ForeignLabel ??= number == Foreign ? label : null;
        if (labels.IsPattern(label))
        {
            number = FirstPattern - patterns.Count;
            patterns.Add((label, [.. labels.ColorsLike(label)]));
        }

        named.Add(number);
        bySpelling[label] = number;
        return number;
    }

    private void RefuseRepeats(IEnumerable<CostCell> cells)
    {
        string KeyOf(string? label) => label is null || isWildcard(label) ? "" : labels.KeyOf(label);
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
