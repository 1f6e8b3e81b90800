using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>Writes a file beside its place and renames it, so that a failure leaves what was there.</summary>
internal static class AtomicFile
{
    /// <summary>Fails now, and not after a long search, if the path cannot be a file.</summary>
    public static void CheckPath(string path, string option)
    {
        try
        {
            var isName = !string.IsNullOrWhiteSpace(path) && !Path.EndsInDirectorySeparator(path);
            if (!isName || Directory.Exists(SystemPath.Resolve(path)))
            {
                throw new UserError($"{option} needs the name of a file, but \"{path}\" is none.");
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new UserError($"Cannot write {path}: {fault.Message}");
        }
    }

    /// <summary>Whether two paths lead to one place. Two hard links do not: replacing one leaves the other.</summary>
    public static bool AreSame(string one, string other)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        try
        {
            return one.Length > 0 && comparer.Equals(SystemPath.Resolve(one), SystemPath.Resolve(other));
        }
        catch (IOException)
        {
            // A path that leads nowhere is refused where it is used.
            return false;
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            var target = SystemPath.Resolve(path);
            if (!TryWriteToDevice(SystemPath.ForOpening(path), target, write))
            {
                Replace(target, write);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new UserError($"Cannot write {path}: {fault.Message}");
        }
        catch (OutOfMemoryException)
        {
            throw new UserError($"Out of memory while writing {path}. Give sortbuf more memory, or split the input.");
        }
    }

    /// <summary>A pipe or a device cannot be replaced, so it is written directly.</summary>
    private static bool TryWriteToDevice(string path, string target, Action<Stream> write)
    {
        // Opening the old file, unchanged, also shows whether it may be written.
        using var old = OpenIfThere(path);
        if (old is null)
        {
            return false;
        }

        var isDevice = !old.CanSeek || IsAmongDevices(Path.GetFullPath(path)) || IsAmongDevices(target);
        if (isDevice)
        {
            write(old);
        }

        return isDevice;
    }

    /// <summary>File.Exists will not do: it is true of a link that leads to no file yet.</summary>
    private static FileStream? OpenIfThere(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private static bool IsAmongDevices(string fullPath) =>
        fullPath.StartsWith("/dev/", StringComparison.Ordinal)
        && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static void Replace(string path, Action<Stream> write)
    {
        var replaces = File.Exists(path);
        var stream = TemporaryFiles.Create(Path.GetDirectoryName(path)!);
        var temporary = stream.Name;
        try
        {
            using (stream)
            {
                if (replaces && !OperatingSystem.IsWindows())
                {
                    // The owner comes first, because changing it clears some bits of the mode.
                    FileOwner.Copy(path, stream.SafeFileHandle);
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
            TemporaryFiles.Discard(temporary);
        }
    }
}
