using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// One exact pass without a guide, for as long as it is cheaper than prices would be. With a small buffer that proves
/// an input of any length, and otherwise it ends at once.
/// </summary>
internal sealed class Probe(RunGraph graph, SearchSettings settings) : Method<Schedule>("probe")
{
    private const int Width = 1 << 14;

    // Layers swell and shrink, so it may run this far ahead of its allowance.
    private const long AdvanceItems = 7000;

    private bool isOver;

    public override Step<Schedule>? Next(Standing<Schedule> standing) => isOver ? null : turn => Try(standing, turn);

    private Standing<Schedule> Try(Standing<Schedule> standing, Turn turn)
    {
        isOver = true;
        var space = new RunSpace(graph, Paths: null);
        var layer = new RunLayer(graph.Transition, guide: null);
        var pass = new Pass<RunMove>(layer, new(space.Scale.Below(standing.Cost), Width, settings.BeamBytes));
        var advance = Math.Min(settings.Work / 8, AdvanceItems * settings.ProbeWorkPerItem);
        Turn WhileCheap() => turn with { Allowance = advance + ((long)settings.ProbeWorkPerItem * layer.Position) };
        while (!pass.WasCut && WhileCheap().GoesOn)
        {
            if (pass.Resume(turn with { Allowance = turn.Budget.Spent + 1 }) is { } finding)
            {
                return space.WithFinding(standing, finding);
            }
        }

        return space.WithFinding(standing, pass.GiveUp());
    }
}
