using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Costs;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Cli.Files.Json;
using SortingBuffer.Cli.Files.Workbooks;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>A file of change costs, in any format that an order list may have.</summary>
/// <param name="Path">The file, or - for standard input.</param>
/// <param name="Choices">What the user has said about it.</param>
internal sealed record CostFile(string Path, CostChoices Choices)
{
    private const int ManyColors = 500;

    /// <summary>What fills the gaps of the table, or null.</summary>
    public decimal? DefaultCost { get; init; }

    /// <summary>The option that gave that.</summary>
    public string DefaultOption { get; init; } = "--default-cost";

    /// <summary>Whether the costs are to be seconds. If not, durations become minutes.</summary>
    public bool InSeconds { get; init; }

    /// <summary>The costs for a list's colors and the start color.</summary>
    public ChangeCosts Read(OrderList list, Rules rules, Terminal terminal)
    {
        // The sheet, the separator and the column that the user gave are the order list's.
        var options = new ReadOptions(Sheet: Choices.Sheet, ExactLabels: list.Options.ExactLabels)
        {
            Note = list.Options.Note,
            IsMainFile = false,
        };
        var labels = new CostLabels(list);
        var table = InputFile.Load(Path, terminal.OpenInput, options, file => TableOf(file, labels));
        FreeMemory(labels);
        var matching = new CostMatching(table, list, rules, DefaultCost);
        return InputFile.Named(InputFile.NameOf(Path), () => matching.Costs(DefaultOption));
    }

    /// <summary>Each step of reading a large matrix leaves as much garbage as the next one needs room.</summary>
    private static void FreeMemory(CostLabels labels)
    {
        if (labels.Count > ManyColors)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        }
    }

    private static List<TableRow> RowsOf(WorkbookFile workbook, Sheet sheet, Action<string> note)
    {
        var rows = workbook.RowsOf(sheet);
        WorkbookReader.DropTotals(rows, workbook.TablesOf(sheet), colorColumn: null, new());
        new Uncalculated(rows, workbook.MayHavePlaceholders).Require(rows, note);
        return rows.FindAll(row => row.HasValue)
            .ConvertAll(row => new TableRow(row.Place, Array.ConvertAll(row.Cells(), CellFormat.AsShown)));
    }

    /// <summary>Under a color's key stands a cost, so no path leads on from there.</summary>
    private static List<TableRow> RowsOfJson(SourceFile file, CostLabels labels)
    {
        var text = file.AsText();
        var rows = NestedCosts.Read(text, labels) ?? JsonTable.Read(text, file.Options);
        return JsonTable.WithPaths(rows, staysWhole: labels.IsColor);
    }

    private CostTable TableOf(SourceFile file, CostLabels labels)
    {
        var format = FileFormats.Recognize(file);
        if (format is WorkbookFormat)
        {
            return WorkbookFile.Use(WorkbookFormat.Zip(file), file.Options.Limits, workbook =>
                TableOf(workbook, labels, file.Options)
            );
        }

        var rows = format is JsonFormat ? RowsOfJson(file, labels) : DelimitedFormat.ReadTable(file);
        return Choices.Sheet is null
            ? TableOf(rows, labels, "", file.Options.Note)
            : throw new InputFault(null, "This is not a workbook, so it has no sheets. Leave out --costs-sheet.");
    }

    private CostTable TableOf(WorkbookFile workbook, CostLabels labels, ReadOptions options)
    {
        var sheet = ChooseSheet(workbook, labels);
        var where = workbook.Sheets.Count > 1 ? $" on the sheet {Words.Quote(sheet.Name)}" : "";
        return TableOf(RowsOf(workbook, sheet, options.Note), labels, where, options.Note);
    }

    private CostTable TableOf(List<TableRow> rows, CostLabels labels, string where, Action<string> note)
    {
        var reading = CostLayout.Read(rows, labels, Choices);
        FreeMemory(labels);
        var amounts = new CostAmounts(reading.Heading, InSeconds, note);
        var table = new CostTable(reading with { Form = reading.Form + where }, labels, amounts);
        foreach (var remark in new[] { reading.LeftOut, reading.Doubt }.OfType<string>())
        {
            note(remark);
        }

        return table;
    }

    /// <summary>The sheet that is asked for, or is named Costs, or is the only one that holds costs.</summary>
    private Sheet ChooseSheet(WorkbookFile workbook, CostLabels labels)
    {
        var sheets = workbook.Sheets;
        InputFault Fault(string cause, List<Sheet> some) =>
            new(null, $"{cause} {SheetChoice.AdviceToPass("--costs-sheet", sheets, some)}");

        if (Choices.Sheet is { } asked)
        {
            return SheetChoice.Find(sheets, asked) ?? throw Fault($"There is no sheet {Words.Quote(asked)}.", sheets);
        }

        var filled = sheets.FindAll(workbook.HasData);
        if (filled.Find(sheet => Palette.Key(sheet.Name) == "COSTS") is { } named)
        {
            return named;
        }

        var visible = filled.Exists(workbook.IsVisible) ? filled.FindAll(workbook.IsVisible) : filled;
        if (visible.Count <= 1)
        {
            return visible.Concat(sheets).FirstOrDefault() ?? throw new InputFault(null, "The workbook has no sheet.");
        }

        return visible.FindAll(sheet => HoldsCosts(workbook, sheet, labels)) switch
        {
            [var only] => only,
            [] => throw Fault("No sheet plainly holds costs for the input's colors.", visible),
            var several => throw Fault("More than one sheet holds costs.", several),
        };
    }

    /// <summary>A sheet of orders has colors and numbers too, but it repeats its colors.</summary>
    private bool HoldsCosts(WorkbookFile workbook, Sheet sheet, CostLabels labels)
    {
        try
        {
            var rows = RowsOf(workbook, sheet, _ => { });
            var cells = CostLayout.Read(rows, labels, Choices).Outline.ToList();
            var repeats = cells.DistinctBy(cell => (cell.From, cell.To)).Count() < cells.Count;
            var isOrderList = repeats && cells[0].From is null;
            return !isOrderList
                && cells.Exists(cell => labels.IsKnown(cell.To))
                && cells.Exists(cell => CostCell.IsCost(cell.Text));
        }
        catch (InputFault)
        {
            return false;
        }
    }
}
