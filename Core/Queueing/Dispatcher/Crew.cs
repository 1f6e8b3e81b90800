namespace SortingBuffer.Queueing;

/// <summary>The workers that have a key and are at work, on that key or another of theirs.</summary>
/// <param name="Hands">How many they are.</param>
/// <param name="Seconds">The work that waits for them, in all.</param>
internal readonly record struct Crew(int Hands, double Seconds)
{
    /// <summary>The crew of each held key, by its index. The holders of a key share its items evenly.</summary>
    public static Crew[] OfHeldKeys<T, TKey>(in DispatcherState<T, TKey> state)
    {
        var crews = new Crew[state.Backlogs.Held.Length];
        foreach (var workerState in state.Workers.Items)
        {
            foreach (var heldIndex in KeysAtWork(workerState))
            {
                crews[heldIndex] = new(crews[heldIndex].Hands + 1, Seconds: 0);
            }
        }

        foreach (var workerState in state.Workers.Items)
        {
            var seconds = 0.0;
            foreach (var heldIndex in KeysAtWork(workerState))
            {
                var backlog = state.Held(heldIndex);
                seconds += backlog.Count * state.DurationOf(backlog) / crews[heldIndex].Hands;
            }

            foreach (var heldIndex in KeysAtWork(workerState))
            {
                crews[heldIndex] = crews[heldIndex] with { Seconds = crews[heldIndex].Seconds + seconds };
            }
        }

        return crews;
    }

    private static ReadOnlySpan<int> KeysAtWork(in WorkerState workerState) =>
        workerState.InFlight > 0 ? workerState.Keys.Items.AsSpan() : [];
}
