using System.Text;
using System.Text.Json;

namespace SortingBuffer.Cli.Files.Json;

/// <summary>Sets some members of an item, and keeps the rest as it was written. A label becomes an object.</summary>
internal static class JsonItemEditor
{
    /// <summary>The keys must need no escapes, and the values are raw JSON.</summary>
    public static string With(ReadOnlySpan<byte> item, string labelKey, List<(string Key, string Value)> changes)
    {
        var bytes =
            item[0] == '{'
                ? item.ToArray()
                : Encoding.UTF8.GetBytes($"{{\"{labelKey}\":{Encoding.UTF8.GetString(item)}}}");
        string Between(int from, int to) => Encoding.UTF8.GetString(bytes.AsSpan(from..to));
        var members = Members(bytes);
        if (members.Count == 0)
        {
            return $"{{{string.Join(',', changes.Select(change => $"\"{change.Key}\":{change.Value}"))}}}";
        }

        var edited = new StringBuilder();
        var copied = 0;
        foreach (var member in members)
        {
            var value = changes.Find(change => change.Key == member.Key).Value;
            edited.Append(Between(copied, member.ValueStart));
            edited.Append(value ?? Between(member.ValueStart, member.End));
            copied = member.End;
        }

        // New members are spaced like the first.
        var indent = Between(1, members[0].Start);
        var space = bytes[members[0].ValueStart - 1] == ' ' ? " " : "";
        var lead = indent == "" ? space : indent;
        foreach (var (key, value) in changes.Where(change => !members.Exists(member => member.Key == change.Key)))
        {
            edited.Append(',').Append(lead).Append('"').Append(key).Append("\":").Append(space).Append(value);
        }

        return edited.Append(Between(copied, bytes.Length)).ToString();
    }

    private static List<Member> Members(byte[] bytes)
    {
        var members = new List<Member>();
        var reader = new Utf8JsonReader(bytes);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = reader.GetString()!;
            var start = (int)reader.TokenStartIndex;
            reader.Read();
            var valueStart = (int)reader.TokenStartIndex;
            reader.Skip();
            members.Add(new(key, start, valueStart, (int)reader.BytesConsumed));
        }

        return members;
    }

    private sealed record Member(string Key, int Start, int ValueStart, int End);
}
