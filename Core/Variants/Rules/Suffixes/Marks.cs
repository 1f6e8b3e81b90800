using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: what a search from a cut knows of each color. That is its <i>mark</i>: one of its heads, or until it is
/// first served, a mark that stands for any head that it may have had at the cut.
/// </summary>
internal sealed class Marks
{
    private readonly Surpluses surpluses;
    private readonly Timetable timetable;
    private readonly int colorCount;

    // By color: a head's mark less the head. The marks below the number of colors are the unknown ones.
    private readonly int[] shifts;

    // By color: the heads that it may have had at the cut; and those that matter in the row that was filled last.
    private readonly (int First, int Last)[] atCut;
    private readonly (int First, int Last)[] inRow;

    // By mark: its credit, and how many of the color are served, at most.
    private readonly long[] credits;
    private readonly int[] mostServed;

    // By mark, a random number.
    private readonly int[] keys;

    // The rows from the search's position up to the furthest that an arc has reached.
    private readonly Row?[] rows;
    private readonly Stack<Row> spares = new();
    private int position;
    private int lastRow;

    public Marks(Surpluses surpluses)
    {
        this.surpluses = surpluses;
        timetable = surpluses.Timetable;
        colorCount = timetable.Instance.ColorCount;
        shifts = new int[colorCount];
        atCut = new (int, int)[colorCount];
        inRow = new (int, int)[colorCount];
        List<int> served = [.. new int[colorCount]];
        for (var color = 0; color < colorCount; color++)
        {
            var (first, last) = timetable.HeadsBetween(color, surpluses.From, surpluses.To);
            shifts[color] = served.Count - first;
            served.AddRange(Enumerable.Range(first - timetable.Transition.Starts[color], last - first + 1));
        }

        mostServed = [.. served];
        credits = new long[Count];
        keys = [.. Enumerable.Range(0, Count).Select(mark => (int)SplitMix.At(seed: 0, mark))];
        rows = new Row?[surpluses.To - surpluses.From + 1];
        position = surpluses.From;
        lastRow = position - 1;
    }

    public int Count => mostServed.Length;

    /// <summary>How many debts have been worked out.</summary>
    public long Work { get; private set; }

    public long BytesPerRow => (long)Count * sizeof(long);

    public static int Unknown(int color) => color;

    public int Of(int color, int head) => head + shifts[color];

    /// <summary>The heads that a mark stands for.</summary>
    public (int First, int Last) HeadsOf(int color, int mark) =>
        mark == Unknown(color) ? atCut[color] : (mark - shifts[color], mark - shifts[color]);

    /// <summary>
    /// A head's debt at the cut. It counts as paid before the cut, and is taken off once the head is known.
    /// </summary>
    public long Credit(int color, int head) => credits[Of(color, head)];

    /// <summary>Begins a search.</summary>
    /// <param name="cut">Its first position.</param>
    /// <param name="givesCredit">Whether the debts at the cut count as paid before it.</param>
    public void StartAt(int cut, bool givesCredit)
    {
        MoveTo(lastRow + 1);
        position = cut;
        lastRow = cut - 1;
        for (var color = 0; color < colorCount; color++)
        {
            var (first, last) = timetable.HeadsBetween(color, cut, cut);
            atCut[color] = (first, last);
            inRow[color] = (first, last);
            mostServed[Unknown(color)] = mostServed[Of(color, last)];
            for (var head = first; head <= last; head++)
            {
                var debt = surpluses.Debt(color, head, cut);
                credits[Of(color, head)] = givesCredit && debt < surpluses.Never ? debt : 0;
            }
        }
    }

    /// <summary>Forgets the rows before a position.</summary>
    public void MoveTo(int later)
    {
        for (; position < later && position <= lastRow; position++)
        {
            spares.Push(rows[position - surpluses.From]!);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row At(int end)
    {
        while (lastRow < end)
        {
            FillNextRow();
        }

        return rows[end - surpluses.From]!;
    }

    /// <summary>What one mark adds to a state's <see cref="Tally"/> at the row's position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tally TallyOf(int color, int mark, Row row) =>
        new(keys[mark], mostServed[mark], row.Spreads[color] * Branchless.OneIf(mark == Unknown(color)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tally TallyOf(ReadOnlySpan<int> marks, Row row)
    {
        var sum = default(Tally);
        for (var color = 0; color < marks.Length; color++)
        {
            sum += TallyOf(color, marks[color], row);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillNextRow()
    {
        lastRow++;
        var row = spares.TryPop(out var spare) ? spare : new(Count, colorCount);
        rows[lastRow - surpluses.From] = row;
        for (var color = 0; color < colorCount; color++)
        {
            // No state at the search's position has an earlier head, and no arc that ends here leaves a later one.
            ref var heads = ref inRow[color];
            while (timetable.Last[heads.First] < position)
            {
                heads.First++;
            }

            while (timetable.First[heads.Last] < lastRow)
            {
                heads.Last++;
            }

            var leastDebt = surpluses.Never;
            row.Spreads[color] = 0;
            for (var head = heads.Last; head >= heads.First; head--)
            {
                var debt = surpluses.Debt(color, head, lastRow);
                row.Debts[Of(color, head)] = debt;
                if (head <= atCut[color].Last && debt < surpluses.Never)
                {
                    leastDebt = Math.Min(leastDebt, debt - Credit(color, head));
                    row.Spreads[color] = atCut[color].Last - head;
                }
            }

            row.Debts[Unknown(color)] = leastDebt;
            Work += 2 + heads.Last - heads.First;
        }
    }

    /// <summary>The marks at one position.</summary>
    internal sealed class Row(int markCount, int colorCount)
    {
        /// <summary>By mark. For an unknown one it is the least among its heads, less their credit.</summary>
        public long[] Debts { get; } = new long[markCount];

        /// <summary>
        /// By color, the distance from the first to the last head that its unknown mark can still be.
        /// </summary>
        public int[] Spreads { get; } = new int[colorCount];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long DebtOf(ReadOnlySpan<int> marks)
        {
            var debts = Debts;
            var sum = 0L;
            foreach (var mark in marks)
            {
                sum += debts[mark];
            }

            return sum;
        }
    }
}
