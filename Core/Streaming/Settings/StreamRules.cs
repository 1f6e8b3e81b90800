namespace SortingBuffer.Streaming;

/// <summary>A stream keeps a start key, and costs if it looks ahead. It refuses every other rule.</summary>
internal static class StreamRules
{
    private const Features Kept = Features.StartColor | Features.ChangeCosts;

    /// <summary>Why a stream cannot keep these rules, or null if it can.</summary>
    public static string? Refusal(Features asked, bool looksAhead)
    {
        var refused = asked & ~Kept;
        if (refused != Features.None)
        {
            var advice =
                refused == Features.MaximumDelay ? "Give it as StreamOptions.MaxOvertakes." : "Use Reorder.ByRules.";
            return $"A stream cannot honor these rules: {refused.InWords()}. {advice}";
        }

        var needsLookAhead = asked.HasFlag(Features.ChangeCosts);
        return needsLookAhead && !looksAhead ? "Only look-ahead plans with costs. Set StreamOptions.LookAhead." : null;
    }
}
