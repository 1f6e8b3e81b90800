using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Writes the reordered rows: as they came, unless the extension asks for another format.</summary>
internal static class OrderFile
{
    public static void CheckPath(string path)
    {
        if (path != "-")
        {
            AtomicFile.CheckPath(path, "--output");
        }

        // Any other unknown extension promises no format, and gets the rows as they came.
        var extension = Extension(path);
        var promisesFormat = extension is ".xls" or ".xlsb" or ".ods" or ".pdf" or ".html" or ".xml";
        if (promisesFormat && FileFormats.WriterOf(extension) is null)
        {
            var known = FileFormats.Extensions.ToList();
            var choices = $"{string.Join(", ", known[..^1])} or {known[^1]}";
            throw new UserError($"--output cannot write {extension} files. Use {choices}.");
        }
    }

    /// <summary>
    /// Refuses, before any search, what cannot be written, and places the columns that are asked for. Null if there
    /// are none.
    /// </summary>
    public static ColumnPlan? PlanColumns(OrderList list, ImmutableArray<AddedColumn> columns, string path)
    {
        if (Converter(list, Extension(path), isFile: path != "-") is not null)
        {
            InputFile.RequireValues(list);
        }

        if (columns.IsEmpty)
        {
            return null;
        }

        var plan = ColumnPlan.For(list, columns);
        var keepsFormat = Converter(list, Extension(path), isFile: path != "-") is null;
        if (keepsFormat && list.Rows.RefusalOfColumns(plan.Header.Length) is { } cause)
        {
            throw new UserError($"--add-columns cannot extend {list.Name}: {cause}");
        }

        return plan;
    }

    public static void Write(OrderList list, Schedule schedule, ColumnPlan? plan, string path, Terminal terminal)
    {
        var extension = Extension(path);
        var additions = plan?.Fill(list, schedule);
        void Send(Stream stream) =>
            WriteTo(new(stream, extension, IsFile: path != "-"), list, schedule.Order, additions);
        if (path == "-")
        {
            Send(terminal.Output);
        }
        else
        {
            AtomicFile.Write(path, Send);
        }

        foreach (var heading in ColumnPlan.Outdated(list, plan?.Columns ?? []))
        {
            terminal.Say($"note: The column {heading} is from an earlier run. Name it in --add-columns to update it.");
        }
    }

    private static void WriteTo(
        Destination destination,
        OrderList list,
        ImmutableArray<int> order,
        Additions? additions
    )
    {
        var converter = Converter(list, destination.Extension, destination.IsFile);
        if (additions is null && converter is null)
        {
            list.Rows.WriteReorderedTo(order, destination);
        }
        else if (additions is null)
        {
            Convert(converter!, list, order, destination);
        }
        else if (converter is null && list.Rows.HasRoomForColumns)
        {
            list.Rows.WriteExtended(order, additions, destination);
        }
        else
        {
            var extended = new ExtendedRows(list.Rows, additions) { Header = additions.Header };
            Convert(converter ?? FileFormats.PlainText, list with { Rows = extended }, order, destination);
        }
    }

    private static void Convert(IFileFormat format, OrderList list, ImmutableArray<int> order, Destination destination)
    {
        var whole = RowsWithSkipped.Of(list, order);
        format.Write(whole.List, whole.Order, destination);
    }

    /// <summary>The format to write anew in; null if the rows are to stay as they came.</summary>
    private static IFileFormat? Converter(OrderList list, string extension, bool isFile)
    {
        if (!isFile)
        {
            return list.Rows is TextRows ? null : FileFormats.PlainText;
        }

        var asked = extension == list.Extension ? null : FileFormats.WriterOf(extension);
        return asked is null || asked.Keeps(list, extension) ? null : asked;
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
