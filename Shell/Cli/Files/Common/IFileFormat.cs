namespace SortingBuffer.Cli.Files.Common;

/// <summary>A file format. Each has a folder of its own, and an entry in the catalog's list of formats.</summary>
internal interface IFileFormat
{
    /// <summary>The extensions to offer for output in this format, in lower case and with the dot.</summary>
    ImmutableArray<string> Extensions { get; }

    bool Writes(string extension) => Extensions.Contains(extension);

    /// <summary>Whether the file is meant to be in this format. It may still be faulty.</summary>
    bool Recognizes(SourceFile file);

    /// <exception cref="InputFault">The file is faulty.</exception>
    OrderList Read(SourceFile file);

    /// <summary>Whether the rows came in the very form that the extension asks for, and so write themselves.</summary>
    bool Keeps(OrderList list, string extension);

    /// <summary>Writes a new file in this format from the header and the cells of any rows.</summary>
    void Write(OrderList list, ImmutableArray<int> order, Destination destination);
}
