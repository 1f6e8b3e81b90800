using System.Text;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Sets some fields of a record, and keeps the others as they were written.</summary>
/// <param name="oldSeparator">What the record is split by; none for a bare label.</param>
/// <param name="separator">What stands between the fields afterwards.</param>
internal sealed class RecordEditor(byte oldSeparator, char separator)
{
    public string With(ReadOnlySpan<byte> record, IEnumerable<(int Index, string Text)> changes)
    {
        var fields = FieldsOf(record);
        foreach (var (index, text) in changes)
        {
            fields.AddRange(Enumerable.Repeat("", Math.Max(0, index + 1 - fields.Count)));

            // A sep= line may name any character, even a minus sign.
            fields[index] = text.Contains(separator, StringComparison.Ordinal) ? $"\"{text}\"" : text;
        }

        return string.Join(separator, fields);
    }

    private List<string> FieldsOf(ReadOnlySpan<byte> record)
    {
        if (oldSeparator == RecordScanner.NoSeparator)
        {
            // A bare label may hold what is now the separator.
            var label = Encoding.UTF8.GetString(record);
            var isQuoted = RecordScanner.Unquoted(record) != label;
            return [isQuoted ? label : CsvWriter.Quoted(label)];
        }

        var fields = new List<string>();
        var start = 0;
        foreach (Slot field in new RecordScanner(record, oldSeparator, 0).NextRecord())
        {
            // From just after one separator, so that the spaces that align a column stay.
            fields.Add(Encoding.UTF8.GetString(record[start..field.End]));
            start = field.End + 1;
        }

        return fields;
    }
}
