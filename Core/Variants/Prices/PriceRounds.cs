using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Seeks the prices that prove the most. Each round picks the runs that matter and improves the prices on them. Every
/// so many rounds the prices are judged on all runs, in integers.
/// </summary>
internal abstract class PriceRounds() : Method<Schedule>("prices")
{
    private const int MostRounds = 90;

    private int judgedAt;
    private bool hasSettled;

    /// <summary>Whether the prices are near enough to their best to spend real work on what they guide.</summary>
    public bool AreRipe => hasSettled || judgedAt >= 16;

    /// <summary>Whether they can get no better, or do not fit the memory limit.</summary>
    public bool AreFinal => hasSettled || !Fits;

    protected int Rounds { get; private set; }

    protected abstract bool Fits { get; }

    /// <summary>The rounds before the first judgment.</summary>
    protected abstract int FirstRounds { get; }

    /// <summary>By how much the number of rounds grows from one judgment to the next.</summary>
    protected abstract double Growth { get; }

    public override Step<Schedule>? Next(Standing<Schedule> standing) =>
        AreFinal ? null : turn => Advance(standing, turn);

    /// <summary>One round. False if the budget or cancellation cut it short.</summary>
    protected abstract bool Improve(Schedule? best, Turn turn);

    /// <summary>What the prices prove, and whether that is hardly more than before. Null if cancelled.</summary>
    protected abstract (Standing<Schedule> Proved, bool IsLittleGain)? Judge(Standing<Schedule> standing, Turn turn);

    /// <summary>Lets go of what only further rounds would need.</summary>
    protected abstract void Release();

    private Standing<Schedule> Advance(Standing<Schedule> standing, Turn turn)
    {
        var due = Math.Max(FirstRounds, (int)(Growth * judgedAt));
        while (Rounds < due && turn.GoesOn && Improve(standing.Plan, turn))
        {
            Rounds++;
        }

        var isLastChance = turn.Budget.IsSpent && Rounds > judgedAt;
        if ((Rounds < due && !isLastChance) || Judge(standing, turn) is not var (proved, isLittleGain))
        {
            return standing;
        }

        judgedAt = Rounds;
        hasSettled = isLittleGain || Rounds >= MostRounds;
        if (hasSettled)
        {
            Release();
        }

        return proved;
    }
}
