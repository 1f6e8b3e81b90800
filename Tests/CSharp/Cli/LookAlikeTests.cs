namespace SortingBuffer.Tests.Cli;

public sealed class LookAlikeTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("teal.", "", true)]
    [InlineData("Ｔｅａｌ", "", true)]
    [InlineData("teal.", " --exact-labels", false)]
    [InlineData("tan.", "", false)]
    public void A_label_that_looks_like_another_stays_apart_with_a_note(string label, string options, bool isNoted)
    {
        var run = tool.With("in.csv", $"id,color\n1,{label}\n2,teal\n3,teal\n").Run($"solve @in.csv -k 2{options}");
        Assert.Contains("2 colors", run.Output, StringComparison.Ordinal);
        Assert.Equal(isNoted, run.Error.Contains("on line 2 looks like \"teal\"", StringComparison.Ordinal));
    }
}
