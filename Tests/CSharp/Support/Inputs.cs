using CsCheck;

namespace SortingBuffer.Tests.Support;

/// <summary>Inputs as strings, a letter an item.</summary>
internal static class Inputs
{
    public static Instance Of(string colors, int k) => Instance.Create(colors, k).OrThrow();

    /// <summary>Every input up to a length, the empty one too, up to renaming of its colors.</summary>
    public static IEnumerable<string> All(int maxLength, int maxColors)
    {
        return Extend("", 0);

        IEnumerable<string> Extend(string prefix, int used) =>
            prefix.Length == maxLength
                ? [prefix]
                : Enumerable
                    .Range(0, Math.Min(used + 1, maxColors))
                    .SelectMany(color => Extend(prefix + (char)('A' + color), Math.Max(used, color + 1)))
                    .Prepend(prefix);
    }

    /// <summary>Inputs of up to so many items and colors, with a buffer size.</summary>
    public static Gen<(string Colors, int K)> Cases(int maxLength, int maxColors, int maxK) =>
        Gen.Int[1, maxColors]
            .SelectMany(colors =>
                Gen.Select(Gen.String[Gen.Char['A', (char)('A' + colors - 1)], 0, maxLength], Gen.Int[1, maxK])
            );

    /// <summary>A fixed random input.</summary>
    public static string Uniform(int length, int colors, int seed)
    {
        var random = new PCG(1, (ulong)seed);
        return string.Concat(Enumerable.Range(0, length).Select(_ => (char)('A' + random.Next((uint)colors))));
    }

    /// <summary>
    /// Checks a property on the same cases in every run. (CsCheck's own Sample seeds only its first case.)
    /// </summary>
    public static void ForAll<T>(this Gen<T> gen, int count, Action<T> property)
    {
        var random = new PCG(1, 20_100_922);
        for (var i = 0; i < count; i++)
        {
            var value = gen.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new Xunit.Sdk.XunitException($"Fails for {Check.Print(value)}", failure);
            }
        }
    }

    public static IEnumerable<(T First, T Second)> Neighbors<T>(this IEnumerable<T> values) =>
        Enumerable.Zip(values, values.Skip(1));

    /// <summary>The letters in output order.</summary>
    public static string Spell(this Schedule schedule, string colors) =>
        string.Concat(schedule.Order.Select(item => colors[item]));

    public static SortingError Error<T>(this LanguageExt.Either<SortingError, T> result) =>
        result.Switch(
            value => throw new Xunit.Sdk.XunitException($"Expected an error, but got {value}"),
            error => error
        );
}
