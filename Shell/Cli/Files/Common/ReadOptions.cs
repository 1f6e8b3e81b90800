namespace SortingBuffer.Cli.Files.Common;

/// <summary>What becomes of a row whose color is empty.</summary>
internal enum BlankColors
{
    /// <summary>It is no item.</summary>
    Skip,

    /// <summary>All such rows have one color.</summary>
    Keep,
}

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
    public const string BlankAdvice = "or pass --blank skip or --blank keep.";

    /// <summary>Null makes an empty color an error.</summary>
    public BlankColors? Blank { get; init; }

    /// <summary>How many rows below the header are no items. Empty rows do not count.</summary>
    public int SkipFirst { get; init; }

    /// <summary>How many rows at the end are no items. Empty rows do not count.</summary>
    public int SkipLast { get; init; }

    /// <summary>Whether each line is one label, whatever it holds.</summary>
    public bool LinesAreLabels => Separator == 0;

    public InputLimits Limits { get; init; } = new();

    /// <summary>
    /// False for a cost file, and for a reordering, which may be in another format than these options speak of.
    /// </summary>
    public bool IsMainFile { get; init; } = true;

    /// <summary>
    /// Whether changes have costs of their own, so that the order matters even if no color comes twice.
    /// </summary>
    public bool HasCostTable { get; init; }

    /// <summary>Receives what the user should know about how the file was read.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>What the labels of one color have in common.</summary>
    public string KeyOf(string label) => ExactLabels ? label : Palette.Key(label);
}
