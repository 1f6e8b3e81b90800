using System;
using System.Linq;
using SortingBuffer;

namespace Consumer;

/// <summary>Steps through a buffer, follows a policy of its own, and prints a trace for two slots.</summary>
internal static class Steps
{
    public static void Print()
    {
        var start = BufferState.Start(Instance.Create("ABACABA", 3).OrThrow());
        Console.WriteLine($"step: {start.Serve(0).OrThrow()}");

        var mine = start.Follow(state => state.Choices.MaxBy(state.CountOf)).OrThrow();
        Console.WriteLine($"policy: {mine}");

        var trace = TwoSlotTrace.Of(Instance.Create("ABACABA", 2).OrThrow()).OrThrow();
        Console.WriteLine($"trace: {string.Join(' ', trace.Steps.Select(step => step.Cost))}, {trace.Schedule}");
    }
}
