namespace SortingBuffer.Cli.Files.Common;

internal enum CellKind
{
    Text,
    Number,

    /// <summary>Other JSON, kept as it was written: true, false, null, an array or an object.</summary>
    Literal,

    /// <summary>A key that this JSON object does not have.</summary>
    Absent,

    /// <summary>A formula's error, such as #N/A.</summary>
    Error,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text);

/// <summary>The user's rows, as they came. Each is an item.</summary>
internal abstract class Rows
{
    /// <summary>The columns' names; empty if there is no header.</summary>
    public required ImmutableArray<string> Header { get; init; }

    /// <summary>Whether a header would be a row like the others, so that one can be taken for the other.</summary>
    public virtual bool CanHaveHeaderRow => true;

    /// <summary>Whether these are labels in plain text, with no columns.</summary>
    public virtual bool AreBareLabels => false;

    /// <summary>Whether these are a table's fields that do not say if they are numbers or text.</summary>
    public virtual bool HasUntypedFields => false;

    /// <summary>The rows as they were read, without the columns that this run adds.</summary>
    public virtual Rows Original => this;

    /// <summary>Whether the file's own layout has a place for columns. If not, it is written anew.</summary>
    public virtual bool HasRoomForColumns => true;

    /// <summary>Why the file itself cannot grow to so many columns, or null.</summary>
    public virtual string? RefusalOfColumns(int width) => null;

    public abstract Cell[] CellsOf(int row);

    /// <summary>Makes sure that the cells of one column, or of all, hold true values.</summary>
    /// <exception cref="InputFault">A formula was never calculated.</exception>
    public virtual void RequireValues(int? column) { }

    /// <summary>Where the user finds a row, such as "line 7".</summary>
    public abstract string PlaceOf(int row);

    /// <summary>Writes the original file with only its rows moved.</summary>
    public abstract void WriteReordered(ImmutableArray<int> order, Stream output);

    /// <summary>The same, for a format whose contents must agree with the extension.</summary>
    public virtual void WriteReorderedTo(ImmutableArray<int> order, Destination destination) =>
        WriteReordered(order, destination.Stream);

    /// <summary>Writes the original file with its rows moved and the added columns filled.</summary>
    public abstract void WriteExtended(ImmutableArray<int> order, Additions additions, Destination destination);
}

/// <summary>A file that has been read.</summary>
/// <param name="Rows">Its rows.</param>
/// <param name="Column">The color column, from 0.</param>
/// <param name="Colors">Each row's color, numbered in order of first appearance.</param>
/// <param name="Labels">Each color's label, as first written.</param>
internal sealed record OrderList(Rows Rows, int Column, ImmutableArray<int> Colors, ImmutableArray<string> Labels)
{
    public string Name { get; init; } = "";

    /// <summary>The rows below the header that are no items, from top to bottom.</summary>
    public ImmutableArray<SkippedRow> Skipped { get; init; } = [];

    /// <summary>How it was read.</summary>
    public ReadOptions Options { get; init; } = new();

    /// <summary>That of the file's name, in lower case and with the dot, or empty.</summary>
    public string Extension => Path.GetExtension(Name).ToLowerInvariant();

    /// <summary>The start colors that no item has, as the user wrote them. Their numbers follow the items'.</summary>
    public ImmutableArray<string> StartLabels { get; init; } = [];

    /// <summary>The label of a color, also of a start color that no item has.</summary>
    public string LabelOf(int color) =>
        color < Labels.Length
            ? Labels[color]
            : StartLabels.ElementAtOrDefault(color - Labels.Length) ?? "the start color";

    /// <summary>Where the user finds a row, such as "line 7 of day.csv".</summary>
    public string PlaceOf(int row) => $"{Rows.PlaceOf(row)} of {Name}";

    /// <summary>A name for a column that has none.</summary>
    public string MadeUpNameOf(int column) => column == Column ? "color" : $"column {column + 1}";

    public Instance At(int bufferSize) => Instance.FromColors(Colors, bufferSize).OrThrow();
}
