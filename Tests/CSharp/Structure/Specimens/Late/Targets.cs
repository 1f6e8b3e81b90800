namespace SortingBuffer.Tests.Structure.Specimens;

internal enum TargetKind
{
    Only,
}

internal interface ITarget;

internal sealed class Target;
