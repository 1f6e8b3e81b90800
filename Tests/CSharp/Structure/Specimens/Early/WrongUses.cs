namespace SortingBuffer.Tests.Structure.Specimens;

// Each type here uses the folder Late in one way. They share its namespace, so only the PDB tells them apart.
internal interface IBySignature
{
    void Take(List<TargetKind[]> kinds);
}

internal sealed class ByInterface : ITarget;

internal sealed class ByConstraint<T>
    where T : ITarget;

internal static class ByBody
{
    public static object Make() => new Target();
}

internal static class ByGenericCall
{
    public static object Make() => Array.Empty<TargetKind>();
}

internal static class ByLambda
{
    public static Func<object> Make() => () => new Target();
}

internal static class ByIterator
{
    public static IEnumerable<object> Make()
    {
        yield return new Target();
    }
}

internal static class ByAsyncMethod
{
    public static async Task<object> Make()
    {
        await Task.Yield();
        return new Target();
    }
}
