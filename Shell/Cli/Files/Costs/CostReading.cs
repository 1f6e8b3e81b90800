namespace SortingBuffer.Cli.Files.Costs;

/// <summary>One way to read a cost file.</summary>
/// <param name="Form">Its form and direction, in words.</param>
/// <param name="Cells">The cells that hold costs. They are made as they are asked for: there may be millions.</param>
internal sealed record CostReading(string Form, IEnumerable<CostCell> Cells)
{
    public bool IsByColor { get; init; }

    /// <summary>Whether each row is one pair. In other forms a label such as "All" is more likely a total.</summary>
    public bool IsPairs { get; init; }

    /// <summary>Which rows were taken for no costs, in words; or null.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Enough of the cells to show every label, and any change that is given twice.</summary>
    public IEnumerable<CostCell> Outline { get; init; } = Cells;

    /// <summary>The heading of the costs, which may name their unit.</summary>
    public string Heading { get; init; } = "";

    /// <summary>What had to be guessed, or null.</summary>
    public string? Doubt { get; init; }
}
