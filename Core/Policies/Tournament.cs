using System.Numerics;

namespace SortingBuffer.Policies;

/// <summary>
/// Scratch for a fold: the claims of numbered colors, and the winner among them. Claims grow at different rates, so
/// this is a kinetic tournament. Each match remembers until which choice its result holds, and is played again only
/// then or when a claim below it changes.
/// </summary>
internal sealed class Tournament
{
    private const int Nobody = -1;
    private const long Stale = long.MinValue;

    private Claim[] claims = [];

    // A binary heap layout: match 1 is the final, and color c stands at claims.Length + c.
    private (int Winner, long Expiry)[] matches = [];

    public Tournament(int colors) => Reserve(Math.Max(colors, 1));

    /// <summary>A color's claim; the default if it has none.</summary>
    public ref readonly Claim this[int color] => ref claims[color];

    /// <summary>Makes room for the colors 0 to <paramref name="colors"/> - 1.</summary>
    public void Reserve(int colors)
    {
        if (colors <= claims.Length)
        {
            return;
        }

        Array.Resize(ref claims, (int)BitOperations.RoundUpToPowerOf2((uint)colors));
        matches = new (int, long)[2 * claims.Length];
        Array.Fill(matches, (Nobody, long.MaxValue));
        for (var color = 0; color < claims.Length; color++)
        {
            if (claims[color].Count > 0)
            {
                Set(color, claims[color]);
            }
        }
    }

    /// <summary>Replaces a color's claim. The default claim withdraws it.</summary>
    public void Set(int color, in Claim claim)
    {
        claims[color] = claim;
        var match = claims.Length + color;
        matches[match].Winner = claim.Count > 0 ? color : Nobody;
        for (match /= 2; match > 0 && matches[match].Expiry != Stale; match /= 2)
        {
            matches[match].Expiry = Stale;
        }
    }

    /// <summary>The color whose claim wins a choice, or -1 if there is no claim. Choices must come in rising order.</summary>
    public int Winner(long choice)
    {
        if (matches[1].Expiry <= choice)
        {
            Play(1, choice);
        }

        return matches[1].Winner;
    }

    private void Play(int match, long choice)
    {
        for (var below = 2 * match; below <= (2 * match) + 1; below++)
        {
            if (matches[below].Expiry <= choice)
            {
                Play(below, choice);
            }
        }

        var (left, right) = (matches[2 * match], matches[(2 * match) + 1]);
        var expiry = Math.Min(left.Expiry, right.Expiry);
        if (left.Winner == Nobody || right.Winner == Nobody)
        {
            matches[match] = (Math.Max(left.Winner, right.Winner), expiry);
            return;
        }

        var (winner, loser) = claims[left.Winner].Beats(claims[right.Winner], choice) ? (left.Winner, right.Winner) : (right.Winner, left.Winner);
        matches[match] = (winner, Math.Min(expiry, claims[winner].OvertakenAt(claims[loser], choice)));
    }
}
