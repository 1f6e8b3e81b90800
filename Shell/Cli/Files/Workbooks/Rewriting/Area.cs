using System.Globalization;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>A rectangle of cells. Rows and columns count from 1.</summary>
internal readonly record struct Area(int Top, int Left, int Bottom, int Right)
{
    public const int LastRow = 1_048_576;
    public const int LastColumn = 16_384;

    public static Area WholeSheet => new(1, 1, LastRow, LastColumn);

    public bool IsOneRow => Top == Bottom;

    public static Area OfCell(int row, int column) => new(row, column, row, column);

    public static Area Parse(string range) => Address.Parse(range).Area;

    public bool HasRow(int row) => Top <= row && row <= Bottom;

    public bool HasColumn(int column) => Left <= column && column <= Right;

    public bool Overlaps(Area other) =>
        Top <= other.Bottom && other.Top <= Bottom && Left <= other.Right && other.Left <= Right;

    public Corner TopLeft => new(Top, Left);

    public override string ToString()
    {
        var first = new Corner(Top, Left);
        var last = new Corner(Bottom, Right);
        return new Address(first, first == last ? null : last).ToString();
    }
}

/// <summary>One end of a reference, such as $C2. A whole column has row 0, and a whole row has column 0.</summary>
internal readonly record struct Corner(int Row, int Column, bool IsRowFixed = false, bool IsColumnFixed = false)
{
    private const int Letters = 26;

    public bool IsRowRelative => Row > 0 && !IsRowFixed;

    public static Corner Parse(ReadOnlySpan<char> text)
    {
        var column = 0;
        var rest = text.TrimStart('$');
        while (!rest.IsEmpty && char.IsAsciiLetter(rest[0]))
        {
            column = (column * Letters) + (char.ToUpperInvariant(rest[0]) - 'A' + 1);
            rest = rest[1..];
        }

        var row = rest.IsEmpty ? 0 : int.Parse(rest.TrimStart('$'), CultureInfo.InvariantCulture);
        var isRowFixed = (column == 0 ? text : rest).StartsWith('$');
        return new(row, column, isRowFixed, IsColumnFixed: column > 0 && text[0] == '$');
    }

    /// <summary>As it reads when copied so far. A spreadsheet wraps around at its edges.</summary>
    public Corner Shifted(int rows, int columns) =>
        this with
        {
            Row = IsRowRelative ? Wrapped(Row + rows, Area.LastRow) : Row,
            Column = Column > 0 && !IsColumnFixed ? Wrapped(Column + columns, Area.LastColumn) : Column,
        };

    public override string ToString()
    {
        var letters = "";
        for (var rest = Column; rest > 0; rest = (rest - 1) / Letters)
        {
            letters = (char)('A' + ((rest - 1) % Letters)) + letters;
        }

        var digits = Row == 0 ? "" : Row.ToString(CultureInfo.InvariantCulture);
        return string.Concat(IsColumnFixed ? "$" : "", letters, IsRowFixed ? "$" : "", digits);
    }

    private static int Wrapped(int number, int last) => ((number - 1 + last) % last) + 1;
}

/// <summary>A cell or a range as a formula spells it, without its sheet.</summary>
internal readonly record struct Address(Corner First, Corner? Second)
{
    public Corner Last => Second ?? First;

    public bool HasRelativeRow => First.IsRowRelative || Last.IsRowRelative;

    public Area Area =>
        new(
            Math.Max(1, Math.Min(First.Row, Last.Row)),
            Math.Max(1, Math.Min(First.Column, Last.Column)),
            First.Row == 0 ? Area.LastRow : Math.Max(First.Row, Last.Row),
            First.Column == 0 ? Area.LastColumn : Math.Max(First.Column, Last.Column)
        );

    public static Address Parse(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        return colon < 0
            ? new(Corner.Parse(text), null)
            : new(Corner.Parse(text[..colon]), Corner.Parse(text[(colon + 1)..]));
    }

    public Address Shifted(int rows, int columns) => new(First.Shifted(rows, columns), Second?.Shifted(rows, columns));

    public Address InRow(int row) => new(First with { Row = row }, Second is null ? null : Last with { Row = row });

    public override string ToString() => Second is null ? First.ToString() : $"{First}:{Second}";
}
