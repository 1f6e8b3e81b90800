using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Checks;

internal static class LfdChecks
{
    public static void Choose(Func<BufferState, int> answer)
    {
        foreach (var input in Inputs.All(6, 3).Where(input => input.Length > 3).OrderBy(input => input.Length))
        {
            var state = BufferState.Start(Inputs.Of(input, 3));
            var farthest = input[..3].Max(Distance);
            var letter = (char)('A' + answer(state));
            var isFarthest = input[..3].Contains(letter) && Distance(letter) == farthest;
            Assert.True(isFarthest, $"With {input[..3]} waiting and {input[3..]} to come, LFD does not take {letter}.");

            int Distance(char color) => input[3..].TakeWhile(other => other != color).Count();
        }

        for (var n = 1; n <= 5; n++)
        {
            var cost = BufferState.Start(Trap(n)).Follow(answer).OrThrow().Cost;
            var expected = (n * (n + 1) / 2) + 1;
            Assert.True(cost == expected, $"For n = {n} LFD pays {expected} in the trap, but your policy pays {cost}.");
        }
    }

    public static void Choices(Func<Instance, IEnumerable<(int Color, int Waiting)>> answer)
    {
        for (var n = 1; n <= 5; n++)
        {
            var expected =
                from top in Enumerable.Range(1, n).Reverse()
                from color in Enumerable.Range(1, top)
                select (color, color);
            Assert.Equal(expected.ToList(), answer(Trap(n)).ToList());
        }
    }

    public static void Escaping(Func<Instance, IEnumerable<Algorithm>> answer)
    {
        var given = answer(Trap(5)).ToHashSet();
        Algorithm[] optimal = [Algorithm.Fifo, Algorithm.Lru, Algorithm.MostFrequent, Algorithm.BoundedWaste];
        Assert.True(
            given.SetEquals(optimal),
            $"For n = 5, [{string.Join(", ", given)}] are not just those that pay 6."
        );
    }

    private static Instance Trap(int n) => LfdTrap.Create(n).OrThrow();
}
