using System.Runtime.InteropServices;

namespace SortingBuffer.Cli.Basics;

/// <summary>
/// Asks Linux to back large arrays with pages of 2 MB. On a virtual machine, the first touch of each small page can
/// cost more than all the work that is done on it.
/// </summary>
internal static class HugePages
{
    private const int HugePageAdvice = 14;
    private const long PageBytes = 2 << 20;
    private const long Reach = 8L << 30;

    /// <summary>
    /// The collector reserves one range of addresses and fills it upwards, so the advice is for what lies above a new
    /// array. It changes no contents and no rights. If it is refused, or misses the heap, pages merely stay small.
    /// </summary>
    public static void Advise()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return;
        }

        var landmark = GC.AllocateArray<byte>(1, pinned: true);
        var address = Marshal.UnsafeAddrOfPinnedArrayElement(landmark, 0).ToInt64();
        var nextPage = ((address / PageBytes) + 1) * PageBytes;
        _ = AdviseMemory(nextPage, Reach, HugePageAdvice);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int AdviseMemory(long start, long length, int advice);
}
