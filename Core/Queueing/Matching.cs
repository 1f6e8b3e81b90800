namespace SortingBuffer.Queueing;

/// <summary>
/// The dispatcher's one decision: which asking worker takes which key next. It looks at each worker, and at no queue.
/// </summary>
internal static class Matching
{
    /// <summary>Null if no asking worker should take anything now.</summary>
    public static (int Worker, Lane<T, TKey> Lane)? Next<T, TKey>(in Board<T, TKey> board, TimeSpan now)
    {
        if (board.Asking == 0 || board.Lanes.Leaders is not { Oldest: { } oldest } leaders)
        {
            return null;
        }

        var options = board.Weighing.Options;
        var overdue = Overdue(board, leaders, now);
        var impatient = now - oldest.WaitingSince >= board.Weighing.Patience(oldest.ChangeSeconds) ? oldest : null;
        var wanted = overdue ?? leaders.Best ?? impatient;
        if (options.Policy != QueuePolicy.InOrder && Keeper(board, overdue, wanted) is { } keeper)
        {
            return keeper;
        }

        return wanted is null ? null : (Taker(board, wanted, now), wanted);
    }

    private static Lane<T, TKey>? Overdue<T, TKey>(in Board<T, TKey> board, Leaders<T, TKey> leaders, TimeSpan now)
    {
        if (board.Weighing.Options.MaxWait is not { } most)
        {
            return null;
        }

        var neglected = Neglected(board, leaders, now.TotalSeconds - most.TotalSeconds);
        return now - neglected?.WaitingSince >= most ? neglected : null;
    }

    /// <summary>
    /// The lane that may claim a worker once it is overdue. While the very oldest items are being served, younger ones
    /// wait their turn, unless that service is stuck in a batch that began before <paramref name="longAgo"/>.
    /// </summary>
    private static Lane<T, TKey>? Neglected<T, TKey>(in Board<T, TKey> board, Leaders<T, TKey> leaders, double longAgo)
    {
        if (board.Weighing.Options.Policy == QueuePolicy.InOrder)
        {
            return leaders.Oldest;
        }

        foreach (var seat in board.Seats)
        {
            if (seat.InFlight > 0 && seat.WorkBegins >= longAgo && ReferenceEquals(board.LaneOf(seat), leaders.Oldest))
            {
                return null;
            }
        }

        return leaders.OldestUnserved;
    }

    /// <summary>A worker that goes on with its own key.</summary>
    private static (int, Lane<T, TKey>)? Keeper<T, TKey>(
        in Board<T, TKey> board,
        Lane<T, TKey>? overdue,
        Lane<T, TKey>? wanted
    )
    {
        // A worker that should yield may stay after all, if an idle one can take the key that presses.
        (int Worker, Lane<T, TKey> Lane)? yielding = null;
        var idle = 0;
        for (var worker = 0; worker < board.Seats.Length; worker++)
        {
            var seat = board.Seats[worker];
            if (!seat.IsAsking)
            {
                continue;
            }

            if (board.LaneOf(seat) is not { IsOpen: true } own)
            {
                idle++;
                continue;
            }

            // Under overload all items are overdue. Without the gate each would then force a change.
            var mustYield = overdue is null
                ? wanted?.Priority > own.Priority
                : !ReferenceEquals(overdue, own) && own.Oldest >= seat.Gate;
            if (!mustYield)
            {
                return (worker, own);
            }

            yielding ??= (worker, own);
        }

        return idle > 0 ? yielding : null;
    }

    /// <summary>The asking worker that has the key, or else the one that loses least by changing.</summary>
    private static int Taker<T, TKey>(in Board<T, TKey> board, Lane<T, TKey> wanted, TimeSpan now)
    {
        var taker = -1;
        var leastLoss = double.PositiveInfinity;
        for (var worker = 0; worker < board.Seats.Length; worker++)
        {
            var seat = board.Seats[worker];
            if (!seat.IsAsking)
            {
                continue;
            }

            var own = board.LaneOf(seat);
            if (ReferenceEquals(own, wanted) || board.Asking == 1)
            {
                return worker;
            }

            var loss =
                board.Weighing.Options.Policy == QueuePolicy.Weighed
                    ? LossOfChange(board.Weighing, own, wanted, now)
                    : LastUse(seat);
            if (taker < 0 || loss < leastLoss)
            {
                taker = worker;
                leastLoss = loss;
            }
        }

        return taker;
    }

    private static double LastUse(Seat seat) => seat.IsLoaded ? seat.WorkBegins : double.NegativeInfinity;

    /// <summary>
    /// The seconds of this change, and of the change back by the chance that the old key will be missed.
    /// </summary>
    private static double LossOfChange<T, TKey>(
        Weighing<TKey> weighing,
        Lane<T, TKey>? own,
        Lane<T, TKey> wanted,
        TimeSpan now
    )
    {
        if (own is null)
        {
            return double.NegativeInfinity;
        }

        // A key that other workers have too is missed that much less.
        var heat = own.Habits.HeatBy(now.TotalSeconds, Weighing<TKey>.Memory(own.ChangeSeconds)) / own.Loaded;
        var chance = heat / (1 + heat);
        return weighing.ChangeSeconds(own.Key.Value, wanted.Key.Value) + (chance * Math.Max(own.ChangeSeconds, 1));
    }
}
