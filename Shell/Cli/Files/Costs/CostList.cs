using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>A table with one cost in each row: that of a pair of colors, or of one color.</summary>
internal sealed class CostList
{
    private readonly CostLabels labels;
    private readonly CostChoices choices;
    private readonly TableRow? header;
    private readonly TableRow? units;
    private readonly List<TableRow> body;
    private readonly List<int> columns;

    public CostList(List<TableRow> rows, CostLabels labels, CostChoices choices)
    {
        this.labels = labels;
        this.choices = choices;
        var top = HeaderIndex(rows);
        header = top < 0 ? null : rows[top];
        units = header is null ? null : rows.Skip(top + 1).Take(1).FirstOrDefault(IsUnits);

        // A lone cell that is neither a color nor a cost is a caption or a footnote.
        var below = rows.Skip(top + (units is null ? 1 : 2));
        body = [.. below.Where(row => row.Filled.Count() > 1 || HasColor(row) || HasCost(row))];
        columns = [.. (header is null ? body.SelectMany(row => row.Filled) : header.Filled).Distinct().Order()];
    }

    /// <summary>Null if there is no column of colors, or none of costs.</summary>
    public CostReading? Read()
    {
        var askedFrom = Asked(choices.From, "--costs-from");
        var askedTo = Asked(choices.To, "--costs-to");
        var askedCost = Asked(choices.Cost, "--costs-column");
        List<int> asked = [.. new[] { askedFrom, askedTo, askedCost }.OfType<int>()];
        if (asked.Distinct().Count() < asked.Count)
        {
            throw new InputFault(null, "--costs-from, --costs-to and --costs-column must name different columns.");
        }

        var colors = ColorColumns([.. new[] { askedFrom, askedTo }.OfType<int>()], askedCost);
        if (colors.Count == 0 || (askedCost ?? CostColumn(colors)) is not { } cost)
        {
            return null;
        }

        var leftOut = DropTotals(colors, cost);
        if (header is not null)
        {
            body.ForEach(row => CostLayout.RefuseUnheadedCells(header, row, header.Filled.First()));
        }

        if (colors is [var left, var right])
        {
            var askedLeft = askedFrom == left || askedTo == right ? Side.From : Side.To;
            var pairs = Pairs(left, right, cost, (askedFrom ?? askedTo) is null ? choices.First : askedLeft);
            return pairs with { LeftOut = leftOut };
        }

        if (askedFrom is not null || choices.First is not null)
        {
            throw new InputFault(
                null,
                $"Only {Named(colors[0])} holds colors, so these costs have no direction. "
                    + "Leave out --costs-from and --costs-direction, or pass both --costs-from and --costs-to."
            );
        }

        var cells = body.Select(row => new CostCell(null, CostLayout.Label(row, colors[0]), row, cost));
        return new($"costs by the color in {Named(colors[0])}, taken from {Named(cost)}", cells)
        {
            IsByColor = true,
            Heading = HeadingOf(cost),
            LeftOut = leftOut,
        };
    }

    private CostReading Pairs(int left, int right, int cost, Side? asked)
    {
        var told = asked ?? SideOfLeft(left, right);
        var (from, to) = told == Side.To ? (right, left) : (left, right);
        var cells = body.Select(row => new CostCell(CostLayout.Label(row, from), CostLayout.Label(row, to), row, cost));
        var doubt =
            $"The headings do not tell the direction, so {Named(from)} is read as the color changed from. "
            + $"If {Named(to)} is, pass --costs-direction to-from.";
        return new($"pairs from {Named(from)} to {Named(to)}, with the costs in {Named(cost)}", cells)
        {
            IsPairs = true,
            Heading = HeadingOf(cost),
            Doubt = told is null ? doubt : null,
        };
    }

    /// <summary>
    /// Leaves out the rows that lack a label and cannot be meant for a color of the input: those with a word such as
    /// "Total" in its place, and a last one that holds the sum. Returns the note on that, or null.
    /// </summary>
    private string? DropTotals(List<int> colors, int cost)
    {
        decimal? AmountOf(TableRow row) => CostCell.Parse(row.TextAt(cost));
        bool IsSum(TableRow row) =>
            ReferenceEquals(row, body[^1])
            && body.Count > 2
            && (double?)AmountOf(row) is { } last
            && Math.Abs(last - body[..^1].Sum(above => (double?)AmountOf(above) ?? 0)) < 1e-6;
        bool IsTotal(TableRow row) =>
            !colors.TrueForAll(row.Has)
            && !HasColor(row)
            && (colors.Exists(row.Has) || row.Cells.Any(cell => RowLooks.IsFooter(cell.Text)) || IsSum(row));

        var totals = body.FindAll(IsTotal);
        body.RemoveAll(totals.ToHashSet().Contains);
        var which = totals.Count == 1 ? "on" : "the first on";
        return totals is [var first, ..]
            ? $"The costs leave out {Words.Count(totals.Count, "row")} of totals or remarks, {which} {first.Place}."
            : null;
    }

    /// <summary>Such as ",,min" or "[-],[-],[EUR]": no color, no number and no forbidden change.</summary>
    private bool IsUnits(TableRow row) =>
        !HasColor(row) && !row.Cells.Any(cell => cell.Text.Any(char.IsDigit) || cell.Text is "x" or "X" or "×");

    private string HeadingOf(int column) => $"{NameOf(column)} {units?.TextAt(column)}".Trim();

    private Side? SideOfLeft(int left, int right) =>
        SideOf(left) == SideOf(right) || Directions.IsLetteredB(NameOf(right))
            ? null
            : SideOf(left) ?? SideOf(right)?.Opposite();

    /// <summary>The widest row without a cost above the first row of costs, or -1.</summary>
    private int HeaderIndex(List<TableRow> rows)
    {
        var top = rows.Take(CostLayout.TopRows).ToList();
        var named = top.FindIndex(CostHeadings.HeadsList);
        if (named >= 0)
        {
            return named;
        }

        var first = rows.FindIndex(row => HasCost(row) && HasColor(row));
        var above = top.Take(first < 0 ? top.Count : first).Index();
        var wordy = above.Where(row => row.Item.Filled.Count() > 1 && !HasCost(row.Item) && !HasColor(row.Item));
        static bool IsBracketed(TableRow row) => row.Filled.Select(row.TextAt).All(RowLooks.IsBracketed);
        var ranked = wordy.OrderBy(row => (row.Item.Filled.Count(), !IsBracketed(row.Item)));
        return ranked.Select(row => row.Index).LastOrDefault(-1);
    }

    /// <summary>At most two, from left to right.</summary>
    private List<int> ColorColumns(List<int> asked, int? askedCost)
    {
        var free = columns.FindAll(column => column != askedCost && !CostHeadings.SpeaksOfCost(NameOf(column)));
        var plainPair = free.FindAll(column =>
            CostHeadings.IsFrom(NameOf(column)) || CostHeadings.IsTo(NameOf(column))
        );
        if (asked.Count == 2 || (asked.Count == 0 && plainPair.Count == 2))
        {
            return asked.Count == 2 ? [.. asked.Order()] : plainPair;
        }

        var found = free.Where(HoldsColors).Union(asked).Order().ToList();
        var sided = free.FindAll(column => SideOf(column) is not null);
        var isHeadedPair = sided is [var one, var other] && SideOf(one) != SideOf(other);
        if (isHeadedPair && asked.TrueForAll(sided.Contains) && (found.Count == 0 || sided.Exists(found.Contains)))
        {
            return sided;
        }

        // Beside a color that comes only once, further colors describe it, as a base coat does. Only a
        // heading such as "next color" makes a pair, and not if the color's cost stands between them.
        var main = asked.Count > 0 ? asked : free.FindAll(column => CostHeadings.IsColor(NameOf(column)));
        bool IsPartner(int color, int other) =>
            sided.Contains(other) && !columns.Exists(at => color < at && at < other && CostHeadings.IsCost(NameOf(at)));
        var hasPartner = main is [var first] && found.Except(main).Any(other => IsPartner(first, other));
        if (main is [var only] && choices.From is null && !hasPartner && IsUnique(only))
        {
            return main;
        }

        if (found.Count > 2)
        {
            throw new InputFault(null, $"There are colors in {Listed(found)}. Pass --costs-from and --costs-to.");
        }

        return found.Count == 0 && free.Count == 1 ? free : found;
    }

    private int? CostColumn(List<int> colors)
    {
        var free = columns.Except(colors).ToList();
        if (free.FindAll(column => CostHeadings.IsCost(NameOf(column))) is [var plain])
        {
            return plain;
        }

        // A column with one faulty cost among good ones is still a candidate, so that the fault is reported.
        var numeric = free.FindAll(column => Texts(column).Any(CostCell.IsAmount));
        var measures = numeric.FindAll(column => !CostHeadings.IsIdentifier(NameOf(column)));
        var candidates = new[] { measures, numeric, free }.FirstOrDefault(some => some.Count > 0);
        return candidates switch
        {
            null => null,
            [var only] => only,
            _ => throw new InputFault(
                null,
                $"The costs could be in {Listed(candidates)}. Pass --costs-column with the name or number of one."
            ),
        };
    }

    /// <summary>A cost may equal a label by chance, so a column of numbers has to hold most of the colors.</summary>
    private bool HoldsColors(int column)
    {
        var texts = Texts(column).ToList();
        var colors = texts.Where(labels.IsColor).DistinctBy(labels.KeyOf).ToList();
        if (2 * texts.Count <= body.Count)
        {
            return false;
        }

        if (texts.TrueForAll(CostCell.IsCost) && !colors.Exists(text => !CostCell.IsAmount(text)))
        {
            return 2 * colors.Count > labels.Count;
        }

        return colors.Count > 0 || texts.TrueForAll(labels.IsWildcardOfPairs) || texts.Exists(labels.IsPattern);
    }

    private int? Asked(string? name, string option)
    {
        if (name is null)
        {
            return null;
        }

        var names = Enumerable.Range(0, columns.LastOrDefault() + 1).Select(NameOf).ToList();
        var found = ColumnName.Matches(names, name).FindAll(columns.Contains);
        var all = ColumnName.Listed(names, columns);
        return found is [var only]
            ? only
            : throw new InputFault(
                header?.Place,
                $"No single column is {Words.Quote(name)}. Pass {option} with one of these: {all}."
            );
    }

    private static bool HasCost(TableRow row) => row.Cells.Any(cell => CostCell.IsCost(cell.Text));

    private bool HasColor(TableRow row) =>
        row.Cells.Any(cell =>
            labels.IsColor(cell.Text) || labels.IsWildcardOfPairs(cell.Text) || labels.IsPattern(cell.Text)
        );

    private bool IsUnique(int column) => Texts(column).CountBy(labels.KeyOf).All(count => count.Value == 1);

    private IEnumerable<string> Texts(int column) =>
        body.Where(row => row.Has(column)).Select(row => row.TextAt(column));

    private Side? SideOf(int column) => Directions.Of(NameOf(column));

    private string NameOf(int column) => Palette.Trim(header?.TextAt(column) ?? "");

    private string Named(int column) => header is null ? $"column {column + 1}" : Words.Quote(NameOf(column));

    private string Listed(List<int> some) => string.Join(" and ", some.Take(8).Select(Named));
}
