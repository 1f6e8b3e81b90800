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

    /// <summary>For a command that takes lanes, which give the size too.</summary>
    public static Option<int?> BufferSizeUnlessLanes() =>
        Whole(
            "-k",
            "K",
            "The buffer size: how many items can wait at once. Required without --lanes.",
            least: 1,
            isRequired: false,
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
    )
    {
        var option = new Option<int?>(name, aliases)
        {
            HelpName = value,
            Description = description,
            Required = isRequired,
        };
        var expected = least == int.MinValue ? "a whole number" : $"a whole number from {least} to {int.MaxValue}";
        return Parsed(option, expected, text => WholeNumber(text) is { } number && number >= least ? number : null);
    }

    public static Option<double?> Real(
        string name,
        string value,
        string description,
        string expected,
        Func<double, bool> isValid
    )
    {
        double? Parse(string text)
        {
            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
            return isNumber && isValid(number) ? number : null;
        }

        return Parsed(new Option<double?>(name) { HelpName = value, Description = description }, expected, Parse);
    }

    /// <summary>An option that takes one of some names, in any case.</summary>
    public static Option<T?> OneOf<T>(string name, string description, params (string Name, T Value)[] choices)
        where T : struct
    {
        // A query over the choices would be compiled anew for each T, on every start.
        var names = new string[choices.Length];
        for (var index = 0; index < choices.Length; index++)
        {
            names[index] = choices[index].Name;
        }

        T? Parse(string text)
        {
            var index = Array.FindIndex(names, known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
            return index < 0 ? null : choices[index].Value;
        }

        var listed = string.Join(", ", names);
        var option = new Option<T?>(name) { HelpName = "NAME", Description = $"{description} One of: {listed}." };
        return Parsed(option, $"one of {listed}", Parse);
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

    public static int[]? WholeNumbers(string text)
    {
        var numbers = text.Split(',').Select(WholeNumber).ToList();
        return numbers.Contains(null) ? null : [.. numbers.OfType<int>()];
    }
}
