using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>An .xlsx or .xlsm workbook.</summary>
internal sealed class WorkbookFormat : IFileFormat
{
    public ImmutableArray<string> Extensions { get; } = [".xlsx", ".xlsm"];

    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public bool Recognizes(SourceFile file) =>
        file.Bytes.StartsWith(ZipSignature) || file.Bytes.StartsWith(CompoundFileSignature);

    public OrderList Read(SourceFile file) => WorkbookReader.Read(Zip(file), file.Options);

    public bool Keeps(OrderList list, string extension) => list.Rows is WorkbookRows;

    public void Write(OrderList list, ImmutableArray<int> order, Destination destination)
    {
        if (destination.Extension != ".xlsm")
        {
            WorkbookWriter.Write(list, order, destination.Stream);
            return;
        }

        using var plain = new MemoryStream();
        WorkbookWriter.Write(list, order, plain);
        using var package = new Package(plain.ToArray());
        Macros.Fit(package, destination.Extension);
        package.WriteTo(destination.Stream);
    }

    public static byte[] Zip(SourceFile file)
    {
        if (file.Bytes.StartsWith(CompoundFileSignature))
        {
            throw new InputFault(
                null,
                "This is an .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV."
            );
        }

        return file.Bytes.ToArray();
    }
}
