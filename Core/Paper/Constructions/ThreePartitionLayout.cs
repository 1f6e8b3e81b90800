namespace SortingBuffer.Constructions;

/// <summary>The four kinds of block, under the paper's names.</summary>
internal enum Block
{
    /// <summary>Fills the buffer with L * a[j] items of each primary color j.</summary>
    Beta,

    /// <summary>
    /// Many colors, each twice and far apart: each takes one run only if enough of the buffer is free.
    /// </summary>
    Gamma,

    /// <summary>A whole buffer of one color, which separates what comes before from what comes after.</summary>
    Delta,

    /// <summary>a[j] items of each primary color j, which then have to wait until the end.</summary>
    Alpha,
}

/// <summary>
/// An item of the reduction: its block, the block's round from 1 to q + 1, and its color within the block.
/// </summary>
internal readonly record struct Part(Block Block, int Round, int Index)
{
    public bool IsPrimary => Block is Block.Beta or Block.Alpha;

    public string Label =>
        Block switch
        {
            Block.Beta or Block.Alpha => $"p{Index + 1}",
            Block.Delta => $"d{Round}",
            _ => $"g{Round}.{Index + 1}",
        };
}

/// <summary>
/// The sequence that the reduction builds from 3q numbers, with the smallest constants that the proof allows.
/// </summary>
internal sealed record ThreePartitionLayout(ValueArray<int> Numbers)
{
    public int Q => Numbers.Length / 3;

    /// <summary>A, what each set must add up to.</summary>
    public double A => Numbers.Items.Sum(number => (double)number) / Q;

    /// <summary>V, the buffer size: q * B for the beta block, and epsilon to spare.</summary>
    public double V => (Q * B) + Epsilon;

    /// <summary>M, the fewest alpha items that can be waiting when the last gamma block comes.</summary>
    public double M => Q * (Q + 1.0) / 2 * A;

    public double ItemCount
    {
        get
        {
            var beta = Q * B;
            var alphasAndDeltas = (Q + 1) * ((Q * A) + V);
            var firstGammas = B * Q * (Q + 1.0);
            var lastGamma = 2 * (V - M);
            return beta + alphasAndDeltas + firstGammas + lastGamma;
        }
    }

    private double Epsilon => (double)Q * Q * A;

    private double L => 2 * Epsilon;

    private double B => L * A;

    public IEnumerable<Part> Parts()
    {
        var beta = Primaries(Block.Beta, round: 0, times: (int)L);
        var rounds = Enumerable.Range(1, Q + 1).SelectMany(PartsOfRound);
        return beta.Concat(rounds);
    }

    private IEnumerable<Part> PartsOfRound(int round)
    {
        var gammaColors = (int)(round <= Q ? round * B : V - M);
        var halfOfGamma = Enumerable.Range(0, gammaColors).Select(index => new Part(Block.Gamma, round, index));
        var delta = Enumerable.Repeat(new Part(Block.Delta, round, Index: 0), (int)V);
        var alpha = Primaries(Block.Alpha, round, times: 1);
        return halfOfGamma.Concat(halfOfGamma).Concat(delta).Concat(alpha);
    }

    private IEnumerable<Part> Primaries(Block block, int round, int times) =>
        Numbers.Items.SelectMany((number, index) => Enumerable.Repeat(new Part(block, round, index), number * times));
}
