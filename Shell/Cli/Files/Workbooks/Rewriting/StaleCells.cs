namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>The cells outside the items whose results may change with the order, directly or through others.</summary>
internal sealed class StaleCells
{
    private readonly Dictionary<(Sheet Sheet, int Column), SortedSet<int>> rows = [];

    public StaleCells(IEnumerable<SheetSurvey> surveys, FormulaJudge judge, RowMoves moves)
    {
        // An array that reaches into the items gives way to its values, which cannot change.
        var open = (
            from survey in surveys
            from formula in survey.Formulas
            where moves.MovesAny && !(survey.Sheet == judge.Items && moves.Touches(formula.Cells))
            select (
                survey.Sheet,
                formula.Cells,
                Read: judge.Read(new(formula.Text), survey.Sheet, formula.Cells.TopLeft)
            )
        ).ToList();

        // Passes run down and up in turn, so that a long chain in either direction takes only one.
        var before = 0;
        while (open.Count != before)
        {
            before = open.Count;
            open.RemoveAll(formula => AddIfStale(formula.Sheet, formula.Cells, formula.Read));
            open.Reverse();
        }
    }

    public bool Contains(Sheet sheet, Corner cell) =>
        rows.TryGetValue((sheet, cell.Column), out var column) && column.Contains(cell.Row);

    public bool MayChange(Reading reading) =>
        reading.DependsOnOrder || (rows.Count > 0 && reading.Areas.Exists(read => Overlaps(read.Sheet, read.Area)));

    public bool HasAny(Sheet sheet) => rows.Keys.Any(key => key.Sheet == sheet);

    private bool Overlaps(Sheet sheet, Area area) =>
        rows.Any(column =>
            column.Key.Sheet == sheet
            && area.HasColumn(column.Key.Column)
            && area.Top <= area.Bottom
            && column.Value.GetViewBetween(area.Top, area.Bottom).Min > 0
        );

    private bool AddIfStale(Sheet sheet, Area cells, Reading reading)
    {
        if (!MayChange(reading))
        {
            return false;
        }

        for (var column = cells.Left; column <= cells.Right; column++)
        {
            rows.TryAdd((sheet, column), []);
            rows[(sheet, column)].UnionWith(Enumerable.Range(cells.Top, cells.Bottom - cells.Top + 1));
        }

        return true;
    }
}
