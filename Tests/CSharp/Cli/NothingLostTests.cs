using System.Diagnostics;

namespace SortingBuffer.Tests.Cli;

/// <summary>Links, owners, signals and a lack of memory.</summary>
public sealed class NothingLostTests : IDisposable
{
    private const string Reordered = "b\na\na\n";
    private readonly Tool tool = new Tool().With("in.txt", "a\nb\na\n");

    public void Dispose() => tool.Dispose();

    [LinuxFact]
    public void Paths_lead_where_the_system_says()
    {
        Shell("mkdir -p store/week; ln -s store/week current; ln -s ../plan.txt store/week/out.txt");
        tool.With("plan.txt", "unrelated");

        // The first of these goes through a link that leads to no file yet.
        foreach (var path in new[] { "current/out.txt", "current/out.txt", "current/../plan.txt" })
        {
            Assert.Equal("", tool.Run($"solve @in.txt -k 2 --output @{path}").Error);
            Assert.Equal(Reordered + "unrelated", Shell("cat store/plan.txt plan.txt; echo old > store/plan.txt"));
        }

        Assert.Equal("old\n", tool.Run("solve @current/../plan.txt -k 2 --output -").Output);
        tool.Run("solve @store/r.html -k 2 --report @current/../r.html").AssertRefused("overwrite");
        tool.Run("solve @store/plan.txt -k 2 --report @current/out.txt").AssertRefused("overwrite");
    }

    [LinuxFact]
    public void A_path_that_leads_nowhere_is_refused()
    {
        Shell("ln -s one two; ln -s two one; ln -s gone/out.txt astray");
        tool.Run("solve @in.txt -k 2 --output @one").AssertRefused("loop");
        tool.Run("solve @in.txt -k 2 --output @one/out.txt").AssertRefused("loop");
        tool.Run("solve @in.txt -k 2 --output @astray").AssertRefused("no folder gone");
        tool.Run("solve @in.txt -k 2 --output @gone/../in.txt").AssertRefused("no folder gone");
    }

    [LinuxFact]
    public void A_replaced_file_keeps_its_owner_and_its_hard_links_the_old_contents()
    {
        // Root can give the file away. Anyone else can give it another of their groups.
        Shell("ln in.txt twin.txt; chown 1234:4321 in.txt || chgrp $(id -G | awk '{print $NF}') in.txt");
        var owner = Shell("stat -c %u:%g in.txt");
        tool.Run("solve @in.txt -k 2 --output @in.txt");
        Assert.Equal(owner + Reordered + "a\nb\na\n", Shell("stat -c %u:%g in.txt; cat in.txt twin.txt"));
    }

    [LinuxFact]
    public async Task SIGTERM_gives_the_best_schedule_so_far_even_if_it_comes_twice_at_once()
    {
        tool.With("day.txt", tool.Run("generate uniform --n 2000 --colors 30").Bytes);
        var process = tool.Start("solve @day.txt -k 30 --effort 2147483647 --output @out.txt");

        // Start-up takes a fraction of this much processor time, however busy the machine is.
        while (process.TotalProcessorTime < TimeSpan.FromSeconds(2))
        {
            await Task.Delay(50);
            process.Refresh();
        }

        Shell($"kill -TERM {process.Id}; kill -TERM {process.Id}");
        Assert.Equal(0, Tool.Finish(process).Exit);
        Assert.Equal(0, tool.Run("check @day.txt @out.txt -k 30").Exit);
    }

    [LinuxFact]
    public void A_signal_while_writing_leaves_a_whole_file_and_no_other()
    {
        tool.With("in.txt", tool.Run("generate uniform --n 300000").Bytes);
        foreach (var signal in new[] { "TERM", "HUP" })
        {
            tool.With("out.json", "[]");
            var process = tool.Start("solve @in.txt -k 1 --output @out.json --add-columns position,run,delay");
            Shell(
                $"while kill -0 {process.Id}; do set -- .sortbuf-*; [ -e $1 ] && break; done; "
                    + $"kill -{signal} {process.Id}"
            );
            Tool.Finish(process);
            Assert.Equal("in.txt\nout.json\n", Shell("ls -A"));
            using var written = System.Text.Json.JsonDocument.Parse(File.ReadAllBytes(tool["out.json"]));
            int[] allowed = signal == "TERM" ? [300_000] : [0, 300_000];
            Assert.Contains(written.RootElement.GetArrayLength(), allowed);
        }
    }

    [Fact]
    public void Out_of_memory_while_reading_does_not_blame_the_search()
    {
        using (var big = File.Create(tool["big.txt"]))
        {
            big.SetLength(150_000_000);
        }

        var run = Tool.Finish(tool.Start("solve @big.txt -k 2", environment: ("DOTNET_GCHeapHardLimit", "0x6000000")));
        run.AssertRefused("Out of memory while reading", "big.txt");
        Assert.DoesNotContain("--memory-limit", run.Error, StringComparison.Ordinal);
    }

    private string Shell(string script)
    {
        var start = new ProcessStartInfo("sh", ["-c", script])
        {
            WorkingDirectory = tool.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Tool.Finish(Process.Start(start)).Output;
    }
}
