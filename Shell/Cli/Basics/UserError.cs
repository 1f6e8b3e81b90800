namespace SortingBuffer.Cli.Basics;

/// <summary>Why a command has no result. The message is one line with the cause and the remedy.</summary>
internal sealed class UserError(string message) : Exception(message)
{
    /// <summary>2 for bad arguments or input, and 1 for rules that provably cannot be met.</summary>
    public int ExitCode { get; init; } = 2;
}
