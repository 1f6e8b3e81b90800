using System.Text.RegularExpressions;

namespace SortingBuffer.Tests.Cli;

/// <summary>A mistake on the command line is named for what it is.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly Tool tool = new Tool().With("in.csv", "id,--json,-A\n1,a,x\n2,b,x\n3,a,x\n");

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("slove @in.csv -k 3", "There is no command \"slove\". Did you mean solve?")]
    [InlineData("generate zpif --n 3", "Did you mean zipf?")]
    [InlineData("help", "Did you mean --help?")]
    [InlineData("--verison", "Did you mean --version?")]
    [InlineData("@in.csv -k 3", "A command must come before the file")]
    [InlineData("-k 3 solve @in.csv", "-k must come after solve")]
    [InlineData("solve @in.csv -k 3 --ouptut=x", "There is no option --ouptut. Did you mean --output?")]
    [InlineData("solve @in.csv -k 3 -output x", "There is no option -output. Did you mean --output?")]
    [InlineData("solve @in.csv –k 3", "Did you mean -k?")]
    [InlineData("solve @in.csv -K 3", "Did you mean -k?")]
    [InlineData("solve @in.csv -k 3 --zebra", "There is no option --zebra. See")]
    [InlineData("solve @in.csv -k 3 --verify x", "for solve, only for bound")]
    [InlineData("solve @in.csv -k 3 -k 4", "-k is given more than once")]
    [InlineData("solve my orders.csv -k 3", "\"orders.csv\" is one argument too many")]
    [InlineData("solve -k x @in.csv 3", "-k must be a whole number")]
    [InlineData("solve @in.csv -k 3 --output --json", "--output needs a file name")]
    [InlineData("solve @in.csv -k 3 -o --jsno", "-o needs a file name")]
    [InlineData("solve -k 3 --output= @in.csv", "--output needs a file name")]
    [InlineData("solve @in.csv --column -k 3", "--column needs a value")]
    [InlineData("solve @in.csv --column -k3", "--column needs a value")]
    [InlineData("solve @in.csv -k", "-k needs a value")]
    public void The_cause_is_named(string line, string cause) => tool.Run(line).AssertRefused(cause);

    [Theory]
    [InlineData("solve @in.csv -k 3 --column=--json")]
    [InlineData("solve @in.csv -k3 --column -A --output -")]
    [InlineData("generate uniform --seed -5")]
    public void A_value_may_start_with_a_dash(string line) => Assert.Equal(0, tool.Run(line).Exit);

    [Theory]
    [InlineData("solve")]
    [InlineData("check")]
    [InlineData("compare")]
    [InlineData("sweep")]
    [InlineData("bound")]
    [InlineData("explain")]
    [InlineData("reduce")]
    [InlineData("generate uniform")]
    [InlineData("generate extra-server")]
    public void No_option_takes_another_as_its_value(string command)
    {
        var options = Regex.Matches(tool.Run($"{command} --help").Output, @"(--[a-z-]+) <");
        Assert.NotEmpty(options);
        foreach (var name in options.Select(option => option.Groups[1].Value))
        {
            tool.Run($"{command} {name} {name}").AssertRefused($"{name} needs a");
        }
    }
}
