using System.Runtime.Versioning;
using System.Text;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Tests.Cli;

public sealed class WritingTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData(
        "in.csv",
        "sep=;\r\nPlan\r\nId;Color;\r\n1;\"a\";\r\n2;é\r\n\r\n3; A ;",
        "sep=;\r\nPlan\r\nId;Color;\r\n2;é\r\n1;\"a\";\r\n\r\n3; A ;"
    )]
    [InlineData("in.txt", "a, b, a\n", "b, a, a\n")]
    [InlineData(
        "in.json",
        "[\n {\"color\": \"a\"},\n {\"color\":\"b\", \"n\": 1.50},\n {\"color\": \"a\"}\n]",
        "[\n {\"color\":\"b\", \"n\": 1.50},\n {\"color\": \"a\"},\n {\"color\": \"a\"}\n]"
    )]
    public void Only_the_rows_move_even_when_the_output_is_the_input(string name, string before, string after)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
        {
            Assert.Equal(
                0,
                tool.With(name, [.. encoding.Preamble, .. encoding.GetBytes(before)])
                    .Run($"solve @{name} -k 2 --output @{name}")
                    .Exit
            );
            Assert.Equal([.. encoding.Preamble, .. encoding.GetBytes(after)], File.ReadAllBytes(tool[name]));
            Assert.Single(Directory.GetFiles(tool.Folder));
        }
    }

    [Fact]
    public void A_long_file_with_long_rows_comes_back_whole()
    {
        var rows = Enumerable
            .Range(0, 30_000)
            .Select(row => $"{row},c{row * 7 % 5},{new string('x', row == 777 ? 300_000 : row % 40)}")
            .ToArray();
        var order = tool.With("in.csv", string.Join('\n', rows.Prepend("Id,Color,Note")))
            .Run("solve @in.csv -k 9 --algorithm lfd --json --output @out.csv")
            .Json.GetProperty("order");
        Assert.Equal(
            order.EnumerateArray().Select(item => rows[item.GetInt32()]),
            File.ReadLines(tool["out.csv"]).Skip(1)
        );
    }

    [Theory]
    [InlineData("out.csv", "id,color,note\n-2,'=1+1,\n1,a,\"x;\"\"y\"\"\"\n3,a,'@x\n")]
    [InlineData("out.tsv", "id\tcolor\tnote\n-2\t'=1+1\t\n1\ta\t\"x;\"\"y\"\"\"\n3\ta\t'@x\n")]
    [InlineData(
        "out.jsonl",
        "{\"id\":-2,\"color\":\"=1+1\"}\n{\"id\":1,\"color\":\"a\",\"note\":\"x;\\\"y\\\"\"}\n{\"id\":3,\"color\":\"a\",\"note\":\"@x\"}\n"
    )]
    public void The_extension_chooses_another_format_in_which_no_label_is_a_formula(string name, string expected)
    {
        tool.With(
                "in.json",
                """[{"id":1,"color":"a","note":"x;\"y\""},{"id":-2,"color":"=1+1"},{"id":3,"color":"a","note":"@x"}]"""
            )
            .Run($"solve @in.json -k 2 --output @{name}");
        Assert.Equal(expected, File.ReadAllText(tool[name]));
    }

    [Fact]
    public void Every_format_converts_to_every_other_and_checks_against_it()
    {
        string[] extensions = ["csv", "tsv", "txt", "json", "jsonl", "xlsx"];
        tool.With("table.csv", "Id,Color,Note\n007,Grün,\"a,\nb\"\n2,=x,\n3,Grün,'q\n4,=x,1e3\n")
            .With("list.txt", "light blue\n-1\nlight blue\n-1\n");
        foreach (
            var (source, from, to) in from source in new[] { "table.csv", "list.txt" }
            from first in extensions
            from second in extensions
            select (source, first, second)
        )
        {
            Assert.Equal(
                0,
                tool.Run($"solve @{source} -k 1 --output @a.{from}").Exit
                    + tool.Run($"solve @a.{from} -k 2 --output @b.{to}").Exit
            );
            Assert.StartsWith(
                "Feasible: cost 2 against 4",
                tool.Run($"check @{source} @b.{to} -k 2").Output,
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public void Signed_numbers_are_not_taken_for_formulas()
    {
        tool.With("in.tsv", "Color\tDelta\na\t-1.5\na\t-1+2\n").Run("solve @in.tsv -k 2 --output @out.csv");
        Assert.Equal("Color,Delta\na,-1.5\na,'-1+2\n", File.ReadAllText(tool["out.csv"]));
    }

    [Fact]
    public void Objects_with_optional_keys_check_against_their_reordering()
    {
        tool.With("in.json", """[{"color":"a","x":1},{"color":"b","y":2},{"color":"a"}]""")
            .Run("solve @in.json -k 2 --output @out.json");
        Assert.Equal(0, tool.Run("check @in.json @out.json -k 2").Exit);
    }

    [Fact]
    public void The_device_of_standard_output_is_standard_output() =>
        Assert.Equal("b\na\na\n", tool.Run("solve - -k 2 --output /dev/stdout", "a\nb\na\n").Output);

    [Fact]
    public void A_failure_while_writing_leaves_the_old_file_and_nothing_else()
    {
        tool.With("out.csv", "precious");
        Assert.Throws<UserError>(() => AtomicFile.Write(tool["out.csv"], stream =>
            {
                stream.Write(new byte[200_000]);
                throw new IOException("No space left on device");
            }));
        Assert.Equal("precious", File.ReadAllText(Assert.Single(Directory.GetFiles(tool.Folder))));
    }

    [LinuxFact]
    [SupportedOSPlatform("linux")]
    public void A_link_stays_a_link_and_a_private_file_private()
    {
        File.SetUnixFileMode(
            tool.With("in.txt", "a\nb\na\n")["in.txt"],
            UnixFileMode.UserRead | UnixFileMode.UserWrite
        );
        File.CreateSymbolicLink(tool["link.txt"], "in.txt");
        tool.Run("solve @link.txt -k 2 --output @link.txt");
        Assert.Equal(
            ("b\na\na\n", "in.txt"),
            (File.ReadAllText(tool["in.txt"]), new FileInfo(tool["link.txt"]).LinkTarget)
        );
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(tool["in.txt"]));
    }
}
