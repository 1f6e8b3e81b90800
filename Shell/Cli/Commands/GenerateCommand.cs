using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Constructions;

namespace SortingBuffer.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create(Terminal terminal) =>
        new("generate", "Print an input, one color a line.")
        {
            Random(terminal, "uniform", "Random colors, all equally likely.", Generators.Uniform),
            Random(terminal, "zipf", "Random colors, the i-th in proportion to 1/i.", Generators.Zipf),
            Trap(terminal),
            Reduction(terminal),
            Padding(terminal),
        };

    private static Command Random(
        Terminal terminal,
        string name,
        string description,
        Func<int, int, int, IEnumerable<int>> generate
    )
    {
        var items = Options.Whole(
            "--n",
            "N",
            "The number of items. Default: 1000.",
            least: 0,
            isRequired: false,
            "--items",
            "-n"
        );
        var colors = Options.Whole("--colors", "C", "The number of colors. Default: 10.", least: 1);
        var seed = Options.Whole("--seed", "N", "The same seed gives the same input. Default: 0.", int.MinValue);
        return Options.Command(name, description, [items, colors, seed], parsed =>
        {
            var (n, count, most) = (
                parsed.GetValue(items) ?? 1000,
                parsed.GetValue(colors) ?? 10,
                new InputLimits().Items
            );
            return Math.Max(n, count) > most
                ? throw new UserError($"--n and --colors can be at most {most}, the most items that sortbuf reads.")
                : Print(terminal, generate(n, count, parsed.GetValue(seed) ?? 0).Select(color => $"c{color + 1}"));
        });
    }

    private static Command Trap(Terminal terminal)
    {
        var n = Options.Whole("--n", "N", "The number of colors besides color 0.", least: 1, isRequired: true, "-n");
        return Options.Command(
            "lfd-trap",
            "An input on which lfd pays n(n+1)/2 + 1 and the optimum is n + 1.",
            [n],
            parsed =>
            {
                var instance = LfdTrap.Create(parsed.GetValue(n)!.Value).OrThrow();
                terminal.Say($"buffer size {instance.BufferSize}");
                return Print(terminal, instance.Colors.Select(color => $"{color}"));
            }
        );
    }

    private static Command Reduction(Terminal terminal)
    {
        var numbers = Options.Numbers();
        return Options.Command(
            "three-partition",
            "The input of the hardness proof for some numbers. See also: sortbuf reduce.",
            [numbers],
            parsed =>
            {
                var reduction = ThreePartition.Create(parsed.GetValue(numbers)!).OrThrow();
                terminal.Say($"buffer size {reduction.Instance.BufferSize}");
                return Print(terminal, reduction.Labels);
            }
        );
    }

    private static Command Padding(Terminal terminal)
    {
        var (input, size) = (new InputOptions(terminal), Options.BufferSize());
        return Options.Command(
            "extra-server",
            "Pad an input so that with one more server its optimum is 1 higher.",
            [size, .. input.All],
            parsed =>
            {
                var list = input.Read(parsed);
                var k = parsed.GetValue(size)!.Value;
                var padded = ExtraServer.Pad(list.At(k)).OrThrow();
                var taken = list.Labels.Select(Palette.Key).ToHashSet();
                var filler = Enumerable
                    .Range(0, int.MaxValue)
                    .Select(number => number == 0 ? "x" : $"x{number}")
                    .First(label => !taken.Contains(Palette.Key(label)));
                terminal.Say($"buffer size {k}");
                return Print(
                    terminal,
                    Enumerable
                        .Range(0, padded.ItemCount)
                        .Select(item =>
                            item % (k + 1) == 0 ? CsvWriter.Quoted(list.Labels[list.Colors[item / (k + 1)]]) : filler
                        )
                );
            }
        );
    }

    private static int Print(Terminal terminal, IEnumerable<string> labels)
    {
        using var writer = Terminal.Writer(terminal.Output);
        foreach (var label in labels)
        {
            writer.WriteLine(label);
        }

        return 0;
    }
}
