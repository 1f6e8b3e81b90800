namespace SortingBuffer;

/// <summary>
/// What has been served. Between two maximal runs that is the whole state of the paper's problem: nothing of the
/// server's color is waiting, so the next run costs 1 whichever it is.
/// </summary>
/// <param name="Position">How many items have been served.</param>
/// <param name="Heads">For each color, the index of its first unserved item in <see cref="Transition.Queue"/>.</param>
internal sealed record Served(int Position, ValueArray<int> Heads)
{
    public static Served Start(Transition transition) => new(0, transition.FirstHeads().Freeze());

    public bool IsFinished(Transition transition) => Position == transition.Instance.ItemCount;

    /// <summary>The colors in the buffer.</summary>
    public IEnumerable<int> Choices(Transition transition) =>
        Enumerable.Range(0, Heads.Length).Where(color => transition.IsWaiting(Heads[color], Position));

    /// <summary>The items in the buffer, oldest first.</summary>
    public IEnumerable<int> Waiting(Transition transition)
    {
        var arrived = transition.Arrived(Position);
        IEnumerable<int> WaitingFrom(int head) =>
            Enumerable.Range(head, transition.CountBefore(head, arrived)).Select(index => transition.Queue[index]);
        return Heads.Items.SelectMany(WaitingFrom).Order();
    }

    /// <summary>The state after one run of a color.</summary>
    public Served Serve(Transition transition, int color)
    {
        var run = transition.Serve(Heads[color], Position);
        return new(run.End, Heads.Items.SetItem(color, run.To));
    }
}
