using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>Writes a file beside its place and renames it, so that a failure leaves what was there.</summary>
internal static class AtomicFile
{
    /// <summary>Fails now, and not after a long search, if the path cannot be a file.</summary>
    public static void CheckPath(string path, string option)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new UserError($"{option} needs the name of a file, but \"{path}\" is none.");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        if (!Directory.Exists(folder))
        {
            throw new UserError($"Cannot write {path}: there is no folder {folder}.");
        }
    }

    /// <summary>The file that a path leads to, through any links.</summary>
    public static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    /// <summary>Whether two paths lead to one file.</summary>
    public static bool AreSame(string one, string other)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        return one.Length > 0 && other.Length > 0 && comparer.Equals(Resolve(one), Resolve(other));
    }

    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            if (!TryWriteToDevice(path, write))
            {
                Replace(Resolve(path), write);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new UserError($"Cannot write {path}: {fault.Message}");
        }
    }

    /// <summary>A pipe or a device cannot be replaced, so it is written directly.</summary>
    private static bool TryWriteToDevice(string path, Action<Stream> write)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        // Opening the old file, unchanged, also shows whether it may be written.
        using var old = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        var fullPath = Path.GetFullPath(path);
        var isDevice =
            fullPath.StartsWith("/dev/", StringComparison.Ordinal)
            && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal);
        if (old.CanSeek && !isDevice)
        {
            return false;
        }

        write(old);
        return true;
    }

    private static void Replace(string path, Action<Stream> write)
    {
        var temporary = Path.Combine(Path.GetDirectoryName(path)!, $".sortbuf-{Path.GetRandomFileName()}.tmp");
        var replaces = File.Exists(path);
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        try
        {
            using (stream)
            {
                if (replaces && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                // Only a file that takes another's place must be on the disk first: a crash could lose both.
                write(stream);
                stream.Flush(flushToDisk: replaces);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
