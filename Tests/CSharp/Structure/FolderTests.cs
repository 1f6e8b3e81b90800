using SortingBuffer.Cli;

namespace SortingBuffer.Tests.Structure;

/// <summary>Folders use each other in one direction.</summary>
public class FolderTests
{
    private const string Specimens = "Tests/CSharp/Structure/Specimens";

    private static readonly FolderOrder CoreOrder = new(
        "Core",
        [
            ["Machinery"],
            ["Model/Kinds"],
            ["Model/Errors"],
            ["Model/Rules"],
            ["Model/Problem"],
            ["Model/Schedules", "Model/Certificates"],
            ["Model/Solutions"],
            ["Policies", "Paper/*"],
            ["Engine"],
            ["Variants/Common", "Variants/Prices", "Variants/Lanes"],
            ["Variants/Rents", "Variants/Runs/Bound", "Variants/Rules/Bound"],
            ["Variants/Rules/Suffixes"],
            ["Variants/Servers", "Variants/Rules/*"],
            ["Variants/Runs"],
            ["Variants/Rules"],
            ["Variants/Items"],
            ["Solving"],
            ["Solving/*"],
            ["Streaming/Settings"],
            ["Streaming/Buffer"],
            ["Streaming/Choosing"],
            ["Streaming/Reading"],
            ["Streaming"],
            ["Queueing/Contract"],
            ["Queueing/Backlogs"],
            ["Queueing/Dispatcher"],
            ["Queueing/Simulation"],
        ]
    );

    private static readonly FolderOrder ToolOrder = new(
        "Shell/Cli",
        [
            ["Basics"],
            ["Files/Common"],
            ["Files/Workbooks/Rewriting"],
            ["Files/*"],
            ["Files/Catalog"],
            ["Work"],
            ["Views"],
            ["Explain"],
            ["Reports"],
            ["Commands"],
            [TypeFolders.Root],
        ]
    );

    [Fact]
    public void A_folder_of_the_core_uses_only_earlier_ones() => Faults.None(CoreOrder.Faults(typeof(Instance)));

    [Fact]
    public void No_folder_of_the_core_has_more_than_16_files()
    {
        var files = Directory.GetFiles(Path.Combine(Repository.Root, "Core"), "*.cs", SearchOption.AllDirectories);
        Assert.Empty(
            files
                .CountBy(Path.GetDirectoryName)
                .Where(folder => folder.Value > 16)
                .Select(folder => folder.Key)
                .ToList()
        );
    }

    [Fact]
    public void A_folder_of_the_tool_uses_only_earlier_ones() => Faults.None(ToolOrder.Faults(typeof(App)));

    [Fact]
    public void Every_kind_of_wrong_use_is_named() =>
        Assert.Equal(
            [
                "ByAsyncMethod in Early uses Target in Late",
                "ByBody in Early uses Target in Late",
                "ByConstraint`1 in Early uses ITarget in Late",
                "ByGenericCall in Early uses TargetKind in Late",
                "ByInterface in Early uses ITarget in Late",
                "ByIterator in Early uses Target in Late",
                "ByLambda in Early uses Target in Late",
                "IBySignature in Early uses TargetKind in Late",
            ],
            SpecimenFaults(["Early"], ["Late"])
        );

    [Fact]
    public void Uses_of_an_earlier_line_pass() => Assert.Empty(SpecimenFaults(["Late"], ["Early"]));

    [Fact]
    public void Folders_of_one_line_may_not_use_each_other() =>
        Assert.Contains("ByBody in Early uses Target in Late", SpecimenFaults(["*"]));

    [Fact]
    public void The_order_lists_exactly_the_folders_there_are() =>
        Assert.Equal(["Early is not listed", "Gone has no types"], SpecimenFaults(["Late"], ["Gone"]));

    private static List<string> SpecimenFaults(params string[][] lines) =>
        new FolderOrder(Specimens, lines).Faults(typeof(FolderTests));
}
