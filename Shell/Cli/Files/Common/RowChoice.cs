using System.Runtime.CompilerServices;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>A row below the header that is no item.</summary>
/// <param name="ItemsAbove">How many items stand above it, in the input and so in the output.</param>
/// <param name="Cells">Its cells.</param>
internal sealed record SkippedRow(int ItemsAbove, Cell[] Cells);

/// <summary>
/// Chooses which rows are items, in every format. A reader offers each row below the header that is not empty to
/// <see cref="Take"/>, from top to bottom, keeps those that are taken, and hands them to <see cref="Finish"/>.
/// </summary>
internal sealed class RowChoice
{
    private const int LongestFooter = 20;

    private readonly ReadOptions options;
    private readonly int column;
    private readonly Lazy<int> rowCount;
    private readonly int footerStart;
    private readonly ImmutableArray<int>.Builder colors;
    private readonly ImmutableArray<SkippedRow>.Builder skipped = ImmutableArray.CreateBuilder<SkippedRow>();
    private readonly OrderedDictionary<string, (string FirstPlace, int Count)> passedOver = [];
    private int offered;

    /// <param name="options">What the user has said.</param>
    /// <param name="column">The color column, from 0.</param>
    /// <param name="countRows">How many rows will be offered. It is asked only if that matters.</param>
    /// <param name="capacity">How many items to make room for.</param>
    public RowChoice(ReadOptions options, int column, Func<int> countRows, int capacity = 0)
    {
        this.options = options;
        this.column = column;
        rowCount = new(countRows);
        colors = ImmutableArray.CreateBuilder<int>(capacity);
        Palette = new(options);
        footerStart = options.SkipLast > 0 ? rowCount.Value - options.SkipLast : int.MaxValue;
        var unwanted = (long)options.SkipFirst + options.SkipLast;
        if (unwanted > 0 && unwanted > rowCount.Value)
        {
            throw new InputFault(
                null,
                $"There is no way to skip {Words.Count(unwanted, "row")} of {rowCount.Value:N0}. "
                    + "Lower --skip-first or --skip-last."
            );
        }
    }

    public Palette Palette { get; }

    /// <summary>Whether --skip-first or --skip-last covers the next row, which may then hold anything.</summary>
    public bool SkipsNext
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => offered < options.SkipFirst || offered >= footerStart;
    }

    /// <summary>Whether the label alone shows that a row is an item, so that its other cells need no look.</summary>
    public static bool IsPlain(string label) => Palette.Trim(label).Length > 0 && !RowLooks.IsStroke(label);

    /// <summary>A short cut for a row with a plain label, unless <see cref="SkipsNext"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakePlain(int color)
    {
        colors.Add(color);
        offered++;
    }

    /// <summary>Whether the next row is an item.</summary>
    /// <param name="cells">Its cells, which may end before the color column.</param>
    /// <param name="place">Where the user finds it, such as "row 7".</param>
    /// <param name="flaw">Why the format cannot take it as an item, with the remedy; or null.</param>
    public bool Take(Cell[] cells, Func<string> place, string? flaw = null)
    {
        if (SkipsNext)
        {
            return Skip(cells);
        }

        if (RowLooks.IsRuled(cells.Select(cell => cell.Text)))
        {
            return PassOver(cells, place, "ruled line");
        }

        if (flaw is not null)
        {
            throw new InputFault(place(), flaw + SkipAdvice());
        }

        var label = new TableRow("", cells).TextAt(column);
        if (column < cells.Length && cells[column].Kind == CellKind.Error)
        {
            throw new InputFault(place(), $"The color is the error {label}. Correct the formula, or paste its values.");
        }

        var isBlank = Palette.Trim(label).Length == 0;
        if (isBlank && options.Blank is null)
        {
            throw new InputFault(place(), $"The color is empty. Fill it in, {ReadOptions.BlankAdvice}{SkipAdvice()}");
        }

        if (isBlank && options.Blank == BlankColors.Skip)
        {
            return PassOver(cells, place, "colorless row");
        }

        options.Limits.CheckItems(colors.Count + 1L);
        TakePlain(Palette.ColorOf(isBlank ? "" : label));
        return true;
    }

    /// <summary>Leaves out the next row for a reason that the user is told, such as "comment line".</summary>
    public bool PassOver(Cell[] cells, Func<string> place, string kind)
    {
        passedOver[kind] = passedOver.TryGetValue(kind, out var known)
            ? known with
            {
                Count = known.Count + 1,
            }
            : (place(), 1);
        return Skip(cells);
    }

    /// <summary>The list of the rows that were taken.</summary>
    public OrderList Finish(Rows items)
    {
        foreach (var (kind, (firstPlace, count)) in passedOver)
        {
            var which = count == 1 ? "on" : "the first on";
            options.Note($"The items leave out {Words.Count(count, kind)}, {which} {firstPlace}.");
        }

        var list = Palette.Finish(items, column, colors.DrainToImmutable()) with { Skipped = skipped.ToImmutable() };
        SuspectRows.Note(list);
        return list;
    }

    private bool Skip(Cell[] cells)
    {
        skipped.Add(new(colors.Count, cells));
        offered++;
        return false;
    }

    /// <summary>The option that would leave out the next row, if it is near an end.</summary>
    private string SkipAdvice()
    {
        var toEnd = rowCount.Value - offered;
        if (colors.Count == 0 && toEnd > 1)
        {
            return $" If the items start below it, pass --skip-first {offered + 1}.";
        }

        return toEnd <= LongestFooter ? $" If a footer starts here, pass --skip-last {toEnd}." : "";
    }
}
