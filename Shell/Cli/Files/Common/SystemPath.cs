using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>
/// Follows a path as the system does. .NET drops "link/.." from a path's text, but Unix follows the link first, and
/// goes up from where it leads.
/// </summary>
internal static class SystemPath
{
    // Linux gives up after as many.
    private const int MostLinks = 40;

    /// <summary>The full path, with no link left in it. Its last name need not exist.</summary>
    /// <exception cref="IOException">A folder on the way is missing, or links form a loop.</exception>
    public static string Resolve(string path)
    {
        var linksLeft = MostLinks;
        return Follow(Directory.GetCurrentDirectory(), path, ref linksLeft);
    }

    /// <summary>
    /// A path with which .NET opens what the system would. A last link is left to the system, since some, such as
    /// /dev/stdin, lead to a pipe and not to a name.
    /// </summary>
    /// <exception cref="UserError">The path's folder cannot be reached.</exception>
    public static string ForOpening(string path)
    {
        if (!Names(path).Contains(".."))
        {
            return path;
        }

        try
        {
            return Path.Join(Resolve(Path.GetDirectoryName(path) ?? path), Path.GetFileName(path));
        }
        catch (IOException fault)
        {
            throw new UserError($"Cannot open {path}: {fault.Message}");
        }
    }

    private static string Follow(string start, string path, ref int linksLeft)
    {
        // Windows does drop ".." from the text.
        var route = OperatingSystem.IsWindows() ? Path.GetFullPath(Path.Combine(start, path)) : path;
        var root = Path.GetPathRoot(route) ?? "";
        var place = root.Length > 0 ? root : start;
        foreach (var name in Names(route[root.Length..]))
        {
            if (!Directory.Exists(place))
            {
                throw new DirectoryNotFoundException($"there is no folder {place}.");
            }

            // The place has no link in it, so here the text's meaning of ".." is the system's.
            var next = Path.GetFullPath(Path.Join(place, name));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                place = next;
                continue;
            }

            linksLeft--;
            if (linksLeft < 0)
            {
                throw new IOException("its symbolic links form a loop.");
            }

            place = Follow(place, target, ref linksLeft);
        }

        return place;
    }

    private static string[] Names(string path) =>
        path.Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries);
}
