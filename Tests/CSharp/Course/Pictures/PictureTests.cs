using SortingBuffer.Constructions;

namespace SortingBuffer.Tests.Course.Pictures;

/// <summary>
/// The pictures in docs/paper/pictures are these tests' snapshots, so a page cannot show a stale one. A picture that
/// differs leaves a .received.svg there. Look at it, and rename it to .verified.svg.
/// </summary>
public class PictureTests
{
    [Fact]
    public Task The_reduction() => Pin("reduction", ReductionPicture.Draw([1, 2, 3, 2, 2, 2]));

    [Fact]
    public Task The_two_slot_history() =>
        Pin("two-slot", TwoSlotPicture.Draw(TwoSlotTrace.Of(Inputs.Of("ABACABA", 2)).OrThrow()));

    [Fact]
    public Task The_LFD_trap() => Pin("lfd-trap", LfdPicture.Draw(LfdTrap.Create(3).OrThrow()));

    private static Task Pin(string name, string svg) =>
        Verify(svg, extension: "svg")
            .UseDirectory(Path.Combine(Repository.Root, "docs", "paper", "pictures"))
            .UseFileName(name);
}
