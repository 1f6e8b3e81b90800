using System.Diagnostics;

namespace SortingBuffer.Tests.Cli;

/// <summary>What only a process of its own can show.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("-k 20")]
    [InlineData("-k 10 --servers 2")]
    public void The_result_is_the_same_at_every_vector_width_and_in_every_culture(string problem)
    {
        var line = $"solve @day.txt {problem} --effort 8 --json";
        tool.With("day.txt", tool.Run("generate zipf --n 700 --colors 20").Bytes);
        var here = tool.Run(line);
        Assert.True(here.Json.GetProperty("gap").GetDouble() > 0);
        Assert.All(
            [("DOTNET_MaxVectorTBitWidth", "128"), ("DOTNET_EnableHWIntrinsic", "0"), ("DOTNET_PROCESSOR_COUNT", "5")],
            variable =>
                Assert.Equal(
                    here.Output,
                    Tool.Finish(tool.Start(line, null, hearsCtrlC: false, variable, ("LC_ALL", "de_DE.UTF-8"))).Output
                )
        );
    }

    [Fact]
    public void A_closed_pipe_ends_quietly()
    {
        using var process = tool.Start("generate uniform --n 2000000");
        Assert.StartsWith("c", process.StandardOutput.ReadLine(), StringComparison.Ordinal);
        process.StandardOutput.Close();
        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.Equal((0, ""), (process.ExitCode, error));
    }

    [LinuxFact]
    public async Task Ctrl_C_gives_the_best_schedule_so_far()
    {
        var original = tool.Run("generate uniform --n 2000 --colors 30").Bytes;
        var process = tool.With("day.txt", original)
            .With("old.txt", original)
            .Start("solve @day.txt -k 30 --effort 2147483647 --output @day.txt", hearsCtrlC: true);

        // Start-up takes a fraction of this much processor time, however busy the machine is.
        for (; process.TotalProcessorTime < TimeSpan.FromSeconds(3); process.Refresh())
        {
            await Task.Delay(50);
        }

        await Process.Start("sh", ["-c", $"kill -INT {process.Id}"]).WaitForExitAsync();
        var run = Tool.Finish(process);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Matches(@"Feasible: cost 5\d\d ", tool.Run("check @old.txt @day.txt -k 30").Output);
    }

    [Fact]
    public void Without_the_native_library_only_the_LP_fails()
    {
        foreach (
            var file in Directory
                .GetFiles(AppContext.BaseDirectory)
                .Where(file =>
                    Path.GetExtension(file) is ".dll" or ".json"
                    && !file.Contains("native", StringComparison.OrdinalIgnoreCase)
                )
        )
        {
            File.Copy(file, tool[Path.GetFileName(file)]);
        }

        File.Delete(tool["sortbuf.deps.json"]);
        Assert.Equal(0, Tool.Finish(tool.Start("bound --sequence ABCABC -k 2", tool["sortbuf.dll"])).Exit);
        Tool.Finish(tool.Start("bound --sequence ABCABC -k 2 --method interval-lp", tool["sortbuf.dll"]))
            .AssertRefused("does not load");
    }
}
