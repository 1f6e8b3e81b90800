namespace SortingBuffer.Cli.Files.Common;

/// <summary>The process's unfinished files. A signal that ends it runs no finally block, so they are listed.</summary>
internal static class TemporaryFiles
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Paths = [];
    private static bool isEnding;

    public static FileStream Create(string folder)
    {
        var path = Path.Combine(folder, $".sortbuf-{Path.GetRandomFileName()}.tmp");
        lock (Gate)
        {
            if (isEnding)
            {
                throw new IOException("sortbuf was told to end.");
            }

            var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
            Paths.Add(path);
            return stream;
        }
    }

    /// <summary>Does no harm if the file has been renamed.</summary>
    public static void Discard(string path)
    {
        lock (Gate)
        {
            File.Delete(path);
            Paths.Remove(path);
        }
    }

    /// <summary>For a process that is about to end. No file can be created after this.</summary>
    public static void DiscardAll()
    {
        lock (Gate)
        {
            isEnding = true;
            Paths.ToList().ForEach(Discard);
        }
    }
}
