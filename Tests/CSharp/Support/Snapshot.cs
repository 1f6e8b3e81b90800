using System.Runtime.CompilerServices;

namespace SortingBuffer.Tests.Support;

internal static class Snapshot
{
    /// <summary>Compares text with its file under Snapshots.</summary>
    public static SettingsTask Of(string text, [CallerFilePath] string sourceFile = "") =>
        Verify(text.ReplaceLineEndings("\n"), sourceFile: sourceFile);

    [ModuleInitializer]
    internal static void Configure()
    {
        DiffEngine.DiffRunner.Disabled = true;
        UseProjectRelativeDirectory("Snapshots");
    }
}
