namespace SortingBuffer.Cli.Basics;

/// <summary>
/// Bad arguments or input. The message is one line with the cause and the remedy, and the exit code is 2.
/// </summary>
internal sealed class UserError(string message) : Exception(message);
