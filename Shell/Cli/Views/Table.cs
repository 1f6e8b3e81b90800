using SortingBuffer.Cli.Basics;
using Spectre.Console;

namespace SortingBuffer.Cli.Views;

/// <summary>Rows of text under headings, for the terminal or a report.</summary>
internal sealed record Table(ImmutableArray<string> Headings, ImmutableArray<ImmutableArray<string>> Rows)
{
    public bool IsNumeric(int column) =>
        Rows.All(row =>
            row[column] is "optimal" or Words.TinyShare or Words.HugeShare
            || row[column].All(letter => char.IsAsciiDigit(letter) || letter is '.' or ',' or '%' or '-')
        );

    /// <summary>
    /// Aligned columns without wrapping or styles, the same on a terminal as in a pipe. No cell is read as markup.
    /// </summary>
    public override string ToString()
    {
        var grid = new Grid();
        for (var column = 0; column < Headings.Length; column++)
        {
            grid.AddColumn(
                new GridColumn { NoWrap = true, Alignment = IsNumeric(column) ? Justify.Right : Justify.Left }
            );
        }

        foreach (var row in Rows.Prepend(Headings))
        {
            grid.AddRow([.. row.Select(cell => new Text(Words.Printable(cell)))]);
        }

        using var written = new StringWriter();
        var console = AnsiConsole.Create(
            new()
            {
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
                Out = new AnsiConsoleOutput(written),
            }
        );
        console.Profile.Width = 10_000;
        console.Write(grid);
        return string.Join('\n', written.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd()));
    }
}
