namespace SortingBuffer.Tests.Cli;

public sealed class ClaimTests : IDisposable
{
    private const string Flag = "--pass-same-color";
    private const string Columns = "--column paint --max-delay-column due";
    private const string Rush = $"@rush.csv -k 4 {Columns}";
    private const string Tight = $"@tight.csv -k 2 --run-limit 2 {Columns}";

    // In rush.csv the second red is due at once, and may go before the first. In tight.csv it has to.
    private readonly Tool tool = new Tool()
        .With("rush.csv", "car,paint,due\na,red,\nb,red,0\nc,blue,0\nd,red,\ne,red,\n")
        .With("tight.csv", "car,paint,due\na,red,\nb,red,\nc,red,0\nd,blue,\n");

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("solve")]
    [InlineData("bound")]
    [InlineData("bound --method search")]
    [InlineData("compare")]
    [InlineData("sweep")]
    public void A_claim_says_when_it_assumes_the_order_of_a_color(string command)
    {
        Assert.Contains(Flag, tool.Run($"{command} {Rush}").Output, StringComparison.Ordinal);
        Assert.True(tool.Run($"{command} {Rush} --json").Json.GetProperty("assumesColorOrder").GetBoolean());

        var plain = $"{command} @rush.csv -k 4 --column paint --max-delay 1";
        Assert.DoesNotContain(Flag, tool.Run(plain).Output, StringComparison.Ordinal);
        Assert.False(tool.Run($"{plain} --json").Json.GetProperty("assumesColorOrder").GetBoolean());
    }

    [Fact]
    public void The_report_and_a_refusal_say_so_too()
    {
        Assert.Equal(3, tool.Run($"solve {Rush} --report @page.html --json").Json.GetProperty("cost").GetInt32());
        Assert.Contains(Flag, File.ReadAllText(tool["page.html"]), StringComparison.Ordinal);

        var run = tool.Run($"solve {Tight}");
        Assert.Equal(1, run.Exit);
        Assert.Contains(Flag, run.Error, StringComparison.Ordinal);
        tool.Run($"explain {Rush} {Flag}").AssertRefused(Flag);
    }

    [Theory]
    [InlineData(Rush, 2)]
    [InlineData(Tight, 3)]
    public void Passing_finds_the_better_order(string input, int runs)
    {
        var json = tool.Run($"solve {input} {Flag} -o @out.csv --json").Json;
        Assert.Equal((runs, true), (json.GetProperty("cost").GetInt32(), json.GetProperty("optimal").GetBoolean()));
        Assert.False(json.GetProperty("assumesColorOrder").GetBoolean());
        Assert.Equal(0, tool.Run($"check {input} @out.csv {Flag}").Exit);
        Assert.Equal(runs, tool.Run($"compare {input} {Flag} --json").Json.GetProperty("lowerBound").GetInt32());
        var point = tool.Run($"sweep {input} {Flag} --json").Json.GetProperty("results")[0];
        Assert.Equal(runs, point.GetProperty("cost").GetInt32());
    }

    [Fact]
    public void Passing_takes_a_warm_start_that_passes()
    {
        tool.With("warm.csv", "car,paint,due\nc,blue,0\nb,red,0\na,red,\nd,red,\ne,red,\n");
        var line = $"solve {Rush} --warm-start @warm.csv";
        tool.Run(line).AssertRefused(Flag);
        Assert.Equal(2, tool.Run($"{line} {Flag} --effort 0 --json").Json.GetProperty("cost").GetInt32());
    }

    [Fact]
    public void A_bound_for_the_order_of_a_color_does_not_verify_with_passing()
    {
        tool.With("kept.json", tool.Run($"bound {Rush} --json").Bytes);
        tool.With("passed.json", tool.Run($"bound {Rush} {Flag} --json").Bytes);
        Assert.Equal(0, tool.Run($"bound {Rush} --verify @kept.json").Exit);
        Assert.Equal(1, tool.Run($"bound {Rush} {Flag} --verify @kept.json").Exit);
        Assert.Equal(0, tool.Run($"bound {Rush} {Flag} --verify @passed.json").Exit);
    }

    [Fact]
    public void Impossible_rules_are_named_without_those_that_play_no_part()
    {
        var run = tool.Run("solve --sequence AAABB -k 5 --run-limit 2 --frozen 3 --max-delay 4 --start-color B");
        Assert.Equal(1, run.Exit);
        Assert.Contains("keeps --run-limit 2 and keeps --frozen 3 with 5 slots:", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Long_fractions_are_rounded_with_a_note_and_get_a_proof()
    {
        tool.With("costs.csv", "color,cost\nA,0.3333333333333333\nB,0.1428571428571429\nC,2\n");
        var input = "--sequence ABCABCBACABCCBAABCACB -k 3 --costs @costs.csv";
        var run = tool.Run($"solve {input} --json");
        Assert.True(run.Json.GetProperty("optimal").GetBoolean());
        Assert.Contains("0.3333333333333333 counts as 0.333333333.", run.Error, StringComparison.Ordinal);

        tool.With("bound.json", tool.Run($"bound {input} --json").Bytes);
        Assert.Equal(0, tool.Run($"bound {input} --verify @bound.json").Exit);
    }

    [Theory]
    [InlineData("-k 2")]
    [InlineData("-k 3")]
    [InlineData("-k 3 --servers 2")]
    [InlineData("-k 3 --batch-size 2")]
    [InlineData("-k 3 --run-limit 2")]
    public void The_bound_of_the_search_has_a_certificate_only_if_its_proof_is_one(string options)
    {
        var input = $"--sequence ABCBDACBDAABDCCA {options}";
        var solved = tool.Run($"solve {input} --json").Json;
        var run = tool.Run($"bound {input} --method search --json");
        var proof = run.Json.GetProperty("proof").GetString();
        Assert.Equal(solved.GetProperty("proof").GetString(), proof);
        Assert.Equal(solved.GetProperty("lowerBound").GetInt32(), run.Json.GetProperty("lowerBound").GetInt32());

        var verified = tool.With("bound.json", run.Bytes).Run($"bound {input} --verify @bound.json");
        Assert.Equal(proof.EndsWith("certificate", StringComparison.Ordinal) ? 0 : 2, verified.Exit);
    }
}
