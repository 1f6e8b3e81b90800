using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using SortingBuffer.Tests.Structure;
using SortingBuffer.Tests.Support.Workbooks;

namespace SortingBuffer.Tests.Cli;

/// <summary>After any number of runs, each order has what it had, both as stored and after a recalculation.</summary>
public sealed partial class WorkbookPropertyTests : IDisposable
{
    private const int Seeds = 16;

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [LibreOfficeFact]
    public void Every_order_keeps_its_values_links_and_validation()
    {
        var chains = Enumerable.Range(1, Seeds).Select(Chain).ToList();
        var steps = chains.SelectMany(chain => chain).ToList();
        var control = steps.First(step => step.Source.Columns.Values.Any(column => column.Heading == "Amount"));
        var broken = BreakAFormula(control);
        var calculated = LibreOffice.Recalculate(tool, [broken.Name, .. steps.Select(step => step.Name)]);

        // The control's stored values are all as before, so only a real recalculation finds its fault.
        var caught = Assert.Single(FaultsOf(broken, calculated[broken.Name]));
        Assert.Contains("(Amount) recalculates to", caught, StringComparison.Ordinal);

        // A tool that moved nothing would keep the rule.
        Assert.All(chains, chain => Assert.Contains(chain, HasMovedAnOrder));
        Faults.None(steps.SelectMany(step => FaultsOf(step, calculated[step.Name]).Take(5)));
    }

    private static bool HasMovedAnOrder(Step step) =>
        step.Source.Rows.Any(row => step.Stored.RowOf(RandomWorkbook.Id(row)) != row);

    /// <summary>A workbook and each run's output. The workbook is judged too, which checks the generator.</summary>
    private List<Step> Chain(int seed)
    {
        var source = new RandomWorkbook(seed);
        var name = $"seed{seed}-run0.xlsx";
        source.Save(tool[name]);
        var original = Book.Read(tool[name]);
        List<Step> steps = [new(name, source, original, original, [])];
        int[] sizes = [2, 3, 5, 9];
        new Random(seed).Shuffle(sizes);
        foreach (var k in sizes.Take(2 + (seed % 2)))
        {
            var before = steps[^1];
            var output = $"seed{seed}-run{steps.Count}.xlsx";
            var run = tool.Run($"solve @{before.Name} -k {k} --sheet Plan --output @{output}");
            Assert.True(run.Exit == 0, $"{before.Name} with k = {k}: {run.Error}");
            var stored = Book.Read(tool[output]);
            steps.Add(new(output, source, original, stored, [.. before.Named, .. Named(run.Error, before, stored)]));
        }

        return steps;
    }

    /// <summary>The cells that notes name by heading, column letter, or address in the input or the output.</summary>
    private static IEnumerable<(string Id, char Letter)> Named(string notes, Step before, Book after)
    {
        var addresses = Range().Matches(notes).SelectMany(range => Book.CellsOf(range.Value)).ToHashSet();
        return from column in before.Source.Columns
            let letter = column.Key
            let isNamed = Regex.IsMatch(notes, $@"\b{column.Value.Heading}\b|\b[Cc]olumns? [^.]*\b{letter}\b")
            from id in before.Source.Rows.Select(RandomWorkbook.Id)
            where
                isNamed
                || addresses.Contains($"{letter}{before.Stored.RowOf(id)}")
                || addresses.Contains($"{letter}{after.RowOf(id)}")
            select (id, letter);
    }

    private IEnumerable<string> FaultsOf(Step step, Book calculated)
    {
        var ofCells =
            from row in step.Source.Rows
            from letter in step.Source.Letters
            from fault in CellFaults(step, calculated, row, letter)
            select fault;
        var ofSummary = step
            .Stored.Summary.Where(cell => cell.Value != calculated.Summary.GetValueOrDefault(cell.Key))
            .Where(_ => !step.Stored.AsksForCalculation)
            .Select(cell => $"Summary!{cell.Key} stores {cell.Value}, which is stale");
        var faults = Book.SchemaFaults(tool[step.Name]).Concat(ofCells).Concat(ofSummary);
        return faults.Select(fault => $"{step.Name}: {fault}");
    }

    private static IEnumerable<string> CellFaults(Step step, Book calculated, int originalRow, char letter)
    {
        var id = RandomWorkbook.Id(originalRow);
        var was = $"{letter}{originalRow}";
        var now = $"{letter}{step.Stored.RowOf(id)}";
        var column = step.Source.Columns.GetValueOrDefault(letter);
        var place = $"{now} of {id} ({column?.Heading ?? "plain"})";
        var expected = step.Original.Values[was];
        var stored = step.Stored.Values.GetValueOrDefault(now, "nothing");
        if (stored != expected)
        {
            yield return $"{place} stores {stored}, not {expected}";
        }

        // A note excuses only a formula that depends on more than its own row.
        var isExcused = column is { IsOwnRow: false } && step.Named.Contains((id, letter));
        var result = calculated.Values.GetValueOrDefault(now, "nothing");
        if (result != expected && !isExcused)
        {
            yield return $"{place} recalculates to {result}, not {expected}";
        }

        if (column is { IsOwnRow: true } && !step.Stored.Formulas.Contains(now))
        {
            yield return $"{place} is no longer a formula";
        }

        if (!step.Stored.Links[now].SequenceEqual(step.Original.Links[was]))
        {
            yield return $"{place} does not have the link that it had";
        }

        if (!step.Stored.Validations[now].SequenceEqual(step.Original.Validations[was]))
        {
            yield return $"{place} does not have the validation that it had";
        }
    }

    /// <summary>A copy in which one amount reads the next order's row, and still stores its own value.</summary>
    private Step BreakAFormula(Step step)
    {
        const string Name = "control.xlsx";
        File.Copy(tool[step.Name], tool[Name]);
        var row = step.Source.Rows.First();
        using (var document = SpreadsheetDocument.Open(tool[Name], isEditable: true))
        {
            var formula = document
                .WorkbookPart.WorksheetParts.SelectMany(part => part.Worksheet.Descendants<CellFormula>())
                .Single(formula => formula.Text == $"C{row}*D{row}");
            formula.Text = $"C{row + 1}*D{row}";
        }

        return step with
        {
            Name = Name,
            Stored = Book.Read(tool[Name]),
        };
    }

    [GeneratedRegex(@"\b[A-Z]\d+(:[A-Z]\d+)?\b")]
    private static partial Regex Range();

    /// <summary>A file of a chain, with the cells that the notes have named so far.</summary>
    private sealed record Step(
        string Name,
        RandomWorkbook Source,
        Book Original,
        Book Stored,
        HashSet<(string Id, char Letter)> Named
    );
}
