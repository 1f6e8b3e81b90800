namespace SortingBuffer.Tests.Rounding;

/// <summary>The server's color at each step, as a letter. Steps count from 0.</summary>
internal sealed record Plan(string Colors)
{
    /// <summary>Step 2 of the proof in docs/paper/interval-lp.md, for an optimal schedule.</summary>
    public static Plan Best(string input, int k)
    {
        var output = Solver.Solve(Inputs.Of(input, k)).OrThrow().Schedule.Spell(input);
        return new(new string(output[0], k - 1) + output);
    }

    /// <summary>The maximal intervals in which the server does not have a color.</summary>
    public IEnumerable<(int First, int Last)> Intervals(char color)
    {
        var first = 0;
        foreach (var gap in Colors.Split(color))
        {
            if (gap.Length > 0)
            {
                yield return (first, first + gap.Length - 1);
            }

            first += gap.Length + 1;
        }
    }

    /// <summary>How many items wait after each step.</summary>
    public IEnumerable<int> Waiting(string input)
    {
        var buffer = new List<char>();
        for (var step = 0; step < Colors.Length; step++)
        {
            if (step < input.Length)
            {
                buffer.Add(input[step]);
            }

            buffer.RemoveAll(color => color == Colors[step]);
            yield return buffer.Count;
        }
    }

    public LpFraction FractionAt(int step, char color)
    {
        var isAway = Colors[step] != color;
        var returns = isAway && Colors.ElementAtOrDefault(step + 1) == color;
        return new(isAway ? 1 : 0, returns ? 1 : 0);
    }
}
