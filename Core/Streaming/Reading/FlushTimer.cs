namespace SortingBuffer.Streaming;

/// <summary>Scratch for the asynchronous loop: says when held items have waited long enough.</summary>
internal sealed class FlushTimer(StreamOptions options, TimeProvider clock)
{
    // When the first item came since nothing was held. No item that is held now is older.
    private long holdingSince;

    public void FirstItemArrived() => holdingSince = clock.GetTimestamp();

    /// <summary>Whether what is held must be released before the item of this read is taken.</summary>
    public async ValueTask<bool> IsDueBefore(Task reading)
    {
        var left = options.MaxWait - clock.GetElapsedTime(holdingSince);
        if (left <= TimeSpan.Zero)
        {
            return true;
        }

        if (reading.IsCompleted)
        {
            return false;
        }

        var patience = left is null || options.QuietPeriod < left ? options.QuietPeriod : left;
        await reading.WaitAsync(patience!.Value, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !reading.IsCompleted;
    }
}
