namespace SortingBuffer.Tests.Support;

/// <summary>
/// The oracle. It tries every buffered item at every step, and so assumes neither that runs are maximal nor that a
/// color keeps its order. It uses nothing from the library.
/// </summary>
internal static class BruteForce
{
    /// <summary>The least number of runs, for up to 63 items.</summary>
    public static int Optimum(string colors, int k)
    {
        var known = new Dictionary<(ulong, char), int>();
        return Rest(0, 0, '\0');

        int Rest(ulong served, int count, char last)
        {
            if (count == colors.Length)
            {
                return 0;
            }

            if (!known.TryGetValue((served, last), out var best))
            {
                best = int.MaxValue;
                for (var item = 0; item < colors.Length && item - count < k; item++)
                {
                    if ((served >> item & 1) == 0)
                    {
                        best = Math.Min(
                            best,
                            (colors[item] == last ? 0 : 1) + Rest(served | 1UL << item, count + 1, colors[item])
                        );
                    }
                }

                known[(served, last)] = best;
            }

            return best;
        }
    }

    /// <summary>The least number of loads with several servers: every buffered item to every server.</summary>
    public static int Optimum(string colors, int k, int servers)
    {
        var known = new Dictionary<(ulong, string), int>();
        return Rest(0, 0, new string(' ', servers));

        int Rest(ulong served, int count, string loaded)
        {
            if (count < colors.Length && !known.ContainsKey((served, loaded)))
            {
                known[(served, loaded)] = (
                    from item in Enumerable.Range(0, Math.Min(colors.Length, count + k))
                    where (served >> item & 1) == 0
                    from server in Enumerable.Range(0, servers)
                    let after = string.Concat(loaded.Remove(server, 1).Append(colors[item]).Order())
                    select (loaded[server] == colors[item] ? 0 : 1) + Rest(served | 1UL << item, count + 1, after)
                ).Min();
            }

            return known.GetValueOrDefault((served, loaded));
        }
    }
}
