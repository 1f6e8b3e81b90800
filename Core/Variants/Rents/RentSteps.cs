using System.Numerics;
using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: one kind of rent for each block, moved by Adam steps on its logarithm. A rent rises where the plans use
/// more than there is. The vectors do to each block alone what a scalar would, so their width changes nothing.
/// </summary>
internal sealed class RentSteps(double first, double highest)
{
    // The arrays are padded to whole vectors of any width.
    private const int Padding = 8;

    // How much of the means of the excess and of its square is kept at each step.
    private const double Memory = 0.8;
    private const double LongMemory = 0.95;

    private readonly double lowest = first / 1000;
    private double[] rents = [first, .. new double[Padding]];
    private double[] meanExcess = new double[1 + Padding];
    private double[] meanSquare = new double[1 + Padding];
    private double weight;

    /// <summary>By block, how much more the plans use than there is. The caller fills it in before each step.</summary>
    public double[] Excess { get; private set; } = new double[1 + Padding];

    public int Count { get; private set; } = 1;

    public ReadOnlySpan<double> Values => rents.AsSpan(0, Count);

    /// <summary>Splits each block in parts that keep its rent.</summary>
    public void Split(int parts, int newCount)
    {
        var old = rents;
        Count = newCount;
        rents = [.. Enumerable.Range(0, Count).Select(block => old[block / parts]), .. new double[Padding]];
        meanExcess = new double[rents.Length];
        meanSquare = new double[rents.Length];
        Excess = new double[rents.Length];
        weight = 0;
    }

    /// <summary>Changes each rent by about this share of it, or less where its excess keeps changing sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(double rate)
    {
        weight = (LongMemory * weight) + (1 - LongMemory);
        var tiny = new Vector<double>(1e-9);
        for (var at = 0; at < Count; at += Vector<double>.Count)
        {
            var excess = new Vector<double>(Excess, at);
            var mean = (Memory * new Vector<double>(meanExcess, at)) + ((1 - Memory) * excess);
            var square = (LongMemory * new Vector<double>(meanSquare, at)) + ((1 - LongMemory) * (excess * excess));
            mean.CopyTo(meanExcess, at);
            square.CopyTo(meanSquare, at);

            // (2 + x) / (2 - x) is close to exp(x), and the same on every CPU.
            var change = rate * mean / (Vector.SquareRoot(square / weight) + tiny);
            var two = new Vector<double>(2);
            var moved = new Vector<double>(rents, at) * (two + change) / (two - change);
            Vector.Min(Vector.Max(moved, new Vector<double>(lowest)), new Vector<double>(highest)).CopyTo(rents, at);
        }
    }
}
