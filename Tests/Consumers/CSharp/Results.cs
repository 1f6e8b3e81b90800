#if ALIASED
extern alias LE;
#endif
using System;
using SortingBuffer;
#if ALIASED
using Solved = LE::LanguageExt.Either<SortingBuffer.SortingError, SortingBuffer.Solution>;
#else
using Solved = LanguageExt.Either<SortingBuffer.SortingError, SortingBuffer.Solution>;
#endif

namespace Consumer;

/// <summary>Every way to open, chain and name a result works with the alias and without.</summary>
internal static class Results
{
    public static void Print()
    {
        var cost = Solve(2).Map(solution => solution.Cost);
        var bound =
            from instance in Instance.Create("ABACABA", 2)
            from solution in Solver.Solve(instance)
            select solution.LowerBound;
        var failure = Solve(0).Switch(_ => "none", error => error.GetType().Name);
        var isSolved = Solve(2).TryGet(out _, out _);
        Console.WriteLine($"results: {cost.OrThrow()} {bound.OrThrow()} {failure} {isSolved}");
    }

    private static Solved Solve(int bufferSize) =>
        Instance.Create("ABACABA", bufferSize).Bind(instance => Solver.Solve(instance));
}
