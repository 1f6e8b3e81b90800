using System.Globalization;

namespace SortingBuffer.Tests.Cli;

public sealed class CostColumnTests : IDisposable
{
    private const string Solve = "solve @day.csv --costs @costs.csv --add-columns cost --json -o @out.csv ";

    private readonly Tool tool = new();

    public CostColumnTests()
    {
        File.WriteAllText(tool["day.csv"], "Id,Color\n1,Tan\n2,Tan\n3,Tan\n4,Sky\n5,Tan\n6,Ash\n7,Sky\n");
        File.WriteAllText(tool["costs.csv"], "From/To,Tan,Sky,Ash\nTan,1,2.5,7\nSky,4,2,3\nAsh,6,5,3\n");
    }

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Each_row_has_the_cost_of_its_change_or_batch()
    {
        tool.Run(Solve + "-k 1 --batch-size 2");
        Assert.Equal([1, 0, 1, 2.5m, 4, 7, 5], WrittenCosts());
    }

    [Theory]
    [InlineData("-k 3")]
    [InlineData("-k 3 --start-color Tan --batch-size 2")]
    [InlineData("-k 2 --servers 2 --batch-size 2")]
    [InlineData("-k 2 --servers 2 --start-color Ash")]
    public void The_column_sums_to_the_total(string options)
    {
        var total = tool.Run(Solve + options).Json.GetProperty("cost").GetDecimal();
        Assert.Equal(total, WrittenCosts().Sum());
    }

    [Fact]
    public void Under_costs_a_color_for_each_item_is_no_surprise()
    {
        File.WriteAllText(tool["day.txt"], "Tan\nSky\nAsh\n");
        Assert.Contains("of its own", tool.Run("solve @day.txt -k 3").Error, StringComparison.Ordinal);
        var underCosts = tool.Run("solve @day.txt -k 3 --costs @costs.csv");
        Assert.DoesNotContain("of its own", underCosts.Error, StringComparison.Ordinal);
    }

    private IEnumerable<decimal> WrittenCosts() =>
        File.ReadLines(tool["out.csv"])
            .Skip(1)
            .Select(line => decimal.Parse(line.Split(',')[2], CultureInfo.InvariantCulture));
}
