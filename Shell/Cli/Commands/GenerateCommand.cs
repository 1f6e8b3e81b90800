using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;
using SortingBuffer.Constructions;

namespace SortingBuffer.Cli.Commands;

/// <summary>A subcommand for each kind of input.</summary>
internal static class GenerateCommand
{
    public static Command Build(Terminal terminal) =>
        new("generate", "Print an input, one color a line.")
        {
            new RandomColors(terminal, "uniform", "Random colors, all equally likely.", RandomInputs.Uniform).Build(),
            new RandomColors(
                terminal,
                "zipf",
                "Random colors, the i-th in proportion to 1/i.",
                RandomInputs.Zipf
            ).Build(),
            new Trap(terminal).Build(),
            new Reduction(terminal).Build(),
            new Padding(terminal).Build(),
        };

    private static void Print(Terminal terminal, IEnumerable<string> labels)
    {
        using var writer = Terminal.Writer(terminal.Output);
        foreach (var label in labels)
        {
            writer.WriteLine(label);
        }
    }

    private sealed class RandomColors(
        Terminal terminal,
        string name,
        string description,
        Func<int, int, int, LanguageExt.Either<SortingError, IEnumerable<int>>> generate
    ) : Subcommand(name, description)
    {
        private readonly Option<int?> items = Options.Whole(
            "--n",
            "N",
            "The number of items. Default: 1000.",
            least: 0,
            isRequired: false,
            "--items",
            "-n"
        );
        private readonly Option<int?> colors = Options.Whole(
            "--colors",
            "C",
            "The number of colors. Default: 10.",
            least: 1
        );
        private readonly Option<int?> seed = Options.Whole(
            "--seed",
            "N",
            "The same seed gives the same input. Default: 0.",
            int.MinValue
        );

        protected override Symbol[] Symbols => [items, colors, seed];

        protected override int Run(ParseResult parsed)
        {
            var itemCount = parsed.GetValue(items) ?? 1000;
            var colorCount = parsed.GetValue(colors) ?? 10;
            var most = new InputLimits().Items;
            if (itemCount > most || colorCount > most)
            {
                throw new UserError($"--n and --colors can be at most {most}, the most items that sortbuf reads.");
            }

            var drawn = generate(itemCount, colorCount, parsed.GetValue(seed) ?? 0).OrThrow();
            Print(terminal, drawn.Select(color => $"c{color + 1}"));
            return 0;
        }
    }

    private sealed class Trap(Terminal terminal)
        : Subcommand("lfd-trap", "An input on which lfd pays n(n+1)/2 + 1 and the optimum is n + 1.")
    {
        private readonly Option<int?> colors = Options.Whole(
            "--n",
            "N",
            "The number of colors besides color 0.",
            least: 1,
            isRequired: true,
            "-n"
        );

        protected override Symbol[] Symbols => [colors];

        protected override int Run(ParseResult parsed)
        {
            var instance = LfdTrap.Create(parsed.GetValue(colors)!.Value).OrThrow();
            terminal.Say($"buffer size {instance.BufferSize}");
            Print(terminal, instance.Colors.Select(color => $"{color}"));
            return 0;
        }
    }

    private sealed class Reduction(Terminal terminal)
        : Subcommand("three-partition", "The input of the hardness proof for some numbers. See also: sortbuf reduce.")
    {
        private readonly Option<int[]?> numbers = Options.Numbers();

        protected override Symbol[] Symbols => [numbers];

        protected override int Run(ParseResult parsed)
        {
            var reduction = ThreePartition.Create(parsed.GetValue(numbers)!).OrThrow();
            terminal.Say($"buffer size {reduction.Instance.BufferSize}");
            Print(terminal, reduction.ItemLabels());
            return 0;
        }
    }

    private sealed class Padding(Terminal terminal)
        : Subcommand("extra-server", "Pad an input so that with one more server its optimum is 1 higher.")
    {
        private readonly InputOptions input = new(terminal);
        private readonly Option<int?> size = Options.BufferSize();

        protected override Symbol[] Symbols => [size, .. input.All];

        protected override int Run(ParseResult parsed)
        {
            var list = input.Read(parsed);
            var bufferSize = parsed.GetValue(size)!.Value;
            var padded = ExtraServer.Pad(list.At(bufferSize)).OrThrow();
            var filler = UnusedLabel(list.Labels);

            // Each item of the input starts a block, and a buffer's worth of the filler follows it.
            var block = bufferSize + 1;
            string Label(int item) =>
                item % block == 0 ? CsvWriter.Quoted(list.Labels[list.Colors[item / block]]) : filler;

            terminal.Say($"buffer size {bufferSize}");
            Print(terminal, Enumerable.Range(0, padded.ItemCount).Select(Label));
            return 0;
        }

        private static string UnusedLabel(IEnumerable<string> labels)
        {
            var taken = labels.Select(Palette.Key).ToHashSet();
            var candidates = Enumerable.Range(0, int.MaxValue).Select(number => number == 0 ? "x" : $"x{number}");
            return candidates.First(label => !taken.Contains(Palette.Key(label)));
        }
    }
}
