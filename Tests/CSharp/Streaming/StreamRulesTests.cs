using SortingBuffer.Streaming;

namespace SortingBuffer.Tests.Streaming;

public class StreamRulesTests
{
    private const Features Kept = Features.StartColor | Features.ChangeCosts;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_feature_that_a_stream_does_not_keep_is_refused_by_name(bool looksAhead)
    {
        var others = Enum.GetValues<Features>().Where(feature => !Kept.HasFlag(feature)).ToList();
        Assert.NotEmpty(others);
        foreach (var feature in others)
        {
            Assert.Contains(feature.InWords(), StreamRules.Refusal(feature, looksAhead));
            Assert.Contains(feature.InWords(), StreamRules.Refusal(feature | Kept, looksAhead));
        }
    }

    [Fact]
    public void A_feature_that_is_added_later_is_refused() =>
        Assert.NotNull(StreamRules.Refusal((Features)(1 << 30), looksAhead: true));

    [Fact]
    public void A_refusal_names_all_that_is_refused_and_nothing_that_is_kept() =>
        Assert.Equal(
            "A stream cannot honor these rules: run limit, frozen items. Use Reorder.ByRules.",
            StreamRules.Refusal(Features.RunLimit | Features.FrozenItems | Kept, looksAhead: true)
        );

    [Fact]
    public void Only_costs_need_look_ahead()
    {
        Assert.Null(StreamRules.Refusal(Kept, looksAhead: true));
        Assert.Null(StreamRules.Refusal(Features.StartColor, looksAhead: false));
        Assert.Contains("LookAhead", StreamRules.Refusal(Features.ChangeCosts, looksAhead: false));
    }
}
