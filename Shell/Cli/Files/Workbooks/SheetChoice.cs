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
        string Advice(List<Sheet> some) => AdviceToPass("--sheet", sheets, some);

        if (options.Sheet is { } asked)
        {
            return Find(sheets, asked)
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

    /// <summary>The sheet of a name, or else of a number from 1.</summary>
    public static Sheet? Find(List<Sheet> sheets, string asked)
    {
        var byName = sheets.Find(sheet => Palette.Key(sheet.Name) == Palette.Key(asked));
        var isNumber = int.TryParse(asked, CultureInfo.InvariantCulture, out var number);
        var byNumber = isNumber ? sheets.ElementAtOrDefault(number - 1) : null;
        return byName ?? byNumber;
    }

    /// <summary>Tells the user how to choose among some of the sheets.</summary>
    public static string AdviceToPass(string option, List<Sheet> sheets, List<Sheet> some)
    {
        var listed = some.Select(sheet => $"{sheets.IndexOf(sheet) + 1} {Words.Quote(sheet.Name)}");
        return $"Pass {option} with the name or number of one of these: {string.Join(", ", listed)}.";
    }
}
