namespace SortingBuffer.Cli.Files.Costs;

/// <summary>One end of a change.</summary>
internal enum Side
{
    From,
    To,
}

/// <summary>What the user has said about a cost file. Null leaves a matter to be worked out.</summary>
/// <param name="Sheet">A workbook's sheet, by name or number.</param>
/// <param name="From">The column of the colors changed from.</param>
/// <param name="To">The column of the colors changed to.</param>
/// <param name="Cost">The column of the costs.</param>
/// <param name="First">What the rows of a matrix are, or the left of two columns of colors.</param>
internal sealed record CostChoices(string? Sheet, string? From, string? To, string? Cost, Side? First)
{
    public IEnumerable<string> Columns => new[] { From, To, Cost }.OfType<string>();
}
