namespace SortingBuffer.Variants;

/// <summary>
/// The buffer and the servers when nothing more can leave for free. Serving a loaded color at once never hurts, so
/// some optimal schedule passes only through such states.
/// </summary>
/// <param name="Buffer">What has been served.</param>
/// <param name="Loaded">The servers' colors in rising order, without those that have no items left.</param>
internal sealed record ServerState(Served Buffer, ValueArray<int> Loaded)
{
    /// <summary>Stands for the color of a server that is free.</summary>
    public const int Free = -1;

    /// <summary>
    /// Each color to load, with each color to give up for it. A free server is always the best to take.
    /// </summary>
    public IEnumerable<(int Load, int Evict)> Choices(Transition transition, int serverCount) =>
        from color in Buffer.Choices(transition)
        from evicted in Loaded.Length < serverCount ? [Free] : Loaded.Items
        select (color, evicted);

    /// <summary>
    /// The state after a load and everything that then leaves for free, and the runs in which it leaves.
    /// </summary>
    public (ServerState State, ImmutableArray<Run> Runs) After(Transition transition, (int Load, int Evict) choice)
    {
        var loaded = Loaded.Items.Remove(choice.Evict).Add(choice.Load).Sort();
        var heads = Buffer.Heads.Items.ToArray();
        var position = Buffer.Position;
        var runs = ImmutableArray.CreateBuilder<Run>();

        // One color's run may let in items of another, so the servers take turns until a whole round serves nothing.
        int positionBeforeRound;
        do
        {
            positionBeforeRound = position;
            foreach (var color in loaded)
            {
                var run = transition.Serve(heads[color], position);
                if (run.Length > 0)
                {
                    runs.Add(run);
                    heads[color] = run.To;
                    position = run.End;
                }
            }
        } while (position > positionBeforeRound);

        var unfinished = loaded.RemoveAll(color => transition.Queue[heads[color]] == Transition.Never);
        var buffer = new Served(position, heads.Freeze());
        return (new ServerState(buffer, unfinished), runs.DrainToImmutable());
    }

    /// <summary>
    /// With the same servers, a state that has served at least as much of every color can copy whatever the other does.
    /// </summary>
    public bool IsAheadOf(ServerState other)
    {
        for (var color = 0; color < Buffer.Heads.Length; color++)
        {
            if (Buffer.Heads[color] < other.Buffer.Heads[color])
            {
                return false;
            }
        }

        return true;
    }
}
