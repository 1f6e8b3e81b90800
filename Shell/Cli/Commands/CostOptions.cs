using System.CommandLine;
using System.CommandLine.Parsing;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Costs;

namespace SortingBuffer.Cli.Commands;

/// <summary>The cost file, and the options that overrule each guess about it.</summary>
/// <param name="description">What the costs mean to the command.</param>
internal sealed class CostOptions(string description)
{
    private readonly Option<string> sheet = Named("--costs-sheet", "The sheet with the costs");
    private readonly Option<string> from = Named("--costs-from", "The cost file's column of colors changed from");
    private readonly Option<string> to = Named("--costs-to", "The cost file's column of colors changed to");
    private readonly Option<string> cost = Named("--costs-column", "The cost file's column of costs");
    private readonly Option<Side?> direction = Options.OneOf(
        "--costs-direction",
        "With to-from, a cost matrix's rows, or the left colors of pairs, are those changed to.",
        ("from-to", Side.From),
        ("to-from", Side.To)
    );

    public Option<string> File { get; } = new("--costs") { HelpName = "FILE", Description = description };

    public Symbol[] All => [File, .. Details];

    private Option[] Details => [sheet, from, to, cost, direction];

    /// <summary>The file that was given, or null.</summary>
    public CostFile? FileOf(ParseResult parsed, OrderList list)
    {
        if (parsed.GetValue(File) is not { } path)
        {
            var stray = Details.FirstOrDefault(option => parsed.GetResult(option) is not null);
            return stray is null ? null : throw new UserError($"{stray.Name} speaks of a cost file. Pass --costs too.");
        }

        if (path == "-" && list.Name == InputFile.StandardInput)
        {
            throw new UserError("Only one of the input and --costs can be standard input.");
        }

        var choices = new CostChoices(
            parsed.GetValue(sheet),
            parsed.GetValue(from),
            parsed.GetValue(to),
            parsed.GetValue(cost),
            parsed.GetValue(direction)
        );
        if (choices.First is not null && (choices.From ?? choices.To) is not null)
        {
            throw new UserError("--costs-from and --costs-to give the direction. Leave out --costs-direction.");
        }

        return new(path, choices);
    }

    public static bool AreGiven(ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Any(given => given.Option.Name == "--costs");

    private static Option<string> Named(string name, string what) =>
        new(name) { HelpName = "NAME", Description = $"{what}, by name or number." };
}
