using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that climbs a concave function by its slopes alone: Shor's r-algorithm. It walks in a line until the slope
/// turns against it, and from then on damps all steps across that ridge. Plain steps along the slope would zigzag for
/// ever where a table has tight clusters far apart.
/// </summary>
internal sealed class DilatedAscent
{
    // What is left of a step across a ridge.
    private const double Damping = 1 / 3.0;

    // The stride shrinks if a line ends at once, and grows on a line of more than a few steps.
    private const double Shrinking = 0.95;
    private const double Growth = 1.2;
    private const int FewSteps = 3;

    // Row by row, the map from the space in which it climbs to that of the point.
    private readonly double[][] map;
    private double[] direction;
    private double[]? slopeAtTurn;
    private double stride;
    private int stepsInLine;

    public DilatedAscent(double[] start, double firstStride)
    {
        Point = [.. start];
        stride = firstStride;
        direction = new double[start.Length];
        map = [.. start.Select(_ => new double[start.Length])];
        for (var axis = 0; axis < map.Length; axis++)
        {
            map[axis][axis] = 1;
        }
    }

    public double[] Point { get; }

    public double LastStepLength => stride * Math.Sqrt(Dot(direction, direction));

    /// <summary>Moves the point, given the slope there.</summary>
    public void Step(double[] slope, Budget budget)
    {
        if (Dot(direction, slope) <= 0)
        {
            budget.Spend(200 + (4L * map.Length * map.Length));
            Turn(slope);
        }

        stepsInLine++;
        stride *= stepsInLine > FewSteps ? Growth : 1;
        Add(Point, stride, direction);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var axis = 0; axis < left.Length; axis++)
        {
            sum += left[axis] * right[axis];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double[] target, double factor, double[] vector)
    {
        for (var axis = 0; factor != 0 && axis < target.Length; axis++)
        {
            target[axis] += factor * vector[axis];
        }
    }

    private void Turn(double[] slope)
    {
        if (slopeAtTurn is not null)
        {
            Add(slopeAtTurn, -1, slope);
            var across = InnerDirection(slopeAtTurn);
            foreach (var row in map)
            {
                Add(row, (Damping - 1) * Dot(row, across), across);
            }
        }

        var uphill = InnerDirection(slope);
        direction = Array.ConvertAll(map, row => Dot(row, uphill));
        stride *= stepsInLine == 1 ? Shrinking : 1;
        stepsInLine = 0;
        slopeAtTurn = [.. slope];
    }

    /// <summary>A slope as it is in the space in which it climbs, at length 1, or 0 if it vanishes there.</summary>
    private double[] InnerDirection(double[] slope)
    {
        var inner = new double[slope.Length];
        for (var axis = 0; axis < slope.Length; axis++)
        {
            Add(inner, slope[axis], map[axis]);
        }

        var length = Math.Sqrt(Dot(inner, inner));
        return length > 0 ? Array.ConvertAll(inner, part => part / length) : inner;
    }
}
