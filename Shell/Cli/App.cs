using System.CommandLine;
using System.CommandLine.Parsing;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Commands;

namespace SortingBuffer.Cli;

/// <summary>
/// Parses the arguments, runs a command, and turns every expected failure into one line and an exit code.
/// </summary>
internal static class App
{
    private const string Description = """
        Reorders items through a buffer of K slots so that their color changes as seldom as possible,
        and proves how good the new order is. The cost of an order is its number of runs of one color,
        unless --costs, --batch-size or --start-color charge for something else.

        Try:  sortbuf solve --sequence ABCABCABC -k 4
              sortbuf solve orders.xlsx -k 10 --output reordered.xlsx --report report.html

        Exit code 0: done. 1: a check failed, or the rules cannot be met. 2: bad arguments or input.
        """;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand(Description)
        {
            new SolveCommand(terminal).Build(),
            new CheckCommand(terminal).Build(),
            new CompareCommand(terminal).Build(),
            new SweepCommand(terminal).Build(),
            new BoundCommand(terminal).Build(),
            new ExplainCommand(terminal).Build(),
            GenerateCommand.Build(terminal),
            new ReduceCommand(terminal).Build(),
        };

        try
        {
            var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            RejectMistakes(parsed);
            using var help = Terminal.Writer(terminal.Output);
            return parsed.Invoke(
                new()
                {
                    Output = help,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (Exception error)
            when (error is UserError or SortingException or IOException or UnauthorizedAccessException)
        {
            terminal.Say(error.Message);
            return error is UserError known ? known.ExitCode : 2;
        }
        catch (OutOfMemoryException)
        {
            terminal.Say("Out of memory. Lower --memory-limit, or split the input.");
            return 2;
        }
    }

    private static void RejectMistakes(ParseResult parsed)
    {
        var commands = parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value);
        var path = string.Join(' ', commands.Prepend("sortbuf"));
        if (FirstMistake(parsed, path) is { } mistake)
        {
            throw new UserError($"{mistake} See {path} --help.");
        }
    }

    private static string? FirstMistake(ParseResult parsed, string path)
    {
        // --help and --version are answered whatever else is wrong.
        if (parsed.Action is { ClearsParseErrors: true })
        {
            return null;
        }

        if (UnknownOption(parsed) is { } unknown)
        {
            return $"There is no option {unknown}.";
        }

        if (parsed.Errors.Count == 0)
        {
            return null;
        }

        var subcommands = parsed.CommandResult.Command.Subcommands.Select(command => command.Name).ToList();
        return subcommands.Count > 0
            ? $"Expected one of {string.Join(", ", subcommands)} after {path}."
            : parsed.Errors[0].Message;
    }

    /// <summary>The parser takes an unknown option for a file name, and would then blame whatever follows it.</summary>
    private static string? UnknownOption(ParseResult parsed) =>
        parsed
            .CommandResult.Command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(token => token is ['-', _, ..] && !File.Exists(token));
}
