using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Costs;

namespace SortingBuffer.Cli.Commands;

/// <summary>The options that say what a schedule must keep to, and what it is charged.</summary>
internal sealed class RuleOptions(Terminal terminal)
{
    private readonly Option<string> delayColumn = new("--max-delay-column")
    {
        HelpName = "NAME",
        Description = "The column with each item's own maximum delay. A blank cell means --max-delay, or no limit.",
    };
    private readonly Option<decimal?> defaultCost = Options.Parsed<decimal?>(
        new("--default-cost") { HelpName = "COST", Description = "The cost of whatever --costs leaves out." },
        "a number from 0 up",
        CostCell.Parse
    );
    private readonly Option<int?> runLimit = Options.Whole(
        "--run-limit",
        "L",
        "No run is longer than L items: another color has to come between.",
        least: 1
    );
    private readonly Option<int?> batchSize = Options.Whole(
        "--batch-size",
        "L",
        "A run may be longer than L items, but each further batch pays for a set-up again.",
        least: 1
    );
    private readonly Option<string[]> startColor = new("--start-color")
    {
        HelpName = "COLOR",
        Description =
            "The color that is loaded at the start. It need not occur in the input. "
            + "With --servers, give it once for all or once for each.",
    };
    private readonly Option<int?> frozen = Options.Whole(
        "--frozen",
        "N",
        "The first N items keep their positions.",
        least: 0
    );

    private readonly CostOptions costOptions = new(
        "What each change costs: a table by color, a matrix or a list of pairs. x forbids a change."
    );

    private readonly Option<bool> passSameColor = new("--pass-same-color")
    {
        Description = "An item may pass an earlier one of its color, as a rush order may need to.",
    };

    public Option<int?> MaxDelay { get; } =
        Options.Whole("--max-delay", "D", "No item leaves more than D positions late.", least: 0);

    /// <summary>The cost file, which no output may overwrite.</summary>
    public Option<string> Costs => costOptions.File;

    public LaneOptions Lanes { get; } = new();

    public Symbol[] All => [MaxDelay, .. AllButMaxDelay];

    public Symbol[] AllButMaxDelay =>
        [
            delayColumn,
            passSameColor,
            runLimit,
            batchSize,
            startColor,
            frozen,
            .. costOptions.All,
            defaultCost,
            .. Lanes.All,
        ];

    /// <summary>The input, with the labels of the start colors that no item has.</summary>
    public OrderList WithStartLabel(ParseResult parsed, OrderList list)
    {
        if (parsed.GetValue(startColor) is not [_, ..] given)
        {
            return list;
        }

        var labels = given.Select(label => Palette.Trim(label));
        var foreign = labels.ExceptBy(list.Labels.Select(list.Options.KeyOf), list.Options.KeyOf);
        return list with { StartLabels = [.. foreign] };
    }

    /// <summary>The problem under the rules that were given. It reads the cost file, so call it once.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="list">The input.</param>
    /// <param name="bufferSize">The number of slots.</param>
    /// <param name="keepsDigits">Whether long fractions among the costs stay as they are.</param>
    public Instance Apply(ParseResult parsed, OrderList list, int bufferSize, bool keepsDigits = false)
    {
        var costFile = CostFileOf(parsed, list);
        var startColors = StartColors(parsed, list);
        var onFreeSlots = new Rules
        {
            MaxDelay = parsed.GetValue(MaxDelay),
            ItemDelays = parsed.GetValue(delayColumn) is { } column ? DelayColumn.Read(list, column) : null,
            RunLimit = parsed.GetValue(runLimit),
            BatchSize = parsed.GetValue(batchSize),
            StartColor = startColors is [var common] ? common : null,
            StartColors = startColors.Length > 1 ? startColors : null,
            Frozen = parsed.GetValue(frozen) ?? 0,
            PassSameColor = parsed.GetValue(passSameColor),
        };
        var rules = Lanes.AddTo(onFreeSlots, parsed, list);
        var costs = costFile?.Read(WithStartLabel(parsed, list), rules, terminal);
        var plain = list.At(bufferSize);
        var exact = plain.WithRules(rules.WithCosts(costs));
        if (costs is null || (keepsDigits && exact.IsRight))
        {
            return exact.OrThrow();
        }

        return plain.WithRules(rules.WithCosts(CostRounding.Shortened(costs, plain.ItemCount, terminal))).OrThrow();
    }

    private static void RefuseOverwriting(ParseResult parsed, string path)
    {
        var options = parsed.CommandResult.Command.Options.OfType<Option<string>>();
        foreach (var option in options.Where(option => option.Name is "--output" or "--report"))
        {
            if (parsed.GetValue(option) is { } target and not "-" && AtomicFile.AreSame(target, path))
            {
                throw new UserError($"{option.Name} would overwrite the cost file {path}. Choose another name.");
            }
        }
    }

    private CostFile? CostFileOf(ParseResult parsed, OrderList list)
    {
        var fallback = parsed.GetValue(defaultCost);
        if (costOptions.FileOf(parsed, list) is not { } file)
        {
            return fallback is null
                ? null
                : throw new UserError("--default-cost fills the gaps of a table. Pass --costs too.");
        }

        RefuseOverwriting(parsed, file.Path);
        return file with { DefaultCost = fallback };
    }

    /// <summary>None, one for all servers, or one for each.</summary>
    private int[] StartColors(ParseResult parsed, OrderList list)
    {
        var labels = parsed.GetValue(startColor) ?? [];
        if (labels.Any(label => Palette.Trim(label).Length == 0))
        {
            throw new UserError("--start-color is empty. Name a color, or leave the option out.");
        }

        var servers = ServerCount(parsed);
        if (labels.Length > 1 && labels.Length != servers)
        {
            throw new UserError(
                $"--start-color is given {labels.Length} times for {Words.Count(servers, "server")}. "
                    + "Give it once, or once for each of --servers."
            );
        }

        var foreign = WithStartLabel(parsed, list).StartLabels;
        foreach (var label in foreign)
        {
            terminal.Say($"note: No item has the start color {Words.Quote(label)}, so the first run is a change.");
        }

        int ColorOf(string label)
        {
            var key = list.Options.KeyOf(Palette.Trim(label));
            return list.Labels.Concat(foreign).TakeWhile(known => list.Options.KeyOf(known) != key).Count();
        }

        return [.. labels.Select(ColorOf)];
    }

    private static int ServerCount(ParseResult parsed)
    {
        var options = parsed.CommandResult.Command.Options.OfType<Option<int?>>();
        var servers = options.FirstOrDefault(option => option.Name == "--servers");
        return servers is null ? 1 : parsed.GetValue(servers) ?? 1;
    }
}
