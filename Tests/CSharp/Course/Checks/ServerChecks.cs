using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Checks;

internal static class ServerChecks
{
    public static void Optima(Func<Instance, int, (int Original, int Padded)> answer)
    {
        foreach (var (input, m) in new[] { ("ABCABCAB", 1), ("ABCABCAB", 2), ("ABACABA", 1) })
        {
            var optimum = BruteForce.Optimum(input, 2, m);
            var expected = (optimum, optimum + 1);
            var given = answer(Inputs.Of(input, 2), m);
            Assert.True(given == expected, $"For {input} and m = {m} the optima are {expected}, not {given}.");
        }
    }

    public static void PaddedOrder(Func<IReadOnlyList<int>, int, IEnumerable<int>> answer)
    {
        foreach (var (input, k) in new[] { ("ABA", 2), ("ABCABCAB", 2), ("ABCABCAB", 3) })
        {
            var original = Inputs.Of(input, k);
            var best = Solver.Solve(original, new() { Algorithm = Algorithm.Textbook }).OrThrow().Schedule;
            var padded = ExtraServer.Pad(original).OrThrow();
            var order = answer(best.Order, k).ToList();
            var faults = Schedule.Faults(padded, order);
            Assert.True(faults.IsEmpty, $"For {input} and k = {k}: {faults.FirstOrDefault()}");

            var originals = order.Where(item => item % (k + 1) == 0).Select(item => item / (k + 1));
            Assert.True(originals.SequenceEqual(best.Order), $"The items of {input} must keep the given order.");
            Assert.Equal(best.Cost + 1, Solver.Route(padded, order, serverCount: 2).OrThrow().Cost);
        }
    }

    public static void HalvedInput(Func<string> answer)
    {
        var input = answer();
        Assert.True(input.Length is >= 1 and <= 16, $"Give 1 to 16 letters, not {input.Length}.");

        var one = BruteForce.Optimum(input, 2);
        var two = BruteForce.Optimum(input, 2, servers: 2);
        Assert.True(2 * two <= one, $"{input} costs {one} with one server, and {two} with two.");
    }
}
