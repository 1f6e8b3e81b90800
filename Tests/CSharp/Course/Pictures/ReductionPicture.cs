using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Pictures;

/// <summary>The reduction's blocks, the schedule of a partition, and its buffer at each gamma block.</summary>
internal static class ReductionPicture
{
    private const int Left = 16;
    private const int Width = 820;
    private const int BarLeft = 50;
    private const int BarWidth = 480;
    private const int PrimaryColor = 2;

    public static string Draw(int[] numbers)
    {
        var reduction = ThreePartition.Create(numbers).OrThrow();
        var schedule = reduction.ScheduleFor(reduction.FindPartition().Select(set => set.AsEnumerable())).OrThrow();
        var instance = reduction.Instance;
        var blocks = BlocksOf(reduction);
        var svg = new Svg("The input of the reduction, and a schedule that meets its target", Width + (2 * Left));

        svg.Text(Left, 22, $"The input for the numbers {string.Join(", ", numbers)}, not to scale", "heading");
        var input = Stretches(Enumerable.Range(0, instance.ItemCount), item => blocks[item]);
        DrawRow(svg, 40, input, items => [blocks[items[0]], $"{items.Count} items"], blocks);

        svg.Text(
            Left,
            118,
            $"The output: {schedule.Cost} runs, one for each color and {numbers.Length} more",
            "heading"
        );
        var output = Stretches(schedule.Order, item => IsPrimary(blocks[item]) ? "primary" : blocks[item]);
        DrawRow(svg, 136, output, OutputLabel, blocks);

        svg.Text(Left, 214, $"The {instance.BufferSize} slots when the server starts on each γ, to scale", "heading");
        var y = 232;
        foreach (var gamma in output.Where(items => blocks[items[0]][0] == 'γ'))
        {
            var position = schedule.Order.IndexOf(gamma[0]);
            var waiting = schedule.Order.Skip(position).Where(item => item < position + instance.BufferSize);
            var held = waiting.Count(item => IsPrimary(blocks[item]));
            DrawBuffer(svg, y, blocks[gamma[0]], instance.BufferSize, held, needed: gamma.Count / 2);
            y += 34;
        }

        return svg.Finish(y + 6);

        string[] OutputLabel(List<int> items)
        {
            var colors = items.Select(item => instance.Colors[item]).Distinct().ToList();
            var runs = Stretches(items, item => $"{instance.Colors[item]}").Count;
            var name = blocks[items[0]];
            if (IsPrimary(name))
            {
                name =
                    colors.Count == numbers.Length
                        ? "all primary"
                        : string.Join(" + ", colors.Select(color => numbers[color]));
            }

            return [name, runs == 1 ? "1 run" : $"{runs} runs"];
        }
    }

    private static void DrawRow(Svg svg, int y, List<List<int>> row, Func<List<int>, string[]> label, string[] blocks)
    {
        var across = Width / row.Count;
        foreach (var (index, items) in row.Index())
        {
            var color = blocks[items[0]][0] switch
            {
                'γ' => 1,
                'δ' => 0,
                _ => PrimaryColor,
            };
            svg.Box(Left + (index * across), y, across - 3, 50, color, label(items));
        }
    }

    private static void DrawBuffer(Svg svg, int y, string gamma, int slots, int held, int needed)
    {
        var heldWidth = BarWidth * held / slots;
        var neededWidth = BarWidth * needed / slots;
        svg.Text(Left, y + 12, gamma);
        svg.Box(BarLeft, y, heldWidth, 24, PrimaryColor);
        svg.Box(BarLeft + BarWidth - neededWidth, y, neededWidth, 24, color: 1, $"needs {needed}");
        svg.Outline(BarLeft, y, BarWidth, 24);
        svg.Text(BarLeft + BarWidth + 12, y + 12, $"{held} primary items held, {slots - held - needed} slots to spare");
    }

    /// <summary>Each item's block. Primary items are in the alpha of the delta before them, or else in beta.</summary>
    private static string[] BlocksOf(ThreePartition reduction)
    {
        var blocks = new List<string>();
        var primaryBlock = "β";
        foreach (var label in reduction.ItemLabels())
        {
            var round = label[1..].Split('.')[0];
            primaryBlock = label[0] == 'd' ? $"α{round}" : primaryBlock;
            blocks.Add(
                label[0] switch
                {
                    'g' => $"γ{round}",
                    'd' => $"δ{round}",
                    _ => primaryBlock,
                }
            );
        }

        return [.. blocks];
    }

    private static bool IsPrimary(string block) => block[0] is 'β' or 'α';

    /// <summary>Cuts the items wherever the key changes.</summary>
    private static List<List<int>> Stretches(IEnumerable<int> items, Func<int, string> key)
    {
        var stretches = new List<List<int>>();
        foreach (var item in items)
        {
            if (stretches.Count == 0 || key(stretches[^1][0]) != key(item))
            {
                stretches.Add([]);
            }

            stretches[^1].Add(item);
        }

        return stretches;
    }
}
