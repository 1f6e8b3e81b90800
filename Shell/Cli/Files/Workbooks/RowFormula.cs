using System.Text.RegularExpressions;
using ClosedXML.Parser;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Decides whether a formula can move with its row.</summary>
internal static partial class RowFormula
{
    /// <summary>
    /// The formula as it must read in the new row, or null if it might give another result there: if it looks at any
    /// row but its own that moves, or at a row of another sheet by position.
    /// </summary>
    /// <param name="formula">The formula in A1 notation.</param>
    /// <param name="cell">Where it stands.</param>
    /// <param name="newRow">Where its row goes.</param>
    /// <param name="moves">Whether a row of this sheet is among the items.</param>
    public static string? Moved(string formula, (int Row, int Column) cell, int newRow, Func<int, bool> moves)
    {
        try
        {
            var relative = FormulaConverter.ToR1C1(formula, cell.Row, cell.Column);
            var code = Literal().Replace(relative, "");
            var staysTrue =
                !Positional().IsMatch(code)
                && FixedRow().Matches(code).All(row => !moves(int.Parse(row.Groups[1].ValueSpan, provider: null)));
            return staysTrue ? FormulaConverter.ToA1(relative, newRow, cell.Column) : null;
        }
        catch (Exception fault)
            when (fault is ParsingException or OverflowException or InvalidOperationException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Literal();

    [GeneratedRegex(
        """
            R\[                                         # a row at an offset
            | !R(?!\d)                                  # the same row of another sheet
            | :R(?!\d)(?<=R\d+(C(\d+|\[-?\d+\])?)?:R)   # a range from a fixed row to this one
            | \bR(C(\d+|\[-?\d+\])?)?:R\d               # a range from this row to a fixed one
            | \b(ROW|OFFSET|INDIRECT|CELL)\(            # a function of position
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Positional();

    // A fixed row of this sheet: one that no sheet's name stands before, directly or at the start of its range.
    [GeneratedRegex(@"(?<![\w!]|![RC\d\[\]-]+:)R(\d+)")]
    private static partial Regex FixedRow();
}
