namespace SortingBuffer.Tests.Support;

/// <summary>A test of signals, links or file modes.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
