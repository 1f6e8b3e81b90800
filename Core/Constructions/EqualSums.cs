namespace SortingBuffer.Constructions;

/// <summary>Solves 3-Partition directly, by backtracking, for the small numbers that the reduction can take.</summary>
internal static class EqualSums
{
    /// <summary>Sets of positions whose numbers each add up to the target, or null if there are none.</summary>
    public static int[][]? Find(int[] numbers, int target)
    {
        var largestFirst = Enumerable.Range(0, numbers.Length).OrderByDescending(index => numbers[index]).ToArray();
        var (sums, setOf, failed) = (
            new int[numbers.Length / 3],
            new int[numbers.Length],
            new HashSet<ValueArray<int>>()
        );
        return Place(0)
            ? [.. Enumerable.Range(0, numbers.Length).GroupBy(index => setOf[index], (_, set) => set.ToArray())]
            : null;

        bool Place(int placed)
        {
            if (placed == numbers.Length)
            {
                return true;
            }

            // What can still be done depends only on the sums so far, in any order.
            var (index, isNew) = (largestFirst[placed], failed.Add(sums.ToImmutableArray().Sort()));
            for (var set = 0; set < sums.Length && isNew; set++)
            {
                (sums[set], setOf[index]) = (sums[set] + numbers[index], set);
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
