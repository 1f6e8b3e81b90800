using System.Threading.Channels;

namespace SortingBuffer.Tests.Docs;

public class StreamSetupSamples
{
    [Fact]
    public async Task Stopping_without_loss()
    {
        var channel = Channel.CreateUnbounded<string>();
        Assert.All("a1 b1 a2 c1 b2 c2".Split(' '), job => Assert.True(channel.Writer.TryWrite(job)));
        var sent = new List<string>();

        var unsent = new List<string>();
        var batches = channel
            .Reader.ReadAllAsync()
            .RunsWith(job => job[0], 3, setup => setup.WithHandBack(unsent.AddRange));
        await foreach (var batch in batches)
        {
            sent.AddRange(batch.Items); // a1, a2
            break;
        } // unsent: b1, c1, b2

        Assert.Equal(["a1", "a2"], sent);
        Assert.Equal(["b1", "c1", "b2"], unsent);
        Assert.Equal(1, channel.Reader.Count);
    }

    [Fact]
    public void A_policy_of_your_own()
    {
        var letters = "ABBACCAB".ReorderWith(
            letter => letter,
            bufferSize: 3,
            setup => setup.WithPolicy(choice => choice.Waiting.MaxBy(key => key.Count).Key)
        ); // B B A A A C C B

        Assert.Equal("BBAAACCB", string.Concat(letters));
    }
}
