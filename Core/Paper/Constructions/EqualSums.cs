namespace SortingBuffer.Constructions;

/// <summary>Solves 3-Partition directly, by backtracking, for the small numbers that the reduction can take.</summary>
internal static class EqualSums
{
    /// <summary>Sets of positions whose numbers each add up to the target, or null if there are none.</summary>
    public static int[][]? Find(int[] numbers, int target)
    {
        var largestFirst = Enumerable.Range(0, numbers.Length).OrderByDescending(index => numbers[index]).ToArray();
        var sums = new int[numbers.Length / 3];
        var setOf = new int[numbers.Length];
        var tried = new HashSet<ValueArray<int>>();
        if (!Place(0))
        {
            return null;
        }

        return [.. Enumerable.Range(0, numbers.Length).GroupBy(index => setOf[index], (_, set) => set.ToArray())];

        bool Place(int placed)
        {
            if (placed == numbers.Length)
            {
                return true;
            }

            // What can still be done depends only on the sums so far, in any order.
            // Sums that come up a second time failed the first, or the search would have ended.
            if (!tried.Add(sums.ToImmutableArray().Sort()))
            {
                return false;
            }

            var index = largestFirst[placed];
            for (var set = 0; set < sums.Length; set++)
            {
                sums[set] += numbers[index];
                setOf[index] = set;
                if (sums[set] <= target && Place(placed + 1))
                {
                    return true;
                }

                sums[set] -= numbers[index];
            }

            return false;
        }
    }
}
