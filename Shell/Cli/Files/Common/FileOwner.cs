using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>A file's owner and group on Linux, for which .NET has no call.</summary>
internal static class FileOwner
{
    private const int CurrentFolder = -100;
    private const uint OwnerAndGroup = 0x8 | 0x10;
    private const uint Unchanged = uint.MaxValue;

    /// <summary>Gives an open file the owner and group of another, as far as this user may.</summary>
    public static void Copy(string from, SafeFileHandle to)
    {
        if (!OperatingSystem.IsLinux() || StatusOf(from) is not { } status)
        {
            return;
        }

        // Only root may give a file away, but anyone may choose among their own groups.
        var descriptor = (int)to.DangerousGetHandle();
        if (ChangeOwner(descriptor, status.Owner, status.Group) != 0)
        {
            _ = ChangeOwner(descriptor, Unchanged, status.Group);
        }
    }

    private static Status? StatusOf(string path)
    {
        try
        {
            var result = GetStatus(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, OwnerAndGroup, out var found);
            return result == 0 && (found.Filled & OwnerAndGroup) == OwnerAndGroup ? found : null;
        }
        catch (Exception fault) when (fault is EntryPointNotFoundException or DllNotFoundException)
        {
            // An old C library has no statx.
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int GetStatus(int folder, byte[] path, int flags, uint wanted, out Status status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint owner, uint group);

    /// <summary>struct statx, which unlike struct stat is laid out alike on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(0)]
        public uint Filled;

        [FieldOffset(20)]
        public uint Owner;

        [FieldOffset(24)]
        public uint Group;
    }
}
