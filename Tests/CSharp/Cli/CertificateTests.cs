using System.Text.Json.Nodes;

namespace SortingBuffer.Tests.Cli;

public sealed class CertificateTests : IDisposable
{
    private const string Problem = "--sequence ABCABDCADBCABDDCAB -k 3";
    private const string Ruled = $"{Problem} --costs @costs.csv --max-delay 3 --batch-size 2";

    // As the first release wrote it. It must verify for ever, so never write it anew.
    private const string Released = """
        {"items":18,"colors":4,"bufferSize":3,"method":"run-lp","value":9.16650390625,"lowerBound":10,
        "certificate":{"scale":16384,"windowStarts":[0],"multipliers":[8771,9254,9253,9736,10360,20176,20177,25638,
        20177,28895,28368,28369,27842,34956,34554,44752,44752,44752]}}
        """;

    private readonly Tool tool = new Tool().With("costs.csv", "color,cost\nA,1.5\nB,2\nC,0.25\nD,7\n");

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(" --max-delay 2")]
    public void A_certificate_of_the_first_release_verifies(string limits)
    {
        var result = tool.Run($"bound {Problem}{limits} --verify - --json", Released).Json;
        Assert.Equal(10, result.GetProperty("lowerBound").GetInt32());
    }

    [Fact]
    public void A_certificate_of_runs_says_nothing_of_costs() =>
        tool.Run($"bound {Ruled} --verify -", Released).AssertRefused("counts runs");

    [Fact]
    public void A_raised_claim_of_the_first_release_fails() =>
        Assert.Equal(1, tool.Run($"bound {Problem} --verify -", Released.Replace("d\":10", "d\":11")).Exit);

    [Fact]
    public void A_certificate_under_rules_verifies_under_those_and_not_under_cheaper_ones()
    {
        var bound = Bound();
        var optimum = tool.Run($"solve {Ruled} --json").Json.GetProperty("cost").GetDecimal();
        Assert.Equal(2, (int)bound["certificate"]["version"]);
        Assert.InRange((decimal)bound["lowerBound"], 0.8m * optimum, optimum);
        Assert.Equal(0, Verify(bound).Exit);
        Assert.Equal(1, tool.Run($"bound {Problem} --verify -", bound.ToJsonString()).Exit);
    }

    [Fact]
    public void Rents_verify_for_their_servers_and_not_for_more()
    {
        tool.With("day.txt", tool.Run("generate uniform --n 5000 --colors 20").Bytes);
        var bound = tool.Run("bound @day.txt -k 20 --servers 2 --json");
        var solved = tool.Run("solve @day.txt -k 20 --servers 2 --effort 4 --json");
        Assert.Equal("rent-certificate", solved.Json.GetProperty("proof").GetString());
        Assert.All([bound, solved], claim =>
        {
            Assert.Equal(0, tool.Run("bound @day.txt -k 20 --servers 2 --verify -", claim.Output).Exit);
            Assert.Equal(1, tool.Run("bound @day.txt -k 20 --servers 4 --verify -", claim.Output).Exit);
        });
    }

    [Fact]
    public void What_holds_for_one_server_is_refused_for_two()
    {
        tool.Run($"bound {Problem} --servers 2 --verify -", Released).AssertRefused("one server");
        tool.Run($"bound {Problem} --servers 2 --method run-lp").AssertRefused("one server");
    }

    [Fact]
    public void Solve_writes_the_certificate_that_its_proof_names()
    {
        var day = Path.Combine(Repository.Root, "docs", "samples", "made-up-orders.csv");
        string[] problem = [day, "-k", "12", "--batch-size", "5"];
        var cut = tool.Run(["solve", .. problem, "--effort", "1", "--json"]);
        Assert.Equal("rule-certificate", cut.Json.GetProperty("proof").GetString());
        Assert.Equal(0, tool.Run(["bound", .. problem, "--verify", "-"], cut.Output).Exit);
    }

    [Theory]
    [InlineData("claim")]
    [InlineData("multiplier")]
    [InlineData("scale")]
    [InlineData("unit")]
    public void Tampering_fails(string part)
    {
        var bound = Bound();
        var certificate = bound["certificate"];
        switch (part)
        {
            case "claim":
                bound["lowerBound"] = (decimal)bound["lowerBound"] + 0.01m;
                break;
            case "multiplier":
                certificate["multipliers"][5] = long.MinValue;
                certificate["multipliers"][6] = long.MaxValue;
                break;
            case "scale":
                certificate["scale"] = 1;
                break;
            default:
                certificate["unit"] = 1000;
                break;
        }

        Assert.StartsWith("Not verified", Verify(bound).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("version", "4", "version 4")]
    [InlineData("unit", "0", "above 0")]
    [InlineData("unit", "1e-28", "too small")]
    [InlineData("unit", "1e99", "holds no certificate")]
    [InlineData("multipliers", "[1]", "1 multipliers for 18 items")]
    public void A_malformed_certificate_is_refused(string field, string value, string cause)
    {
        var bound = Bound();
        bound["certificate"][field] = JsonNode.Parse(value);
        Verify(bound).AssertRefused(cause);
    }

    private JsonNode Bound() => JsonNode.Parse(tool.Run($"bound {Ruled} --json").Output);

    private ToolRun Verify(JsonNode bound) => tool.Run($"bound {Ruled} --verify -", bound.ToJsonString());
}
