namespace SortingBuffer.Cli.Files.Common;

/// <summary>Something wrong with a file's contents. Whoever opened it adds the file's name.</summary>
/// <param name="place">Such as "line 7", or null if it is the file as a whole.</param>
/// <param name="message">The cause and the remedy.</param>
internal sealed class InputFault(string? place, string message) : Exception(message)
{
    public string? Place { get; } = place;
}
