namespace SortingBuffer.Cli.Files.Common;

/// <summary>What the user has said about a file. Null leaves a matter to be worked out.</summary>
/// <param name="Column">The color column's name, or its number from 1.</param>
/// <param name="HasHeader">Whether there is a header row.</param>
/// <param name="Separator">The separator, or 0 if each line is one label.</param>
/// <param name="Sheet">A workbook's sheet, by name or number from 1.</param>
/// <param name="ExactLabels">Whether labels that differ in case, spaces or composition stay apart.</param>
internal sealed record ReadOptions(
    string? Column = null,
    bool? HasHeader = null,
    byte? Separator = null,
    string? Sheet = null,
    bool ExactLabels = false
)
{
    public InputLimits Limits { get; init; } = new();

    /// <summary>
    /// False for a reordering of the file, which may be in another format than these options speak of.
    /// </summary>
    public bool IsMainFile { get; init; } = true;

    /// <summary>Receives what the user should know about how the file was read.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>What the labels of one color have in common.</summary>
    public string KeyOf(string label) => ExactLabels ? label : Palette.Key(label);
}
