namespace SortingBuffer.Tests.Queueing;

/// <summary>Room in the queue, and room on a worker.</summary>
public class QueueRoomTests
{
    [Fact]
    public async Task A_withdrawn_item_frees_its_slot_and_is_not_delivered()
    {
        using var queue = Create(new(), capacity: 1);
        using var other = Create(new(), capacity: 1);
        Assert.True(queue.TryWriteWithTicket("a1", out var first));
        var waiting = queue.WriteWithTicketAsync("b1");
        Assert.Throws<ArgumentException>(() => other.Withdraw(first));
        Assert.True(queue.Withdraw(first));
        Assert.False(queue.Withdraw(first));
        var second = await waiting;

        Assert.Equal('b', (await queue.Worker(0).ReadAllAsync().FirstAsync()).Key);
        Assert.False(queue.Withdraw(second));
    }

    [Fact]
    public async Task A_full_key_holds_up_only_its_own_writers_and_they_keep_their_order()
    {
        using var queue = Create(new() { MaxItemsPerKey = 1, Policy = QueuePolicy.InOrder }, capacity: 2);
        using var stop = new CancellationTokenSource();
        Assert.True(queue.TryWrite("a1"));
        Assert.False(queue.TryWrite("a0"));
        var cancelled = queue.WriteAsync("a2", stop.Token).AsTask();
        Task[] held = [queue.WriteAsync("a3").AsTask(), queue.WriteAsync("a4").AsTask()];
        Assert.True(queue.TryWriteWithTicket("b1", out var ticket));
        var behind = queue.WriteAsync("c1").AsTask();
        queue.Withdraw(ticket);
        Assert.True(behind.IsCompletedSuccessfully);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);

        var items = await queue.Worker(0).ReadAllAsync().Take(4).Select(batch => batch.Items[0]).ToListAsync();
        Assert.Equal(["a1", "c1", "a3", "a4"], items);
        await Task.WhenAll(held);
    }

    [Fact]
    public async Task A_batch_names_the_key_to_unload_and_a_failed_load_is_asked_for_again()
    {
        using var queue = Create(new(), capacity: 1);
        var worker = queue.Worker(0);
        await using var batches = worker.ReadAllAsync().GetAsyncEnumerator();
        async Task<(bool, bool, char)> Next(string job)
        {
            await queue.WriteAsync(job);
            await batches.MoveNextAsync();
            return (batches.Current.IsChange, batches.Current.MustUnload, batches.Current.KeyToUnload);
        }

        Assert.Throws<InvalidOperationException>(worker.ReportFailedLoad);
        Assert.Equal((true, false, '\0'), await Next("a1"));
        Assert.Equal((true, true, 'a'), await Next("b1"));
        worker.ReportFailedLoad();
        Assert.Equal((true, false, '\0'), await Next("b2"));
        Assert.Equal((false, false, '\0'), await Next("b3"));
    }

    private static KeyedQueue<string, char> Create(DispatchOptions dispatch, int capacity) =>
        KeyedQueue.Create((string job) => job[0], new() { Capacity = capacity, Dispatch = dispatch });
}
