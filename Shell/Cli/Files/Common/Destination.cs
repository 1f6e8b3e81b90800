namespace SortingBuffer.Cli.Files.Common;

/// <summary>Where reordered rows go.</summary>
/// <param name="Stream">Takes the bytes.</param>
/// <param name="Extension">In lower case and with the dot, or empty.</param>
/// <param name="IsFile">False for standard output.</param>
internal sealed record Destination(Stream Stream, string Extension, bool IsFile);
