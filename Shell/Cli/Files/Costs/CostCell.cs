using System.Globalization;
using System.Text.RegularExpressions;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>A cell of a cost file, with the change that it speaks of.</summary>
/// <param name="From">The color changed from, or null in a table by color.</param>
/// <param name="To">The color changed to.</param>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column, from 0.</param>
internal readonly partial record struct CostCell(string? From, string To, TableRow Row, int Column)
{
    public string Text => Palette.Trim(Row.TextAt(Column));

    public string Place => Row.PlaceOf(Column);

    public string Subject =>
        From is null ? $"the cost of {Words.Quote(To)}" : $"the cost from {Words.Quote(From)} to {Words.Quote(To)}";

    public bool IsCross => Text is "x" or "X" or "×";

    public bool IsDash => Text is "-" or "–" or "—";

    /// <summary>Whether it was typed like 1,200 or 1.200, where the mark may have been meant for thousands.</summary>
    public bool MayGroupThousands =>
        Text.Length > 4 && Thousands().IsMatch(Text) && Row.Cells[Column].Kind == CellKind.Text;

    /// <summary>A number from 0 up with a decimal point or comma, or null.</summary>
    public static decimal? Parse(string text)
    {
        var number = text.Replace(',', '.');
        if (!decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount))
        {
            return null;
        }

        return amount >= 0 ? Amounts.Trimmed(Math.Abs(amount)) : null;
    }

    /// <summary>Whether the text is a number or a duration. A negative one counts, to be refused later.</summary>
    public static bool IsAmount(string text) =>
        Parse(Palette.Trim(text).TrimStart('-')) is not null || Durations.Seconds(Palette.Trim(text)) is not null;

    /// <summary>Whether the text is an amount, or a mark that stands in for one.</summary>
    public static bool IsCost(string text) =>
        IsAmount(text) || Palette.Trim(text) is "x" or "X" or "×" or "-" or "–" or "—";

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();
}
