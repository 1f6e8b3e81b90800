namespace SortingBuffer.Tests.Structure;

internal static class Faults
{
    /// <summary>Prints every fault in full, where Assert.Empty would cut the list short.</summary>
    public static void None(IEnumerable<string> faults)
    {
        var all = faults.ToList();
        Assert.True(all.Count == 0, string.Join('\n', all));
    }
}
