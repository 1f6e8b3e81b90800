using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>A row needs the least number of fields, and those beyond the most must be empty.</summary>
/// <param name="Column">The color column, from 0.</param>
/// <param name="Least">The least number.</param>
/// <param name="Most">The most.</param>
/// <param name="Model">The row that these come from, such as "the header".</param>
internal sealed record Shape(int Column, int Least, int Most, string Model)
{
    /// <summary>The width counts up to the last field that is not empty.</summary>
    public bool Fits(int fields, int width) => fields >= Least && width <= Most;

    /// <summary>What is wrong with a row that does not fit.</summary>
    public string FlawOf(int fields) =>
        fields < Least
            ? $"The row has {Words.Count(fields, "field")}, but {Model} has {Least}. Complete the row, or delete it."
            : $"The row has {fields} fields, but {Model} has {Most}. "
                + "Put quotes around a field that holds the separator.";
}
