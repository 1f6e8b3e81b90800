using System;
using System.Collections.Generic;
using System.Linq;

namespace Consumer;

/// <summary>Code that has nothing to do with the package, and that LanguageExt changes unless it is aliased.</summary>
internal static class OwnCode
{
    public static void Print()
    {
        Console.WriteLine($"append null: {AppendNull()}");
        var array = new object[] { 2, 3 };
        Console.WriteLine($"append an array: {new List<object> { 1 }.Append(array).Count()} items");
    }

    private static string AppendNull()
    {
        try
        {
            return $"{new List<string?> { "a" }.Append(null).Count()} items";
        }
        catch (Exception error) when (error is ArgumentNullException or NullReferenceException)
        {
            return "throws";
        }
    }
}
