using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Commands;

namespace SortingBuffer.Cli;

/// <summary>Parses the arguments, runs a command, and turns every expected failure into one line and exit code 2.</summary>
internal static class App
{
    private const string Description = """
        Reorders items through a buffer of K slots so that their color changes as seldom as possible,
        and proves how good the new order is. The cost of an order is its number of runs of one color.

        Try:  sortbuf solve --sequence ABCABCABC -k 4
              sortbuf solve orders.xlsx -k 10 --output reordered.xlsx --report report.html

        Exit code 0: done. 1: a check failed. 2: bad arguments or input.
        """;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand(Description)
        {
            SolveCommand.Create(terminal),
            CheckCommand.Create(terminal),
            CompareCommand.Create(terminal),
            SweepCommand.Create(terminal),
            BoundCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            GenerateCommand.Create(terminal),
            ReduceCommand.Create(terminal),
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
            return 2;
        }
        catch (OutOfMemoryException)
        {
            terminal.Say("Out of memory. Lower --memory-limit, or split the input.");
            return 2;
        }
    }

    private static void RejectMistakes(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var path = string.Join(
            ' ',
            parsed
                .Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Command)
                .Select(token => token.Value)
                .Prepend("sortbuf")
        );

        // The parser takes an unknown option for a file name, and would then blame whatever follows it.
        var unknown = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(token => token is ['-', _, ..] && !File.Exists(token));
        var mistake =
            parsed.Action is { ClearsParseErrors: true } ? null
            : unknown is not null ? $"There is no option {unknown}."
            : command.Subcommands.Count > 0 && parsed.Errors.Count > 0
                ? $"Expected one of {string.Join(", ", command.Subcommands.Select(sub => sub.Name))} after {path}."
            : parsed.Errors is [var first, ..] ? first.Message
            : null;
        if (mistake is not null)
        {
            throw new UserError($"{mistake} See {path} --help.");
        }
    }
}
