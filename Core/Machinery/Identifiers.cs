using System.Text;

namespace SortingBuffer;

/// <summary>Names from code, as messages spell them.</summary>
internal static class Identifiers
{
    /// <summary>A name in small letters, with a separator wherever a capital follows a small letter.</summary>
    public static string Words(string name, char separator)
    {
        var words = new StringBuilder();
        for (var at = 0; at < name.Length; at++)
        {
            if (at > 0 && char.IsUpper(name[at]) && char.IsLower(name[at - 1]))
            {
                words.Append(separator);
            }

            words.Append(char.ToLowerInvariant(name[at]));
        }

        return words.ToString();
    }
}
