using LanguageExt;

namespace SortingBuffer.Rounding;

/// <summary>
/// The interval LP with about 4n rows. Each color is one unit of flow that passes from visit to visit of the server,
/// and the paper's intervals are the gaps between the visits.
/// </summary>
/// <remarks>
/// A gap that gathers k items would overflow the buffer, so it is left out, which makes this form slightly tighter
/// than the printed one. The server may also idle, which changes no optimum: whatever idles could have stayed on its
/// last color. So a visit need start only when it has an item to remove, and go on only as far as another arrives.
/// </remarks>
/// <param name="Instance">The input, with the LP's buffer size.</param>
/// <param name="Program">The LP.</param>
/// <param name="Stays">What the first variables stand for.</param>
internal sealed record CompactIntervalLp(
    Instance Instance,
    LinearProgram Program,
    ValueArray<CompactIntervalLp.Stay> Stays
)
{
    private const long MostVariables = 300_000;

    /// <summary>The instance must have an item.</summary>
    public static Either<SortingError, CompactIntervalLp> Build(Instance instance)
    {
        var transition = new Transition(instance);
        var size = VisitFlow.MostVariables(transition);
        if (size > MostVariables)
        {
            return new SortingError.TooLarge(
                "The compact interval LP",
                "variables",
                size,
                MostVariables,
                "Use the run bound (run-lp) for a bound, and auto for a schedule."
            );
        }

        return new VisitFlow(transition).Write();
    }

    /// <summary>The paper's x and z for each step, color by color.</summary>
    public ImmutableArray<LpFraction> Fractions(ValueArray<double> values)
    {
        var colors = Instance.ColorCount;
        var fractions = Enumerable
            .Repeat(new LpFraction(Away: 1, Ending: 0), PrintedIntervalLp.Steps(Instance) * colors)
            .ToArray();
        for (var variable = 0; variable < Stays.Length; variable++)
        {
            var stay = Stays[variable];
            var weight = values[variable];
            if (weight is not > 0)
            {
                continue;
            }

            // A new visit ends an interval of its color at the step before.
            if (stay.IsNew && stay.First > 0)
            {
                ref var before = ref fractions[((stay.First - 1) * colors) + stay.Color];
                before = before with { Ending = before.Ending + weight };
            }

            for (var step = stay.First; step <= stay.Last; step++)
            {
                ref var during = ref fractions[(step * colors) + stay.Color];
                during = during with { Away = during.Away - weight };
            }
        }

        return fractions.Freeze();
    }

    /// <summary>
    /// The server has a color from one step to another, as a new visit, which costs 1, or as more of one.
    /// </summary>
    internal readonly record struct Stay(int Color, int First, int Last, bool IsNew);
}
