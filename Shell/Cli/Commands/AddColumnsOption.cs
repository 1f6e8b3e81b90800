using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Commands;

/// <summary>The option that adds columns to the output.</summary>
internal sealed class AddColumnsOption
{
    private static readonly string Choices = string.Join(", ", AddedColumns.All.Select(AddedColumns.NameOf));

    public Option<string> Option { get; } =
        new("--add-columns")
        {
            HelpName = "LIST",
            Description = $"Columns to add to --output, with commas between them: {Choices}.",
        };

    /// <summary>In the order given; empty without the option.</summary>
    public ImmutableArray<AddedColumn> Read(ParseResult parsed, string? outputPath)
    {
        if (parsed.GetValue(Option) is not { } given)
        {
            return [];
        }

        if (outputPath is null)
        {
            throw new UserError("--add-columns needs --output. Name a file, or - for standard output.");
        }

        var columns = new List<AddedColumn>();
        foreach (var column in given.Split(',', StringSplitOptions.TrimEntries).Select(Named))
        {
            if (columns.Contains(column))
            {
                throw new UserError($"--add-columns names {AddedColumns.NameOf(column)} twice. Name it once.");
            }

            columns.Add(column);
        }

        return [.. columns];
    }

    private static AddedColumn Named(string name)
    {
        foreach (var column in AddedColumns.All)
        {
            if (name.Equals(AddedColumns.NameOf(column), StringComparison.OrdinalIgnoreCase))
            {
                return column;
            }
        }

        throw new UserError($"--add-columns has no column {Words.Quote(name)}. Choose from {Choices}.");
    }
}
