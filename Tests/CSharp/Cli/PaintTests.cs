using SortingBuffer.Cli.Reports;

namespace SortingBuffer.Tests.Cli;

public class PaintTests
{
    [Theory]
    [InlineData("Racing Green", 0x008000)]
    [InlineData("red metallic", 0xFF0000)]
    [InlineData("Pearl dark-blue", 0x00008B)]
    [InlineData("Light Grey", 0xD3D3D3)]
    [InlineData("#1a2B3c", 0x1A2B3C)]
    [InlineData("#f80", 0xFF8800)]
    [InlineData("#104", null)]
    [InlineData("Fred", null)]
    public void A_label_names_its_paint(string label, int? paint) => Assert.Equal(paint, Paints.NamedBy(label));

    [Fact]
    public void Two_reds_get_two_shades()
    {
        var swatches = new Swatches(["Fire Red", "Wine Red"], Instance.Create("AAB", 2).OrThrow());
        Assert.Equal(["#ff0000", "#d52b2b"], [swatches.Fill(0), swatches.Fill(1)]);
    }
}
