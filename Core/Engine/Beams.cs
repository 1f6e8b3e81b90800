namespace SortingBuffer.Engine;

/// <summary>Looks for a cheaper plan with beams of growing width, each under the best guide there is by then.</summary>
/// <param name="name">What the manual calls these beams.</param>
/// <param name="spaceNow">The states under the present guide, or null while there is none to use.</param>
/// <param name="firstWidth">The width of the first beam.</param>
/// <param name="maxBytes">The memory for a beam.</param>
internal sealed class Beams<TPlan>(
    string name,
    Func<Standing<TPlan>, IStateSpace<TPlan>?> spaceNow,
    int firstWidth,
    long maxBytes
) : Method<TPlan>(name)
    where TPlan : class
{
    private IStateSpace<TPlan>? space;
    private IPass? beam;
    private int width;
    private bool isOver;

    /// <summary>How many times as wide each beam is as the last. One only twice as wide seldom finds more.</summary>
    public int Growth { get; init; } = 3;

    public override Step<TPlan>? Next(Standing<TPlan> standing)
    {
        if (spaceNow(standing) is not { } newest)
        {
            return null;
        }

        // A narrow beam with a guide does better than a wide one without.
        if (space is null || (newest.IsGuided && !space.IsGuided))
        {
            beam = null;
            width = firstWidth;
            isOver = false;
        }

        space = beam is null ? newest : space;
        return isOver ? null : turn => Search(space!, standing, turn);
    }

    public override Standing<TPlan> Finish(Standing<TPlan> standing) =>
        beam is null ? standing : space!.WithFinding(standing, beam.GiveUp());

    private Standing<TPlan> Search(IStateSpace<TPlan> guided, Standing<TPlan> standing, Turn turn)
    {
        beam ??= guided.Begin(new(guided.Scale.Below(standing.Cost), width, maxBytes), standing.Plan, turn);
        if (beam?.Resume(turn) is not { } finding)
        {
            return standing;
        }

        // A wider beam would not fit, or would do just what this one did.
        isOver = finding.OutOfMemory || !finding.WasCut;
        width = (int)Math.Min((long)Growth * width, int.MaxValue);
        beam = null;
        return guided.WithFinding(standing, finding);
    }
}
