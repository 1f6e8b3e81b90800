using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Costs;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>A file of change costs, in any format that an order list may have.</summary>
/// <param name="Path">The file, or - for standard input.</param>
/// <param name="DefaultCost">What fills the gaps of the table, or null.</param>
/// <param name="DefaultOption">The option that gave that.</param>
internal sealed record CostFile(string Path, decimal? DefaultCost, string DefaultOption = "--default-cost")
{
    public static void RefuseSecondStandardInput(string path, OrderList list)
    {
        if (path == "-" && list.Name == InputFile.StandardInput)
        {
            throw new UserError("Only one of the input and --costs can be standard input.");
        }
    }

    /// <summary>The costs for a list's colors and the start color.</summary>
    public ChangeCosts Read(OrderList list, Rules rules, Terminal terminal)
    {
        // The sheet, the separator and the column that the user gave are the order list's.
        var options = new ReadOptions(ExactLabels: list.Options.ExactLabels) { Note = list.Options.Note };
        return InputFile.ReadTable(Path, terminal.OpenInput, options, rows =>
        {
            var table = new CostTable(CostLayout.Cells(rows, list), options);
            return new CostMatching(table, list, rules, DefaultCost).Costs(DefaultOption);
        });
    }
}
