namespace SortingBuffer.Rounding;

/// <summary>A variable from 0 to <paramref name="Most"/>, which may follow from the rows anyway.</summary>
internal readonly record struct Variable(int Cost, int Most, bool IsMostImplied = false);

internal readonly record struct Term(int Variable, int Coefficient);

/// <summary>A constraint: the terms add up to at most the limit, or to exactly that.</summary>
internal sealed record Row(ValueArray<Term> Terms, int Limit, bool IsEquality);

/// <summary>Scratch: the left side of a row while it is being written.</summary>
internal sealed class Sum
{
    private readonly ImmutableArray<Term>.Builder terms = ImmutableArray.CreateBuilder<Term>();

    public static Sum[] Many(int count) => [.. Enumerable.Range(0, count).Select(_ => new Sum())];

    public void Add(int variable, int coefficient)
    {
        if (coefficient != 0)
        {
            terms.Add(new(variable, coefficient));
        }
    }

    public Row AtMost(int limit) => new(terms.DrainToImmutable(), limit, IsEquality: false);

    public Row Exactly(int limit) => new(terms.DrainToImmutable(), limit, IsEquality: true);
}

/// <summary>What a solver gives back.</summary>
/// <param name="Objective">The optimum.</param>
/// <param name="Values">The variables; empty if only the dual was solved.</param>
/// <param name="Duals">A multiplier for each row; empty if the solver gives none.</param>
internal sealed record LinearSolution(double Objective, ValueArray<double> Values, ValueArray<double> Duals);

/// <summary>Minimize the offset plus the variables' costs, over real or over whole numbers.</summary>
internal sealed record LinearProgram(
    int Offset,
    ValueArray<Variable> Variables,
    ValueArray<Row> Rows,
    bool IsIntegral = false
)
{
    /// <summary>
    /// The bound that any row multipliers prove, by weak duality, rounded up. They are cut to 30 binary places and
    /// the rest is exact, so no error of the solver can make it false.
    /// </summary>
    public int BoundFrom(ValueArray<double> duals)
    {
        const long Scale = 1L << 30;
        var reduced = Variables.Items.Select(variable => (Int128)variable.Cost * Scale).ToArray();
        var bound = (Int128)Offset * Scale;
        for (var index = 0; index < Rows.Length; index++)
        {
            var row = Rows[index];
            var dual = Multiplier(row, duals[index]);
            bound += dual * row.Limit;
            foreach (var term in row.Terms.Items)
            {
                reduced[term.Variable] -= dual * term.Coefficient;
            }
        }

        // Each variable takes the end of its range at which its reduced cost counts least.
        for (var index = 0; index < reduced.Length; index++)
        {
            bound += Int128.Min(reduced[index], 0) * Variables[index].Most;
        }

        return (int)((Int128.Max(bound, 0) + Scale - 1) / Scale);

        // Weak duality holds for any multiplier of an equality, but for none above 0 of an upper limit.
        static Int128 Multiplier(Row row, double dual)
        {
            if (double.IsNaN(dual))
            {
                return 0;
            }

            var most = row.IsEquality ? Scale : 0;
            return (Int128)(Math.Clamp(dual, -Scale, most) * Scale);
        }
    }
}
