using SortingBuffer.Cli.Views;

namespace SortingBuffer.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private readonly Tool tool = new Tool().With("in.csv", "Id;Paint Color\n1;red\n2;blue\n3;red\n4;blue\n");

    public void Dispose() => tool.Dispose();

    [Fact]
    public Task The_json_fields_are_pinned() =>
        Transcript(
            "solve @in.csv -k 2 --json",
            "solve --sequence ABCABC -k 1 --servers 2 --json",
            "check --sequence ABAB AABB -k 2 --json",
            "check --sequence ABAB BBAA -k 2 --json",
            "compare --sequence ABCABC -k 2 --json",
            "sweep @in.csv -k 1..2 --json",
            "bound @in.csv -k 2 --json",
            "bound @in.csv -k 2 --method interval-lp --json"
        );

    [Fact]
    public Task The_step_tables_are_pinned() =>
        Transcript([
            .. Algorithms
                .Policies.Append(Algorithm.Search)
                .Select(algorithm => $"explain --sequence ABCBDACBDA -k 3 --algorithm {algorithm.Name()}"),
            "explain --sequence AABBACABA -k 2",
        ]);

    [Fact]
    public Task The_generators_are_pinned() =>
        Transcript(
            "generate uniform --n 6 --colors 3 --seed 1",
            "generate zipf --n 6 --colors 9",
            "generate lfd-trap --n 2",
            "generate extra-server --sequence AxB -k 2"
        );

    [Theory]
    [InlineData("solve @in.csv -k 0", "-k must be a whole number from 1")]
    [InlineData("solve @in.csv -k -3", "-k must be a whole number from 1")]
    [InlineData("solve @in.csv -k 99999999999", "-k must be")]
    [InlineData("solve @in.csv", "'-k' is required")]
    [InlineData("solve -k 2", "Name the input")]
    [InlineData("solve @none.csv -k 2", "There is no file \"none.csv\"")]
    [InlineData("solve @in.csv --sequence AB -k 2", "not both")]
    [InlineData("solve @in.csv -k 2 --column Tint", "No column is named \"Tint\"")]
    [InlineData("solve @in.csv -k 2 --algorithm best", "one of auto, two-slot")]
    [InlineData("solve @in.csv -k 3 --algorithm two-slot", "buffer size of 2, not 3")]
    [InlineData("solve @in.csv -k 3 --epsilon 0.1", "only for --algorithm lp-rounding")]
    [InlineData("solve @in.csv -k 3 --algorithm lp-rounding --epsilon 0.3", "below 0.25")]
    [InlineData("solve @in.csv -k 3 --algorithm lp-rounding --servers 2", "for one server")]
    [InlineData("solve @in.csv -k 3 --time-limit NaN", "--time-limit must be")]
    [InlineData("solve --colum 2 @in.csv -k 3", "There is no option --colum")]
    [InlineData("solve @in.csv -k 3 --sheet 1", "not a workbook")]
    [InlineData("solve @in.csv -k 3 --report @in.csv", "would overwrite")]
    [InlineData("solve @in.csv -k 3 --report @no/r.html", "there is no folder")]
    public void A_mistake_gets_one_line_and_touches_no_file(string line, string cause)
    {
        tool.With("out.csv", "precious").Run($"{line} --output @out.csv").AssertRefused(cause);
        Assert.Equal("precious", File.ReadAllText(tool["out.csv"]));
        Assert.Equal(2, Directory.GetFileSystemEntries(tool.Folder).Length);
    }

    [Theory]
    [InlineData("slove", "Expected one of solve")]
    [InlineData("generate", "Expected one of uniform")]
    [InlineData("generate three-partition --numbers 1,2", "3, 6, 9")]
    [InlineData("generate three-partition --numbers 1,x,2", "whole numbers")]
    [InlineData("generate lfd-trap --n 5000", "the limit is")]
    [InlineData("sweep @in.csv -k 5..2", "such as 1..50")]
    [InlineData("sweep @in.csv -k 1..2147483647", "up to 1000 sizes")]
    [InlineData("check @in.csv -k 2", "Name two files")]
    [InlineData("bound @in.csv -k 2 --verify @in.csv", "holds no certificate")]
    [InlineData("solve @in.csv -k 2 --output @out.xls", "cannot write .xls")]
    public void Other_mistakes_get_one_line_too(string line, string cause) => tool.Run(line).AssertRefused(cause);

    [Theory]
    [InlineData("solve - -k 3")]
    [InlineData("solve - -k 2")]
    [InlineData("solve - -k 3 --servers 2")]
    [InlineData("solve - -k 3 --algorithm lp-rounding")]
    public void Empty_input_costs_nothing(string line) =>
        Assert.Equal(
            0,
            tool.Run($"{line} --json --report @r.html --output @out.csv").Json.GetProperty("cost").GetInt32()
        );

    [Theory]
    [InlineData("solve")]
    [InlineData("compare")]
    [InlineData("sweep")]
    [InlineData("explain")]
    [InlineData("bound")]
    public void Every_command_takes_no_items_and_the_largest_buffer(string command)
    {
        var report = command == "bound" ? "" : " --report @r.html";
        Assert.Equal(
            (0, 0),
            (tool.Run($"{command} - -k 3{report}").Exit, tool.Run($"{command} @in.csv -k {int.MaxValue}{report}").Exit)
        );
    }

    [Fact]
    public void With_rows_on_standard_output_the_summary_goes_to_standard_error()
    {
        var run = tool.Run("solve - -k 2 --output -", "a\nb\na\n");
        Assert.Equal("b\na\na\n", run.Output);
        Assert.Contains("\noptimal\n", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1;red\n3;red\n2;blue\n4;blue\n", 0, "Feasible: cost 2 against 4")]
    [InlineData(
        "4;blue\n2;blue\n1;red\n3;red\n",
        1,
        "line 2 of new.csv is line 5 of in.csv, which moves it 3 places forward. This order needs 4 slots"
    )]
    [InlineData("1;red\n3;red\n2;blue\n", 1, "line 5 of in.csv is missing")]
    [InlineData("1;red\n1;red\n2;blue\n4;blue\n", 1, "line 3 of new.csv comes more often")]
    [InlineData("1;red\n3;blue\n2;blue\n4;red\n", 1, "line 3 of new.csv is not in")]
    public void Check_tells_rows_apart(string rows, int exit, string verdict)
    {
        var run = tool.With("new.csv", "Id;Paint Color\n" + rows).Run("check @in.csv @new.csv -k 2");
        Assert.Equal(exit, run.Exit);
        Assert.Contains(
            verdict,
            run.Output.Replace(tool[""] + Path.DirectorySeparatorChar, "", StringComparison.Ordinal),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_stored_certificate_verifies_and_a_false_claim_does_not()
    {
        var stored = tool.Run("bound --sequence ABCABCBACABCACB -k 3 --json");
        var claim = stored.Json.GetProperty("lowerBound").GetInt32();
        Assert.Equal(
            0,
            tool.With("c.json", stored.Bytes).Run("bound --sequence ABCABCBACABCACB -k 3 --verify @c.json").Exit
        );
        tool.With(
            "c.json",
            stored.Output.Replace($"\"lowerBound\":{claim}", $"\"lowerBound\":{claim + 1}", StringComparison.Ordinal)
        );
        Assert.Equal(1, tool.Run("bound --sequence ABCABCBACABCACB -k 3 --verify @c.json").Exit);
    }

    [Fact]
    public void A_warm_start_from_a_file_is_kept()
    {
        tool.With("day.txt", tool.Run("generate uniform --n 300").Bytes);
        int Cost(string flags) => tool.Run($"solve @day.txt -k 8 --json {flags}").Json.GetProperty("cost").GetInt32();
        var best = Cost("--output @best.txt");
        Assert.True(Cost("--effort 0") > best);
        Assert.Equal(best, Cost("--effort 0 --warm-start @best.txt"));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0.5")]
    public void A_time_limit_ends_a_search_that_has_no_budget(string seconds) =>
        Assert.InRange(
            tool.Run(
                    $"solve - -k 30 --time-limit {seconds} --json",
                    tool.Run("generate uniform --n 2000 --colors 30").Output
                )
                .Json.GetProperty("cost")
                .GetInt32(),
            500,
            650
        );

    [Fact]
    public void A_terminal_sees_progress_that_is_wiped_at_the_end()
    {
        using var error = new MemoryStream();
        var policy = Solver.Solve(Inputs.Of("ABAB", 2), new() { Algorithm = Algorithm.Lfd }).OrThrow();
        using (var line = new ProgressLine(new(null, null, error, IsInteractive: true)))
        {
            line.Show(policy);
            Assert.True(SpinWait.SpinUntil(() => error.Length > 0, TimeSpan.FromMinutes(1)));
        }

        Assert.Matches(
            @"\r[\d.]+ s  cost 3  bound 2  gap 50%.*\r +\r$",
            System.Text.Encoding.UTF8.GetString(error.ToArray())
        );
    }

    [Fact]
    public void Reduce_checks_a_schedule_from_a_file()
    {
        var generated = tool.Run("generate three-partition --numbers 1,2,3,2,2,2");
        Assert.Equal("sortbuf: buffer size 600\n", generated.Error);
        Assert.Matches(
            "primary-twice +no",
            tool.Run("reduce --numbers 1,2,3,2,2,2 --schedule -", generated.Output).Output
        );
    }

    [Fact]
    public void Labels_cannot_steer_the_terminal()
    {
        var run = tool.Run("explain - -k 2 --algorithm fifo", "[red]a[/]\n\u001b[31mb\n\u001b[31mB\n");
        Assert.Contains(@"[red]a[/] \u001B[31mb", run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', run.Output + run.Error);
    }

    private SettingsTask Transcript(params string[] lines) =>
        Snapshot.Of(
            string.Concat(
                lines.Select(line => tool.Run(line) is var run ? $"$ sortbuf {line}\n{run.Error}{run.Output}\n" : "")
            )
        );
}
