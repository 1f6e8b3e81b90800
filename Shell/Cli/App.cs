using System.CommandLine;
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

    private static readonly OrderedDictionary<string, Func<Terminal, Command>> Builders = new()
    {
        ["solve"] = terminal => new SolveCommand(terminal).Build(),
        ["check"] = terminal => new CheckCommand(terminal).Build(),
        ["compare"] = terminal => new CompareCommand(terminal).Build(),
        ["sweep"] = terminal => new SweepCommand(terminal).Build(),
        ["simulate"] = terminal => new SimulateCommand(terminal).Build(),
        ["bound"] = terminal => new BoundCommand(terminal).Build(),
        ["explain"] = terminal => new ExplainCommand(terminal).Build(),
        ["generate"] = GenerateCommand.Build,
        ["reduce"] = terminal => new ReduceCommand(terminal).Build(),
    };

    public static int Run(string[] args, Terminal terminal)
    {
        // Setting up every command takes longer than a small input takes to solve.
        var root =
            args is [var name, ..] && Builders.TryGetValue(name, out var build)
                ? new RootCommand(Description) { build(terminal) }
                : WithEveryCommand(terminal);

        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        try
        {
            Mistakes.Reject(args, parsed, () => WithEveryCommand(terminal));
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
            // Reading and writing a file say so themselves.
            var searches = parsed.CommandResult.Command.Options.Any(option => option.Name == "--memory-limit");
            var advice = searches ? " If the search had begun, a lower --memory-limit may do." : "";
            terminal.Say($"Out of memory. Give sortbuf more, or use a smaller input.{advice}");
            return 2;
        }
    }

    private static RootCommand WithEveryCommand(Terminal terminal)
    {
        var root = new RootCommand(Description);
        foreach (var build in Builders.Values)
        {
            root.Add(build(terminal));
        }

        return root;
    }
}
