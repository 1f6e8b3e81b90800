namespace SortingBuffer.Cli;

/// <summary>Finds the name that a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Null if no name is near. Case and leading dashes do not count.</summary>
    public static string? Nearest(string word, IEnumerable<string> names)
    {
        var typed = Bare(word);
        var mostSlips = (typed.Length + 1) / 4;
        bool IsBegun(string name) => typed.Length >= 3 && Bare(name).StartsWith(typed, StringComparison.Ordinal);

        return names
            .Where(name => IsBegun(name) || Slips(typed, Bare(name)) <= mostSlips)
            .MinBy(name => Slips(typed, Bare(name)));
    }

    private static string Bare(string word) => word.TrimStart('-', '–', '—').ToLowerInvariant();

    /// <summary>The fewest letters to add, drop, replace or swap with a neighbor.</summary>
    private static int Slips(string one, string other)
    {
        // slips[i, j] is the answer for the first i letters of one and the first j of the other.
        var slips = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    slips[i, j] = i + j;
                    continue;
                }

                var byReplacing = slips[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1);
                var byAddingOrDropping = Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1;
                var isSwap = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
                var bySwapping = isSwap ? slips[i - 2, j - 2] + 1 : int.MaxValue;
                slips[i, j] = Math.Min(bySwapping, Math.Min(byReplacing, byAddingOrDropping));
            }
        }

        return slips[one.Length, other.Length];
    }
}
