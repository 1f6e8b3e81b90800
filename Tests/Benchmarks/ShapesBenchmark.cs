namespace SortingBuffer.Benchmarks;

internal sealed class ShapesBenchmark : IBenchmark
{
    private const double Limit = 10;

    public string Name => "shapes";

    public string Summary => "The gap under cost tables with families or an order, within 10 s.";

    public void Run(string? dataFolder)
    {
        var shapes = new CostShapes(seed: 1);
        Measure.Header("table", "items", "colors", "k", "cost", "bound", "gap");
        Rows("families", shapes.Families(4), items: 300, colors: 24, [5, 40, 300]);
        Rows("many families", shapes.Families(10), items: 1000, colors: 60, [10, 50, 200]);
        Rows("two levels", shapes.TwoLevels, items: 600, colors: 36, [10, 40, 150]);
        Rows("line", shapes.Line, items: 500, colors: 20, [10, 40, 150]);
        Rows("noisy line", shapes.NoisyLine, items: 500, colors: 20, [10, 40, 150]);
        Rows("shades", shapes.Shades, items: 500, colors: 20, [10, 40, 150]);
        Rows("mixes", shapes.Mixes, items: 500, colors: 20, [10, 40, 150]);
    }

    private static void Rows(string name, Func<int, int, int> cost, int items, int colors, int[] bufferSizes)
    {
        foreach (var k in bufferSizes)
        {
            var instance = CostShapes.UniformInput(cost, items, colors, k);
            var result = Measure.Within(Limit, instance).Weighted;
            Measure.Row(name, items, colors, k, result.Cost, result.LowerBound, $"{result.Gap:0.0%}");
        }
    }
}
