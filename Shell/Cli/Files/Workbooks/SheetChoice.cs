using System.Globalization;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Finds the sheet that is meant.</summary>
internal static class SheetChoice
{
    /// <summary>The sheet that is asked for, or else the only visible one with data.</summary>
    public static Sheet OfItems(WorkbookFile workbook, ReadOptions options)
    {
        var sheets = workbook.Sheets;
        string Advice(List<Sheet> some)
        {
            var listed = some.Select(sheet => $"{sheets.IndexOf(sheet) + 1} {Words.Quote(sheet.Name)}");
            return $"Pass --sheet with the name or number of one of these: {string.Join(", ", listed)}.";
        }

        if (options.Sheet is { } asked)
        {
            var byName = sheets.Find(sheet => Palette.Key(sheet.Name) == Palette.Key(asked));
            var isNumber = int.TryParse(asked, CultureInfo.InvariantCulture, out var number);
            var byNumber = isNumber ? sheets.ElementAtOrDefault(number - 1) : null;
            return byName
                ?? byNumber
                ?? throw new InputFault(null, $"There is no sheet {Words.Quote(asked)}. {Advice(sheets)}");
        }

        var filled = sheets.FindAll(workbook.HasData);
        var visible = filled.FindAll(workbook.IsVisible);
        var candidates = visible.Count > 0 ? visible : filled;
        return candidates switch
        {
            [] => sheets.FirstOrDefault()
                ?? throw new InputFault(null, "The workbook has no sheet. Save it again as .xlsx or as CSV."),
            [var only] => only,
            _ => throw new InputFault(null, $"More than one sheet has data. {Advice(candidates)}"),
        };
    }

    /// <summary>The only sheet with data, or else the one that is named Costs.</summary>
    public static Sheet OfCosts(WorkbookFile workbook, ReadOptions options)
    {
        var filled = workbook.Sheets.FindAll(workbook.HasData);
        var named = filled.Find(sheet => Palette.Key(sheet.Name) == "COSTS");
        if (named is null && filled.Count(workbook.IsVisible) > 1)
        {
            throw new InputFault(null, "More than one sheet has data. Name the one with the costs \"Costs\".");
        }

        return named ?? OfItems(workbook, options);
    }
}
