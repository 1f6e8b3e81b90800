namespace SortingBuffer.Tests.Docs;

/// <summary>The C# samples of rules in the caller's own keys, with what their comments promise.</summary>
public class KeyRulesSamples
{
    [Fact]
    public void Rules_in_keys()
    {
        (string Paint, bool IsRush)[] cars = [("black", false), ("white", false), ("black", false), ("white", true)];
        var result = Reorder
            .ByRules(
                cars,
                car => car.Paint,
                bufferSize: 3,
                rules =>
                    rules
                        .WithMaxDelay(20)
                        .WithItemDelay(car => car.IsRush ? 0 : null)
                        .WithStartKey("grey")
                        .WithChangeCost((from, to) => from == "black" && to == "white" ? 9 : 1.5m)
            )
            .OrThrow();
        // white, white, black, black; result.Weighted.Cost: 3; result.Weighted.IsOptimal: true
        Assert.Equal(["white", "white", "black", "black"], result.Items.Select(car => car.Paint));
        Assert.Equal((3m, true), (result.Weighted.Cost, result.Weighted.IsOptimal));
    }

    [Fact]
    public void From_numbers_back_to_keys()
    {
        string[] paints = ["red", "red", "red"];
        var day = KeyedInstance.Create(paints, paint => paint, bufferSize: 2, rules => rules.WithRunLimit(2)).OrThrow();
        var message = day.Solve().Switch(_ => "solved", day.Describe);
        // No schedule keeps the run limit: see color 0 among items 0 to 2. Color 0 is 'red'.
        Assert.Equal("No schedule keeps the run limit: see color 0 among items 0 to 2. Color 0 is 'red'.", message);
    }

    [Fact]
    public void A_stream_with_costs()
    {
        int[] temperatures = [180, 220, 200, 180, 220];
        var oven = temperatures.ReorderWith(
            degrees => degrees,
            bufferSize: 4,
            setup =>
                setup.WithRules(rules => rules.WithStartKey(250).WithChangeCost((from, to) => Math.Abs(to - from))),
            StreamOptions.Default.WithLookAhead(40)
        ); // 220 220 200 180 180
        Assert.Equal([220, 220, 200, 180, 180], oven);
    }
}
