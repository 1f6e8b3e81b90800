using System.Reflection;
using System.Runtime.CompilerServices;
using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Structure;

/// <summary>The tool is a user like any other: whatever it does, a program can do with the packages.</summary>
public class AccessTests
{
    [Fact]
    public void The_core_shows_its_internals_only_to_the_LP_package_and_the_tests() =>
        Assert.Equal(
            ["SortingBuffer.Benchmarks", "SortingBuffer.OrTools", "SortingBuffer.Tests"],
            FriendsOf(typeof(Instance))
        );

    [Fact]
    public void The_LP_package_shows_its_internals_only_to_the_tests() =>
        Assert.Equal(["SortingBuffer.Benchmarks", "SortingBuffer.Tests"], FriendsOf(typeof(IntervalLp)));

    private static IEnumerable<string> FriendsOf(Type member) =>
        member
            .Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName)
            .Order(StringComparer.Ordinal);
}
