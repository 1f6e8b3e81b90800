using System.Runtime.CompilerServices;

namespace SortingBuffer.Policies;

/// <summary>
/// Scratch for a fold: the claims of the buffered colors, each in a seat, and the winner among them. Claims grow at
/// different rates, so this is a kinetic tournament. Each match remembers until which choice its result holds, and is
/// played again only then or when a claim below it changes.
/// </summary>
internal sealed class Tournament
{
    // Up to this many seats, looking at each is faster than keeping the matches.
    private const int FewSeats = 32;
    private const int Nobody = -1;
    private const long Stale = long.MinValue;

    private readonly Stack<int> vacant = new();
    private Claim[] claims = [];

    // A binary heap layout: match 1 is the final, and seat s stands at claims.Length + s.
    private (int Winner, long Expiry)[] matches = [];

    /// <summary>The claim in a seat; the default if it has none yet.</summary>
    public ref readonly Claim this[int seat] => ref claims[seat];

    /// <summary>
    /// A vacant seat. Seats are reused, so their numbers stay below twice the most colors ever buffered.
    /// </summary>
    public int Take()
    {
        if (vacant.Count == 0)
        {
            Grow();
        }

        return vacant.Pop();
    }

    public void Vacate(int seat)
    {
        Set(seat, default);
        vacant.Push(seat);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int seat, in Claim claim)
    {
        claims[seat] = claim;
        if (claims.Length <= FewSeats)
        {
            return;
        }

        var leaf = claims.Length + seat;
        matches[leaf].Winner = claim.Count > 0 ? seat : Nobody;

        // Invariant: all matches above a stale one are stale too, so the climb may stop at the first.
        for (var match = leaf >> 1; match > 0 && matches[match].Expiry != Stale; match >>= 1)
        {
            matches[match].Expiry = Stale;
        }
    }

    /// <summary>
    /// The seat whose claim wins a choice. There must be a claim, and choices must come in rising order.
    /// </summary>
    public int Winner(long choice)
    {
        if (claims.Length <= FewSeats)
        {
            return BestOfFew(choice);
        }

        if (matches[1].Expiry <= choice)
        {
            Play(1, choice);
        }

        return matches[1].Winner;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestOfFew(long choice)
    {
        var seats = claims;
        var best = 0;
        while (seats[best].Count == 0)
        {
            best++;
        }

        for (var seat = best + 1; seat < seats.Length; seat++)
        {
            if (seats[seat].Beats(seats[best], choice) && seats[seat].Count > 0)
            {
                best = seat;
            }
        }

        return best;
    }

    private void Grow()
    {
        var taken = claims.Length;
        Array.Resize(ref claims, Math.Max(1, 2 * taken));
        matches = new (int, long)[2 * claims.Length];
        Array.Fill(matches, (Nobody, long.MaxValue));
        for (var seat = claims.Length - 1; seat >= 0; seat--)
        {
            if (seat < taken)
            {
                Set(seat, claims[seat]);
            }
            else
            {
                vacant.Push(seat);
            }
        }
    }

    /// <summary>
    /// Plays a match again, after those below it that have expired. Its result holds until one of theirs expires or the
    /// loser overtakes the winner.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Play(int match, long choice)
    {
        for (var below = 2 * match; below <= (2 * match) + 1; below++)
        {
            if (matches[below].Expiry <= choice)
            {
                Play(below, choice);
            }
        }

        var left = matches[2 * match];
        var right = matches[(2 * match) + 1];
        var expiry = Math.Min(left.Expiry, right.Expiry);
        if (left.Winner == Nobody || right.Winner == Nobody)
        {
            // Nobody is less than any seat.
            var unopposed = Math.Max(left.Winner, right.Winner);
            matches[match] = (unopposed, expiry);
            return;
        }

        var leftWins = claims[left.Winner].Beats(claims[right.Winner], choice);
        var winner = leftWins ? left.Winner : right.Winner;
        var loser = leftWins ? right.Winner : left.Winner;
        var overtakenAt = claims[winner].OvertakenAt(claims[loser], choice);
        matches[match] = (winner, Math.Min(expiry, overtakenAt));
    }
}
