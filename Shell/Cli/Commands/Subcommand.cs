using System.CommandLine;

namespace SortingBuffer.Cli.Commands;

/// <summary>
/// A command of the tool. Its options are its fields, and it does three things: parse, call and print.
/// </summary>
internal abstract class Subcommand(string name, string description)
{
    /// <summary>The arguments and options, in the order of the help text.</summary>
    protected abstract Symbol[] Symbols { get; }

    public Command Build()
    {
        var command = new Command(name, description);
        foreach (var argument in Symbols.OfType<Argument>())
        {
            command.Add(argument);
        }

        foreach (var option in Symbols.OfType<Option>())
        {
            command.Add(option);
        }

        command.SetAction(Run);
        return command;
    }

    /// <summary>Returns the exit code. Bad arguments and input are thrown.</summary>
    protected abstract int Run(ParseResult parsed);
}
