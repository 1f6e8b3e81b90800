using System.CommandLine;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Commands;

/// <summary>The option that lists shapes of lanes to compare.</summary>
internal sealed class ShapesOption
{
    private const int MostShapes = 1000;

    public Option<(int Lanes, int Depth)[]?> Option { get; } =
        Options.Parsed(
            new Option<(int Lanes, int Depth)[]?>("--shapes")
            {
                HelpName = "SHAPES",
                Description =
                    "Lanes by depth, such as 2x12,3x8,4x6, to compare with as many free slots as the largest holds.",
            },
            $"up to {MostShapes} shapes, each lanes x depth, such as 2x12,3x8,4x6",
            Parse
        );

    /// <summary>The shapes, or null. The other options are those that give the buffer in another way.</summary>
    public (int Lanes, int Depth)[]? Read(ParseResult parsed, IEnumerable<Option> others)
    {
        if (parsed.GetValue(Option) is not [_, ..] shapes)
        {
            return null;
        }

        return others.FirstOrDefault(other => parsed.GetResult(other) is { Implicit: false }) is { } given
            ? throw new UserError($"--shapes gives the buffers to compare. Leave out {given.Name}.")
            : shapes;
    }

    private static (int Lanes, int Depth)[]? Parse(string text)
    {
        var shapes = new List<(int Lanes, int Depth)>();
        foreach (var shape in text.Split(','))
        {
            var numbers = shape.Split('x', 'X', '×').Select(Options.WholeNumber).ToList();
            if (numbers is not [int lanes and >= 1, int depth and >= 1] || (long)lanes * depth > int.MaxValue)
            {
                return null;
            }

            shapes.Add((lanes, depth));
        }

        return shapes.Count > MostShapes ? null : [.. shapes.Distinct()];
    }
}
