using System.Globalization;
using ClosedXML.Excel;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Reads a cell of a sheet as text that is the same in every locale.</summary>
internal static class SheetCell
{
    public static Cell Read(IXLCell cell)
    {
        var value = ValueOf(cell);
        return value.Type switch
        {
            XLDataType.Text => new(value.GetText()),
            XLDataType.Number => Formatted(value.GetNumber(), cell.Style.NumberFormat.Format),
            XLDataType.Boolean => new(value.GetBoolean() ? "true" : "false", CellKind.Literal),
            XLDataType.DateTime => Date(value),
            XLDataType.Error => new(value.ToString(CultureInfo.InvariantCulture), CellKind.Error),
            _ => new(value.ToString(CultureInfo.InvariantCulture)),
        };
    }

    /// <summary>A spreadsheet shows 15 digits. Those beyond are binary noise, as in 0.1 + 0.2.</summary>
    public static Cell AsShown(Cell cell)
    {
        if (cell.Kind != CellKind.Number)
        {
            return cell;
        }

        var number = double.Parse(cell.Text, CultureInfo.InvariantCulture);
        return double.IsInteger(number) ? cell : new(number.ToString("G15", CultureInfo.InvariantCulture), cell.Kind);
    }

    /// <summary>A format such as 0000 is how a sheet shows an id with leading zeros.</summary>
    private static Cell Formatted(double number, string format)
    {
        var padsWithZeros = format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0');
        var isId = padsWithZeros && double.IsInteger(number);
        return isId ? new(number.ToString(format, CultureInfo.InvariantCulture)) : Number(number);
    }

    private static Cell Number(double number) => new(number.ToString(CultureInfo.InvariantCulture), CellKind.Number);

    private static Cell Date(XLCellValue value)
    {
        var days = value.GetUnifiedNumber();
        var isInCalendar = days is > -657_000 and < 2_958_000;
        if (!isInCalendar)
        {
            return Number(days);
        }

        var date = value.GetDateTime();
        var format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return new(date.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// The value that the spreadsheet stored for a formula. Only where it stored none is the formula worked out.
    /// </summary>
    private static XLCellValue ValueOf(IXLCell cell)
    {
        try
        {
            return cell.HasFormula && cell.CachedValue.IsBlank ? cell.Value : cell.CachedValue;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return XLError.NoValueAvailable;
        }
    }
}
