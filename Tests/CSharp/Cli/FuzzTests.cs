using System.Text;
using CsCheck;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Tests.Cli;

public class FuzzTests
{
    private static readonly Gen<string> Piece = Gen.OneOfConst(
        "\n",
        "\n",
        "\r",
        "\r\n",
        ",",
        ",",
        ";",
        "\t",
        "|",
        "\"",
        "\"",
        " ",
        "a",
        "b",
        "B",
        "é",
        "1",
        "Color",
        "colour x",
        "sep=",
        "[",
        "]",
        "{",
        "}",
        ":",
        "\"color\":",
        "null",
        "\\",
        "\uFFFE",
        "\u00A0",
        "="
    );

    private static readonly Gen<ReadOptions> Settings = Gen.Select(
        Gen.OneOfConst(null, null, null, "1", "2", "0", "a", ""),
        Gen.OneOfConst<bool?>(null, null, true, false),
        Gen.OneOfConst<byte?>(null, null, null, 0, (byte)','),
        Gen.Bool,
        (column, header, separator, exact) => new ReadOptions(column, header, separator, null, exact)
    );

    [Fact]
    public void Any_text_is_refused_or_comes_back_whole()
    {
        var accepted = 0;
        Gen.Select(Piece.Array[0, 16], Settings)
            .ForAll(60_000, input =>
                accepted += Survives(Encoding.UTF8.GetBytes(string.Concat(input.Item1)), input.Item2)
            );
        Assert.InRange(accepted, 10_000, 50_000);
    }

    [Fact]
    public void Any_damage_to_a_file_is_refused_or_comes_back_whole()
    {
        string[] texts =
        [
            "sep=;\r\nTitle;\r\nId;Color\r\n1;\"a;\r\n\"\"b\"\r\n2;é\r\n",
            "[{\"color\":\"a\",\"n\":[1,{}]},\n{\"color\":2}]",
            "a, b, c",
        ];
        var files =
            from text in texts
            from encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 }
            select (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)];
        var accepted = 0;
        Gen.Select(Gen.OneOfConst([.. files]), Gen.Select(Gen.Int[0, 999], Gen.Byte).Array[1, 3], Gen.Int[0, 2])
            .ForAll(20_000, input =>
            {
                var damaged = input.Item1[..^input.Item3];
                Array.ForEach(input.Item2, change => damaged[change.Item1 % damaged.Length] = change.Item2);
                accepted += Survives(damaged, new());
            });
        Assert.InRange(accepted, 1000, 19_000);
    }

    [Fact]
    public void Any_table_that_is_written_properly_is_read_cell_for_cell()
    {
        var cell = Piece.Array[0, 3].Select(pieces => string.Concat(pieces));
        var rows = Gen.Select(cell, cell.Select(text => $"<{text}>"), cell, (left, color, right) =>
            new[] { left, color, right }
        ).Array[1, 6];
        Gen.Select(rows, Gen.OneOfConst(",", ";", "\t", "|"), Gen.OneOfConst("\n", "\r\n", "\r"))
            .ForAll(10_000, input =>
            {
                var (table, separator, newLine) = input;
                string Field(string text) =>
                    text.IndexOfAny([.. $"{separator}\"\r\n"]) >= 0
                        ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                        : text;
                var written = string.Join(
                    newLine,
                    table.Prepend(["Id", "Color", "Note"]).Select(row => string.Join(separator, row.Select(Field)))
                );
                var list = InputFile.Parse(Encoding.UTF8.GetBytes(written), ".csv", new(ExactLabels: true));
                Assert.Equal(table.Select(row => row[1]), list.Colors.Select(color => list.Labels[color]));
                Assert.Equal(
                    table,
                    Enumerable
                        .Range(0, table.Length)
                        .Select(row => list.Rows.CellsOf(row).Select(read => read.Text).ToArray())
                );
            });
    }

    /// <summary>1 if the bytes were read, 0 if they were refused. Anything else that happens fails the test.</summary>
    private static int Survives(byte[] bytes, ReadOptions options)
    {
        OrderList list;
        try
        {
            list = InputFile.Parse(bytes, "", options);
        }
        catch (InputFault)
        {
            return 0;
        }

        var rows = Enumerable.Range(0, list.Colors.Length);
        Assert.All(rows, row =>
            Assert.Equal(
                Palette.Key(list.Labels[list.Colors[row]]),
                Palette.Key(list.Rows.CellsOf(row)[list.Column].Text)
            )
        );
        using MemoryStream same = new(),
            reversed = new();
        list.Rows.WriteReordered([.. rows], same);
        list.Rows.WriteReordered([.. rows.Reverse()], reversed);
        Assert.Equal(bytes, same.ToArray());
        Assert.Equal(bytes.Order(), reversed.ToArray().Order());
        return 1;
    }
}
