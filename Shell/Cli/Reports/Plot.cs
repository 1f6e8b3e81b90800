namespace SortingBuffer.Cli.Reports;

/// <summary>An SVG chart with two linear axes of whole numbers. The vertical one starts at 0.</summary>
internal sealed class Plot(double least, double most, double highest)
{
    private const double Left = 76;
    private const double Right = 442;
    private const double Middle = (Left + Right) / 2;
    private const double Top = 26;
    private const double Bottom = 212;

    private readonly double top = Math.Ceiling(Math.Max(highest, 1) / Step(highest)) * Step(highest);

    public Html Draw(string description, string xName, string yName, params IEnumerable<Html> marks)
    {
        var grid = Ticks(0, top, Step(highest)).Select(GridLine);
        var scale = Ticks(least, most, Step(most - least))
            .Select(x => Html.Of($"""<text class="axis middle" x="{X(x)}" y="{Bottom + 16}">{x:N0}</text>"""));
        return Html.Of(
            $"""
            <svg class="plot" viewBox="0 0 480 252" role="img" aria-label="{description}">
            <text class="axis" x="0" y="12">{yName}</text><text class="axis middle" x="{Middle}" y="248">{xName}</text>
            {Html.Join(grid)}{Html.Join(scale)}{Html.Join(marks)}
            </svg>
            """
        );
    }

    public Html Line(string style, IEnumerable<(double X, double Y)> points)
    {
        var corners = points.Select(point => Html.Of($"{X(point.X)},{Y(point.Y)} "));
        return Html.Of($"""<polyline class="{style}" points="{Html.Join(corners)}"/>""");
    }

    public Html Dot(string style, double x, double y, double radius, string title) =>
        Html.Of($"""<circle class="{style}" cx="{X(x)}" cy="{Y(y)}" r="{radius}"><title>{title}</title></circle>""");

    /// <summary>Any bar above zero is tall enough to see.</summary>
    public Html Bar(double from, double to, double height, string title)
    {
        var tall = Math.Max(Bottom - Y(height), height > 0 ? 1.5 : 0);
        var wide = X(to) - X(from);
        var box = Html.Of($"x=\"{X(from)}\" y=\"{Bottom - tall}\" width=\"{wide}\" height=\"{tall}\"");
        return Html.Of($"""<rect class="bar" {box}><title>{title}</title></rect>""");
    }

    /// <summary>An upright line. Its name stands on the side with more room, in the given row.</summary>
    public Html Limit(double x, string name, int row)
    {
        var isOnRight = X(x) > Middle;
        var style = isOnRight ? "limit-name end" : "limit-name";
        var nameX = X(x) + (isOnRight ? -5 : 5);
        var line = Html.Of($"""<line class="limit" x1="{X(x)}" x2="{X(x)}" y1="{Top - 8}" y2="{Bottom}"/>""");
        return Html.Of($"""{line}<text class="{style}" x="{nameX}" y="{Top - 4 + (18 * row)}">{name}</text>""");
    }

    /// <summary>1, 2 or 5 times a power of ten, so that there are about five steps.</summary>
    private static double Step(double range)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(range / 5, 1))));
        double[] factors = [1, 2, 5, 10];
        return factors.Select(times => times * power).First(step => range / step <= 5);
    }

    // Adding 0.0 turns a negative zero, which would print as "-0", into zero.
    private static IEnumerable<double> Ticks(double from, double to, double step) =>
        Enumerable
            .Range(0, 8)
            .Select(index => ((Math.Ceiling(from / step) + index) * step) + 0.0)
            .TakeWhile(tick => tick <= to);

    private Html GridLine(double y)
    {
        var line = Html.Of($"""<line class="grid" x1="{Left}" x2="{Right}" y1="{Y(y)}" y2="{Y(y)}"/>""");
        return Html.Of($"""{line}<text class="axis end" x="{Left - 6}" y="{Y(y) + 4}">{y:N0}</text>""");
    }

    private double X(double x) => most == least ? Middle : Left + ((x - least) / (most - least) * (Right - Left));

    private double Y(double y) => Bottom - (y / top * (Bottom - Top));
}
