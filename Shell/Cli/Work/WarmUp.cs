using System.Runtime.CompilerServices;

namespace SortingBuffer.Cli.Work;

/// <summary>
/// Loading the solver, and compiling what is not precompiled, takes longer than most days take to solve. So a second
/// core solves a small made-up input while the first parses the arguments and reads the file. The core is pure, so this
/// can change no result.
/// </summary>
internal static class WarmUp
{
    private const int Items = 150;
    private const int Colors = 13;
    private const int BufferSize = 16;

    public static void Begin()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            new Thread(Solve) { IsBackground = true }.Start();
        }
    }

    private static void Solve()
    {
        var random = new Random(1);
        var colors = new int[Items];
        for (var item = 0; item < Items; item++)
        {
            colors[item] = item < Colors ? item : random.Next(Colors);
        }

        try
        {
            Solver.Solve(Instance.FromColors(colors, BufferSize).OrThrow(), new() { Effort = 1, Threads = 1 });
        }
        catch (OutOfMemoryException)
        {
            // The real work meets this too, and says so.
        }
    }
}
