using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using LanguageExt;

namespace SortingBuffer;

/// <summary>Checks of what is read from JSON. They throw what callers of a serializer expect.</summary>
internal static class Stored
{
    public static T Given<T>(T? value, string field)
        where T : class => value ?? throw Missing(field);

    public static ImmutableArray<T> Given<T>(ImmutableArray<T> values, string field) =>
        values.IsDefault ? throw Missing(field) : values;

    public static T Valid<T>(Either<SortingError, T> result) =>
        result.TryGet(out var value, out var error)
            ? value
            : throw new JsonException(error.Message, new SortingException(error));

    public static void Require([DoesNotReturnIf(false)] bool holds, FormattableString otherwise)
    {
        if (!holds)
        {
            throw new JsonException(FormattableString.Invariant(otherwise));
        }
    }

    private static JsonException Missing(string field) => new($"The field {field} is missing.");
}
