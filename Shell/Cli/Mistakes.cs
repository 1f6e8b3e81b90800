using System.CommandLine;
using System.CommandLine.Parsing;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli;

/// <summary>
/// Names the first mistake on a command line. The parser is lenient: it takes any word for a value or a file name, and
/// would then blame whatever follows.
/// </summary>
internal static class Mistakes
{
    public static void Reject(string[] args, ParseResult parsed, Func<Command> wholeTool)
    {
        // --help and --version are answered whatever else is wrong.
        if (parsed.Action is { ClearsParseErrors: true })
        {
            return;
        }

        var commands = parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value);
        var path = string.Join(' ', commands.Prepend("sortbuf"));
        var command = parsed.CommandResult.Command;
        var mistake =
            command.Subcommands.Count > 0
                ? MissingCommand(parsed, path)
                : MisreadOption(args, command)
                    ?? UnknownOption(parsed, wholeTool)
                    ?? Surplus(parsed)
                    ?? ParserError(parsed);
        if (mistake is not null)
        {
            throw new UserError($"{mistake} See {path} --help.");
        }
    }

    private static string? MissingCommand(ParseResult parsed, string path)
    {
        if (parsed.Errors.Count == 0)
        {
            return null;
        }

        var command = parsed.CommandResult.Command;
        var names = command.Subcommands.Select(subcommand => subcommand.Name).ToList();
        var expected = $"Expected one of {string.Join(", ", names)} after {path}.";
        if (parsed.UnmatchedTokens is not [var word, ..])
        {
            return expected;
        }

        if (StartsWithDash(word))
        {
            var meant = Spelling.Nearest(word, OptionNames(command));
            return meant is null || meant == word ? expected : NoSuch("option", word, meant);
        }

        var nearest = Spelling.Nearest(word, [.. names, "--help", "--version"]);
        var isFile = word == "-" || File.Exists(word);
        return nearest is null && isFile
            ? $"A command must come before the file. {expected}"
            : $"{NoSuch("command", Words.Quote(word), nearest)} {expected}";
    }

    /// <summary>What the parser would accept in a sense that was not meant.</summary>
    private static string? MisreadOption(string[] args, Command command)
    {
        for (var at = 0; at < args.Length && args[at] != "--"; at++)
        {
            var name = NameIn(args[at]);
            var option = Find(command, name);

            // The parser reads -output as -o utput.
            if (option is null && name.Length > 2 && Find(command, "-" + name) is not null && !File.Exists(name))
            {
                return NoSuch("option", name, "-" + name);
            }

            var hasOwnValue = args[at].Length > name.Length + 1;
            if (option is null || !TakesValue(option) || hasOwnValue)
            {
                continue;
            }

            var needs = $"{name} needs {KindOfValue(option)}";
            if (args[at] != name || at + 1 == args.Length || args[at + 1] == "--")
            {
                return $"{needs}.";
            }

            at++;
            if (IsOption(args[at], command))
            {
                return $"{needs}, but the option {args[at]} follows. If that is the value, write {name}={args[at]}.";
            }
        }

        return null;
    }

    private static string? UnknownOption(ParseResult parsed, Func<Command> wholeTool)
    {
        var command = parsed.CommandResult.Command;
        var word = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(token => StartsWithDash(token) && !File.Exists(token));
        if (word is null)
        {
            return null;
        }

        var name = NameIn(word);
        if (Find(command, name) is not null)
        {
            return $"{name} must come after {command.Name}, and before any --.";
        }

        var owners = Family(wholeTool()).Where(other => Find(other, name) is not null).ToList();
        return owners.Count > 0
            ? $"There is no option {name} for {command.Name}, only for {NamesOf(owners)}."
            : NoSuch("option", name, Spelling.Nearest(name, OptionNames(command)));
    }

    private static string? Surplus(ParseResult parsed)
    {
        if (parsed.Errors.Count == 0)
        {
            return null;
        }

        var repeated = parsed
            .CommandResult.Children.OfType<OptionResult>()
            .FirstOrDefault(result => result.Tokens.Count > result.Option.Arity.MaximumNumberOfValues);
        if (repeated is not null)
        {
            return $"{repeated.Option.Name} is given more than once.";
        }

        // A value that was refused comes first: in "-k FILE 3" the 3 is not to blame.
        var isValueRefused = parsed.Errors.Any(error => error.SymbolResult is { Tokens.Count: > 0 } and OptionResult);
        return !isValueRefused && parsed.UnmatchedTokens is [var word, ..]
            ? $"{Words.Quote(word)} is one argument too many. A value needs its option, and a name with spaces quotes."
            : null;
    }

    private static string? ParserError(ParseResult parsed) =>
        parsed.Errors.FirstOrDefault(error => error.SymbolResult is OptionResult)?.Message
        ?? parsed.Errors.Select(error => error.Message).FirstOrDefault();

    /// <summary>A lone dash, a negative number and a label such as -A are values.</summary>
    private static bool IsOption(string word, Command command)
    {
        var isLong = word is ['-', '-', >= 'a' and <= 'z', ..];
        var isShortWithValue = word.Length > 2 && Find(command, word[..2]) is { } option && TakesValue(option);
        return isLong || isShortWithValue || word is "-h" or "-?" || Find(command, NameIn(word)) is not null;
    }

    /// <summary>A word processor turns hyphens into longer dashes.</summary>
    private static bool StartsWithDash(string word) => word is ['-' or '–' or '—', _, ..];

    private static string NameIn(string word) => word.Split('=', ':')[0];

    private static bool TakesValue(Option option) => option.Arity.MinimumNumberOfValues > 0;

    private static string KindOfValue(Option option) =>
        option.HelpName?.StartsWith("FILE", StringComparison.Ordinal) == true ? "a file name" : "a value";

    private static Option? Find(Command command, string name) =>
        command.Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private static IEnumerable<string> OptionNames(Command command) =>
        command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)).Append("--help");

    private static IEnumerable<Command> Family(Command command) =>
        command.Subcommands.SelectMany(Family).Prepend(command);

    private static string NamesOf(List<Command> commands) =>
        string.Join(", ", commands.Select(command => command is RootCommand ? "sortbuf itself" : command.Name));

    private static string NoSuch(string kind, string word, string? nearest) =>
        nearest is null ? $"There is no {kind} {word}." : $"There is no {kind} {word}. Did you mean {nearest}?";
}
