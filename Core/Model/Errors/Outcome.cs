using System.Diagnostics.CodeAnalysis;
using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// Ways to open a result that need no LanguageExt namespace. None is overloaded, so F# cannot pick the wrong one,
/// and callbacks may return null, <c>unit</c> or <c>None</c>.
/// </summary>
public static class Outcome
{
    /// <summary>
    /// Calls the function that fits the result. In F#, <c>Outcome.Switch(result, Ok, Error)</c> gives a <c>Result</c>.
    /// </summary>
    public static TResult Switch<T, TResult>(
        this Either<SortingError, T> result,
        Func<T, TResult> onValue,
        Func<SortingError, TResult> onError
    )
    {
        ArgumentNullException.ThrowIfNull(onValue);
        ArgumentNullException.ThrowIfNull(onError);
        return result.TryGet(out var value, out var error) ? onValue(value) : onError(error);
    }

    /// <summary>Gives the value and returns true, or gives the error and returns false.</summary>
    public static bool TryGet<T>(
        this Either<SortingError, T> result,
        [MaybeNullWhen(false)] out T value,
        [NotNullWhen(false)] out SortingError? error
    )
    {
        value = result.IsRight ? (T)result : default;
        error = result.IsRight ? null : (SortingError)result;
        return result.IsRight;
    }

    /// <summary>The value, for callers to whom an error would be a bug.</summary>
    /// <exception cref="SortingException">The result is an error.</exception>
    public static T OrThrow<T>(this Either<SortingError, T> result) =>
        result.TryGet(out var value, out var error) ? value : throw new SortingException(error);
}
