using SortingBuffer.OrTools;
using SortingBuffer.Rounding;
using Native = Google.OrTools.LinearSolver.Solver;

namespace SortingBuffer.Tests.Rounding;

public sealed class InterruptionTests
{
    [Fact]
    public void An_interruption_just_before_the_solver_starts_is_not_lost()
    {
        var program = CompactIntervalLp.Build(Inputs.Of(Inputs.Uniform(1500, 12, seed: 1), 5)).OrThrow().Program;
        using var solver = Native.CreateSolver("GLOP");
        NativeModel.Load(solver, program, default);
        using var interrupted = new ManualResetEventSlim();

        Native.ResultStatus SolveTooLate()
        {
            interrupted.Wait();
            return solver.Solve();
        }

        void Interrupt()
        {
            solver.InterruptSolve();
            interrupted.Set();
        }

        Assert.NotEqual(Native.ResultStatus.OPTIMAL, Interruption.Around(SolveTooLate, Interrupt, new(true)));
    }
}
