using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace SortingBuffer.Tests.Support.Workbooks;

/// <summary>A column of formulas. Its functions take a row of the sheet.</summary>
/// <param name="Heading">Its heading, which names its kind.</param>
/// <param name="IsOwnRow">Whether it reads only its own row and constants, and so must stay a formula.</param>
/// <param name="Formula">The formula in a row.</param>
/// <param name="Value">The true value in a row.</param>
internal sealed record FormulaColumn(string Heading, bool IsOwnRow, Func<int, string> Formula, Func<int, int> Value);

/// <summary>Orders on the sheet Plan, with a seeded mix of formulas, links and validations, and true values.</summary>
internal sealed class RandomWorkbook
{
    private const int Rate = 3;
    private const int Fee = 7;

    private static readonly string[] Colors = ["red", "blue", "green", "white"];
    private static readonly string[] QuotedNames = ["Q1", "RAL9005", "Price list", "Kim's rates"];
    private static readonly string[] PlainHeadings = ["Order", "Color", "Qty", "Price"];

    private readonly Random random;
    private readonly int first;
    private readonly int last;
    private readonly int pinned;
    private readonly bool hasTable;
    private readonly string feeSheet;
    private readonly Dictionary<int, int> quantity;
    private readonly Dictionary<int, int> price;

    public RandomWorkbook(int seed)
    {
        random = new(seed);
        first = Toss() ? 5 : 2;
        last = first + random.Next(8, 16);
        pinned = random.Next(first, last + 1);
        hasTable = Toss();
        feeSheet = QuotedNames[random.Next(QuotedNames.Length)];

        // No two quantities are the same, so that reading another order's row shows.
        quantity = Rows.ToDictionary(row => row, row => (100 * random.Next(1, 9)) + row);
        price = Rows.ToDictionary(row => row, _ => random.Next(2, 50));
        var kinds = Kinds().Where(_ => Toss()).ToArray();
        random.Shuffle(kinds);
        Columns = kinds.Index().ToDictionary(kind => (char)('E' + kind.Index), kind => kind.Item);
    }

    public Dictionary<char, FormulaColumn> Columns { get; }

    public IEnumerable<int> Rows => Enumerable.Range(first, last - first + 1);

    public IEnumerable<char> Letters => "ABCD".Concat(Columns.Keys);

    private bool HasTitle => first > 2;

    private IEnumerable<string> Headings => PlainHeadings.Concat(Columns.Values.Select(column => column.Heading));

    private string QuotedFeeSheet => $"'{feeSheet.Replace("'", "''", StringComparison.Ordinal)}'";

    public static string Id(int row) => $"No-{100 + row}";

    /// <summary>Draws the rest of the workbook, so call it once.</summary>
    public void Save(string path)
    {
        using var document = SpreadsheetDocument.Create(path, SpreadsheetDocumentType.Workbook);
        var book = document.AddWorkbookPart();
        book.Workbook = new(new Sheets());
        var plan = AddSheet(book, "Plan", PlanRows());
        AddSheet(book, feeSheet, [RowOf(1, Text("Fee"), Number(Fee))]);
        if (Toss())
        {
            var total = Number(quantity.Values.Sum(), new($"SUM(Plan!C{first}:C{last})"));
            var cells = Rows.Select(row => Number(quantity[row], new($"Plan!C{row}")));
            AddSheet(book, "Summary", [RowOf(1, [total, .. cells])]);
        }

        if (Columns.Values.Any(column => column.Heading == "Named"))
        {
            var name = new DefinedName($"Plan!$C${pinned}") { Name = "BaseQty" };
            book.Workbook.AppendChild(new DefinedNames(name));
        }

        AddValidations(plan);
        AddLinks(plan);
        if (hasTable)
        {
            AddTable(plan);
        }
    }

    private bool Toss() => random.Next(2) == 0;

    private IEnumerable<FormulaColumn> Kinds()
    {
        int Total(int row) => Rows.Where(above => above <= row).Sum(above => quantity[above]);
        int Excess(int row) => quantity[row] - quantity[pinned];
        int Amount(int row) => quantity[row] * price[row];

        yield return new("Amount", true, row => $"C{row}*D{row}", Amount);
        yield return new("Shared", true, row => $"C{row}+$D{row}", row => quantity[row] + price[row]);
        yield return new("Qualified", true, row => $"Plan!C{row}*2", row => quantity[row] * 2);
        yield return new("Charged", true, row => $"C{row}+{QuotedFeeSheet}!$B$1", row => quantity[row] + Fee);
        yield return new("Running", false, row => $"SUM($C${first}:C{row})", Total);
        yield return new("Fixed", false, row => $"C{row}-$C${pinned}", Excess);
        yield return new("FixedOnSheet", false, row => $"C{row}-Plan!$C${pinned}", Excess);
        yield return new("Named", false, row => $"C{row}-BaseQty", Excess);
        yield return new("Others", false, row => $"SUM(C:C)-C{row}", row => Total(last) - quantity[row]);
        yield return new("RowNumber", false, _ => "ROW()", row => row);
        yield return new(
            "Stepped",
            false,
            row => $"C{row}-N(C{row - 1})",
            row => quantity[row] - quantity.GetValueOrDefault(row - 1)
        );
        if (HasTitle)
        {
            yield return new("Rated", true, row => $"C{row}*$B$2", row => quantity[row] * Rate);
        }

        if (hasTable)
        {
            const string OwnQuantity = "Orders[[#This Row],[Qty]]";
            yield return new("TableAmount", true, _ => $"{OwnQuantity}*Orders[[#This Row],[Price]]", Amount);
            yield return new("TableRunning", false, _ => $"SUM(INDEX(Orders[Qty],1):{OwnQuantity})", Total);
        }
        else
        {
            // A table cannot hold an array of several cells.
            yield return new("Spread", false, _ => $"C{first}:C{last}*D{first}:D{last}", Amount);
        }
    }

    private IEnumerable<Row> PlanRows()
    {
        if (HasTitle)
        {
            yield return RowOf(1, Text("Week 12"));
            yield return RowOf(2, Text("Rate"), Number(Rate));
        }

        yield return RowOf(first - 1, [.. Headings.Select(Text)]);
        foreach (var row in Rows)
        {
            var color = Colors[random.Next(Colors.Length)];
            var formulas = Columns.Keys.Select(letter => Number(Columns[letter].Value(row), FormulaAt(letter, row)));
            yield return RowOf(
                row,
                [Text(Id(row)), Text(color), Number(quantity[row]), Number(price[row]), .. formulas]
            );
        }
    }

    private CellFormula FormulaAt(char letter, int row)
    {
        var column = Columns[letter];
        var range = $"{letter}{first}:{letter}{last}";
        var text = column.Formula(row);
        var shared = CellFormulaValues.Shared;
        return column.Heading switch
        {
            "Shared" or "Fixed" when row == first => new(text)
            {
                FormulaType = shared,
                SharedIndex = letter,
                Reference = range,
            },
            "Shared" or "Fixed" => new() { FormulaType = shared, SharedIndex = letter },
            "Spread" when row == first => new(text) { FormulaType = CellFormulaValues.Array, Reference = range },
            "Spread" => null,
            _ => new(text),
        };
    }

    /// <summary>Single cells and stretches of a column, which do not overlap.</summary>
    private IEnumerable<string> Ranges(char letter)
    {
        var top = first;
        while (top <= last)
        {
            var bottom = Toss() ? top : Math.Min(last, top + random.Next(1, 5));
            if (Toss())
            {
                yield return top == bottom ? $"{letter}{top}" : $"{letter}{top}:{letter}{bottom}";
            }

            top = bottom + 1;
        }
    }

    private void AddValidations(WorksheetPart plan)
    {
        var validations = new DataValidations();
        foreach (var (index, range) in Ranges('B').Index())
        {
            validations.AppendChild(
                new DataValidation(new Formula1($"\"{string.Join(',', Colors)},mix {index}\""))
                {
                    Type = DataValidationValues.List,
                    SequenceOfReferences = new() { InnerText = range },
                }
            );
        }

        if (validations.HasChildren)
        {
            plan.Worksheet.AppendChild(validations);
        }
    }

    private void AddLinks(WorksheetPart plan)
    {
        var links = new Hyperlinks();
        foreach (var (index, range) in Ranges('A').Index())
        {
            var link = links.AppendChild(new Hyperlink { Reference = range });
            if (Toss())
            {
                link.Location = $"{QuotedFeeSheet}!A{index + 1}";
            }
            else
            {
                link.Id = plan.AddHyperlinkRelationship(new($"drawing-{index}.pdf", UriKind.Relative), true).Id;
            }
        }

        if (links.HasChildren)
        {
            plan.Worksheet.AppendChild(links);
        }
    }

    private void AddTable(WorksheetPart plan)
    {
        var columns = new TableColumns();
        foreach (var (index, heading) in Headings.Index())
        {
            var column = columns.AppendChild(new TableColumn { Id = (uint)index + 1, Name = heading });
            if (heading is "TableAmount" or "TableRunning")
            {
                column.CalculatedColumnFormula = new(Columns[(char)('A' + index)].Formula(first));
            }
        }

        var part = plan.AddNewPart<TableDefinitionPart>();
        part.Table = new()
        {
            Id = 1,
            Name = "Orders",
            DisplayName = "Orders",
            Reference = $"A{first - 1}:{Letters.Last()}{last}",
            TableColumns = columns,
        };
        plan.Worksheet.AppendChild(new TableParts(new TablePart { Id = plan.GetIdOfPart(part) }));
    }

    private static WorksheetPart AddSheet(WorkbookPart book, string name, IEnumerable<Row> rows)
    {
        var part = book.AddNewPart<WorksheetPart>();
        part.Worksheet = new(new SheetData(rows));
        var number = (uint)book.WorksheetParts.Count();
        book.Workbook.Sheets.AppendChild(
            new Sheet
            {
                Name = name,
                SheetId = number,
                Id = book.GetIdOfPart(part),
            }
        );
        return part;
    }

    private static Row RowOf(int number, params Cell[] cells)
    {
        foreach (var (index, cell) in cells.Index())
        {
            cell.CellReference = $"{(char)('A' + index)}{number}";
        }

        return new(cells.AsEnumerable()) { RowIndex = (uint)number };
    }

    private static Cell Text(string text) =>
        new()
        {
            DataType = CellValues.InlineString,
            InlineString = new() { Text = new(text) },
        };

    private static Cell Number(int value, CellFormula formula = null) =>
        new() { CellFormula = formula, CellValue = new(value) };
}
