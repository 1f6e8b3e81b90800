namespace SortingBuffer.Cli.Files.Common;

/// <summary>A file whose format is yet to be recognized.</summary>
internal sealed class SourceFile(ArraySegment<byte> bytes, string extension, ReadOptions options)
{
    private Text? text;

    public ReadOnlySpan<byte> Bytes => bytes;

    /// <summary>In lower case and with the dot, or empty.</summary>
    public string Extension { get; } = extension.ToLowerInvariant();

    public ReadOptions Options => options;

    /// <summary>The contents as text, decoded once however many formats ask.</summary>
    /// <exception cref="InputFault">The file is no text, or the options speak of another kind of file.</exception>
    public Text AsText()
    {
        text ??= Decode();
        if (options.Sheet is not null && options.IsMainFile)
        {
            throw new InputFault(null, "This is not a workbook, so it has no sheets. Leave out --sheet.");
        }

        return text;
    }

    public void RefuseForeignArchive() => ForeignFormat.RefuseArchive(bytes);

    private Text Decode()
    {
        ForeignFormat.RefuseBinary(Bytes);
        var decoded = Text.Decode(bytes, options);
        if (!options.LinesAreLabels)
        {
            ForeignFormat.RefuseMarkup(decoded);
        }

        return decoded;
    }
}
