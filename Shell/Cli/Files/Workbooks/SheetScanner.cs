using System.Globalization;
using System.Xml;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Reads the XML of a sheet, one row at a time.</summary>
/// <param name="sharedStrings">The workbook's texts, which cells name by index.</param>
/// <param name="formats">The number format of each style.</param>
internal sealed class SheetScanner(List<string> sharedStrings, List<CellFormat> formats)
{
    private static readonly CellFormat General = new("", countsFrom1904: false);

    /// <summary>The rows that have a value or a formula, in the file's order.</summary>
    public IEnumerable<SheetRow> Rows(XmlReader reader)
    {
        var number = 0;
        var cells = new List<SheetCell>();
        foreach (var _ in reader.Children("sheetData").SelectMany(_ => reader.Children("row")))
        {
            // A row or a cell that does not give its place follows the one before it.
            number = reader.GetAttribute("r") is { } given ? XmlConvert.ToInt32(given) : number + 1;
            var isHidden = reader.GetAttribute("hidden") is "1" or "true";
            var place = new Corner(number, Column: 0);
            cells.Clear();
            foreach (var __ in reader.Children("c"))
            {
                place = NextPlace(reader.GetAttribute("r"), place);
                var cell = ReadCell(reader, place);
                if (cell.Value.Text.Length > 0 || cell.Origin != Origin.Constant)
                {
                    cells.Add(cell);
                }
            }

            number = place.Row;
            if (cells.Count > 0)
            {
                yield return new(number, cells, sharedStrings) { IsHidden = isHidden };
            }
        }
    }

    private static Corner NextPlace(string? reference, Corner before)
    {
        var place = reference is null ? before with { Column = before.Column + 1 } : Corner.Parse(reference);
        var isOnSheet = place is { Row: >= 1 and <= Area.LastRow, Column: >= 1 and <= Area.LastColumn };
        var staysInRow = before.Column == 0 || place.Row == before.Row;
        return isOnSheet && staysInRow ? place : throw Damaged(before.Row, $"A cell has the address {place}");
    }

    private static InputFault Damaged(int row, string cause) =>
        new($"row {row}", $"{cause}, so the workbook is damaged. Save it again as .xlsx or as CSV.");

    private static Origin OriginOfResult(string type, string? stored)
    {
        // Only text can be an empty result.
        var isText = type is "str" or "inlineStr";
        if (stored is null || (stored.Length == 0 && !isText))
        {
            return Origin.FormulaWithoutValue;
        }

        return stored is "0" or "0.0" && type is "n" or "str" ? Origin.FormulaWithZero : Origin.Formula;
    }

    private SheetCell ReadCell(XmlReader reader, Corner place)
    {
        var type = reader.GetAttribute("t") ?? "n";
        var style = reader.GetAttribute("s");
        var hasFormula = false;
        string? stored = null;
        string? inline = null;
        foreach (var name in reader.Children())
        {
            if (name == "v")
            {
                stored = reader.ReadElementContentAsString();
            }
            else if (name == "is")
            {
                inline = CellText.Read(reader);
            }
            else
            {
                hasFormula |= name == "f";
                reader.Skip();
            }
        }

        var column = place.Column - 1;
        var origin = hasFormula ? OriginOfResult(type, inline ?? stored) : Origin.Constant;
        if (inline is not null || string.IsNullOrEmpty(stored))
        {
            return new(column, new(inline ?? ""), origin);
        }

        if (type != "s")
        {
            return new(column, ValueOf(type, stored, style), origin);
        }

        var isKnown = int.TryParse(stored, CultureInfo.InvariantCulture, out var shared);
        return isKnown && shared >= 0 && shared < sharedStrings.Count
            ? new(column, new(sharedStrings[shared]), origin, shared)
            : throw Damaged(place.Row, $"The text of {place} is missing");
    }

    private Cell ValueOf(string type, string stored, string? style)
    {
        var format = formats.ElementAtOrDefault(string.IsNullOrEmpty(style) ? 0 : XmlConvert.ToInt32(style)) ?? General;
        return type switch
        {
            "b" => new(stored.Trim() is "1" or "true" or "TRUE" or "True" ? "true" : "false", CellKind.Literal),
            "e" => new(stored, CellKind.Error),
            "d" => format.SpellIso(stored),
            "n"
                when double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && double.IsFinite(number) => format.Spell(number),
            _ => new(CellText.Decode(stored)),
        };
    }
}
