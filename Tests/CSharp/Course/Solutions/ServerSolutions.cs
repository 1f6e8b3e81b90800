using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Solutions;

/// <summary>The solutions to docs/paper/servers.md.</summary>
internal static class ServerSolutions
{
    /// <summary>1. The optimum of the original with m servers, and that of the padded input with m + 1.</summary>
    public static (int Original, int Padded) Optima(Instance original, int m)
    {
        static int Optimum(Instance instance, int servers) =>
            Solver.Solve(instance, new() { Algorithm = Algorithm.Textbook, Servers = servers }).OrThrow().Cost;

        var padded = ExtraServer.Pad(original).OrThrow();
        return (Optimum(original, m), Optimum(padded, m + 1));
    }

    /// <summary>
    /// 2. Before an original item leaves, all padding in front of it passes through the slot that it will take.
    /// </summary>
    public static IEnumerable<int> PaddedOrder(IReadOnlyList<int> order, int k)
    {
        var padded = new List<int>();
        var arrived = 0;
        foreach (var item in order)
        {
            for (; arrived < item; arrived++)
            {
                var firstOfPadding = (arrived * (k + 1)) + 1;
                padded.AddRange(Enumerable.Range(firstOfPadding, k));
            }

            padded.Add(item * (k + 1));
        }

        return padded;
    }

    /// <summary>
    /// 3. Two servers keep a color each and pay 2, however long the input is. One server has to go on changing.
    /// </summary>
    public static string HalvedInput() => "ABABABABABAB";
}
