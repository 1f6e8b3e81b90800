using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Where a cell's value comes from.</summary>
internal enum Origin : byte
{
    Constant,
    Formula,

    /// <summary>A formula that stores the number 0, as some programs do in place of a result.</summary>
    FormulaWithZero,
    FormulaWithoutValue,
}

/// <summary>A cell that is not empty.</summary>
/// <param name="Column">From 0.</param>
/// <param name="Value">What it stores.</param>
/// <param name="Origin">Whether that is a formula's result.</param>
/// <param name="Shared">The index of its text among the workbook's shared strings, or -1.</param>
internal readonly record struct SheetCell(int Column, Cell Value, Origin Origin, int Shared = -1);

/// <summary>A row of a sheet. Its cells are packed into bytes, a fraction of what they take as objects.</summary>
internal sealed class SheetRow
{
    private readonly byte[] packed;
    private readonly List<string> sharedStrings;

    public SheetRow(int number, List<SheetCell> cells, List<string> sharedStrings)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, System.Text.Encoding.UTF8);
        foreach (var cell in cells)
        {
            writer.Write7BitEncodedInt(cell.Column);
            writer.Write((byte)cell.Value.Kind);
            writer.Write((byte)cell.Origin);
            writer.Write7BitEncodedInt(cell.Shared + 1);
            writer.Write(cell.Shared < 0 ? cell.Value.Text : "");
            Width = Math.Max(Width, cell.Column + 1);
            HasValue = HasValue || Palette.Trim(cell.Value.Text).Length > 0;
            HasFormula |= cell.Origin != Origin.Constant;
        }

        Number = number;
        packed = bytes.ToArray();
        this.sharedStrings = sharedStrings;
    }

    /// <summary>From 1.</summary>
    public int Number { get; }

    public int Width { get; }

    /// <summary>Whether any cell shows more than spaces.</summary>
    public bool HasValue { get; }

    public bool HasFormula { get; }

    public bool IsHidden { get; init; }

    public string Place => $"row {Number}";

    public IEnumerable<SheetCell> Stored()
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        while (reader.BaseStream.Position < packed.Length)
        {
            var column = reader.Read7BitEncodedInt();
            var kind = (CellKind)reader.ReadByte();
            var origin = (Origin)reader.ReadByte();
            var shared = reader.Read7BitEncodedInt() - 1;
            var own = reader.ReadString();
            yield return new(column, new(shared < 0 ? own : sharedStrings[shared], kind), origin, shared);
        }
    }

    public SheetCell At(int column) =>
        Stored().LastOrDefault(cell => cell.Column == column, new(column, new(""), Origin.Constant));

    /// <summary>The values from the first column on, with the empty ones between them.</summary>
    public Cell[] Cells()
    {
        var cells = new Cell[Width];
        Array.Fill(cells, new(""));
        foreach (var cell in Stored())
        {
            cells[cell.Column] = cell.Value;
        }

        return cells;
    }

    public IEnumerable<SheetCell> CellsIn(Area area) =>
        area.HasRow(Number) ? Stored().Where(cell => area.HasColumn(cell.Column + 1)) : [];

    /// <summary>Without the cells left and right of an area. The others keep their columns.</summary>
    public SheetRow CutTo(Area area) =>
        new(Number, [.. Stored().Where(cell => area.HasColumn(cell.Column + 1))], sharedStrings)
        {
            IsHidden = IsHidden,
        };

    public SheetRow JoinedWith(SheetRow rest) =>
        new(Number, [.. Stored(), .. rest.Stored()], sharedStrings) { IsHidden = IsHidden || rest.IsHidden };

    public SampleRow AsSample() => new(Place, [.. Cells().Select(cell => cell.Text)]);
}
