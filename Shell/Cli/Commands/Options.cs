using System.CommandLine;
using System.Globalization;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Commands;

/// <summary>Makes options whose errors say what was expected.</summary>
internal static class Options
{
    public static Option<int?> BufferSize() =>
        Whole(
            "-k",
            "K",
            "The buffer size: how many items can wait at once.",
            least: 1,
            isRequired: true,
            "--buffer-size"
        );

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object." };

    public static Option<string> Report() =>
        new("--report") { Description = "Write a self-contained HTML page.", HelpName = "FILE.html" };

    public static Option<int?> Servers() =>
        Whole("--servers", "M", "The number of servers, each with a color of its own. Default: 1.", least: 1);

    public static Option<int?> Whole(
        string name,
        string value,
        string description,
        int least,
        bool isRequired = false,
        params string[] aliases
    ) =>
        Parsed<int?>(
            new(name, aliases)
            {
                HelpName = value,
                Description = description,
                Required = isRequired,
            },
            least == int.MinValue ? "a whole number" : $"a whole number from {least} to {int.MaxValue}",
            text => WholeNumber(text) is { } number && number >= least ? number : null
        );

    public static Option<double?> Real(
        string name,
        string value,
        string description,
        string expected,
        Func<double, bool> isValid
    ) =>
        Parsed<double?>(new(name) { HelpName = value, Description = description }, expected, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && isValid(number)
                ? number
                : null
        );

    /// <summary>An option that takes one of some names, in any case.</summary>
    public static Option<T?> OneOf<T>(string name, string description, params (string Name, T Value)[] choices)
        where T : struct
    {
        var names = string.Join(", ", choices.Select(choice => choice.Name));
        return Parsed<T?>(
            new(name) { HelpName = "NAME", Description = $"{description} One of: {names}." },
            $"one of {names}",
            text =>
                choices
                    .Where(choice => choice.Name.Equals(text, StringComparison.OrdinalIgnoreCase))
                    .Select(choice => (T?)choice.Value)
                    .FirstOrDefault()
        );
    }

    public static Option<int[]?> Numbers() =>
        Parsed<int[]?>(
            new("--numbers")
            {
                HelpName = "A,B,C,...",
                Description = "3q positive numbers whose sum is a multiple of q.",
                Required = true,
            },
            "whole numbers between commas",
            WholeNumbers
        );

    /// <summary>The parser gives null for text that it does not accept.</summary>
    public static Option<T> Parsed<T>(Option<T> option, string expected, Func<string, T> parse)
    {
        option.Arity = ArgumentArity.ExactlyOne;
        option.CustomParser = result =>
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
            {
                result.AddError($"{option.Name} must be {expected}, but is {Words.Quote(result.Tokens[0].Value)}.");
            }

            return value;
        };
        return option;
    }

    public static int? WholeNumber(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static int[]? WholeNumbers(string text) =>
        text.Split(',').Select(WholeNumber).ToList() is var numbers && !numbers.Contains(null)
            ? [.. numbers.OfType<int>()]
            : null;

    /// <summary>A command with its arguments and options, which may come in groups.</summary>
    public static Command Command(
        string name,
        string description,
        IEnumerable<Symbol> symbols,
        Func<ParseResult, int> run
    )
    {
        var command = new Command(name, description);
        symbols.OfType<Argument>().ToList().ForEach(command.Add);
        symbols.OfType<Option>().ToList().ForEach(command.Add);
        command.SetAction(run);
        return command;
    }
}
