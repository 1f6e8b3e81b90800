using System;
using System.Text.Json;
using System.Text.Json.Serialization;
using SortingBuffer;

namespace Consumer;

/// <summary>A solution comes back from JSON through generated code, as it must in a trimmed program.</summary>
internal static class Stored
{
    public static void Print()
    {
        var solution = Solver.Solve(Instance.Create("ABACABA", 2).OrThrow()).OrThrow();
        var json = JsonSerializer.Serialize(solution, StoredTypes.Default.Solution);
        var back = JsonSerializer.Deserialize(json, StoredTypes.Default.Solution);
        Console.WriteLine($"stored: {back}, equal: {back == solution}");
    }
}

[JsonSerializable(typeof(Solution))]
internal sealed partial class StoredTypes : JsonSerializerContext;
