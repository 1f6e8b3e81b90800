using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Delimited;

namespace SortingBuffer.Cli.Commands;

/// <summary>The input file, and the options that say how to read it.</summary>
internal sealed class InputOptions(Terminal terminal)
{
    private readonly Option<string> sequence = new("--sequence")
    {
        HelpName = "ABACABA",
        Description = "The colors themselves, a letter each, in place of FILE.",
    };
    private readonly Option<string> column = new("--column")
    {
        HelpName = "NAME",
        Description = "The color column: its name, or its number from 1.",
    };
    private readonly Option<string> sheet = new("--sheet")
    {
        HelpName = "NAME",
        Description = "The sheet of a workbook: its name, or its number from 1.",
    };
    private readonly Option<bool> header = new("--header") { Description = "The table starts with a header." };
    private readonly Option<bool> noHeader = new("--no-header") { Description = "Every row is an item." };
    private readonly Option<bool> exact = new("--exact-labels")
    {
        Description = "Keep labels apart that differ only in case, spacing or Unicode composition.",
    };
    private readonly Option<byte?> separator = Options.OneOf(
        "--separator",
        "The separator, where it is not found.",
        ("comma", (byte)','),
        ("semicolon", (byte)';'),
        ("tab", (byte)'\t'),
        ("pipe", (byte)'|'),
        ("space", RecordScanner.Spaces),
        ("none", RecordScanner.NoSeparator)
    );
    private readonly Option<BlankColors?> blank = Options.OneOf(
        "--blank",
        "Whether rows with an empty color are left where they are, or are items of one color.",
        ("skip", BlankColors.Skip),
        ("keep", BlankColors.Keep)
    );
    private readonly Option<int?> skipFirst = Options.Whole(
        "--skip-first",
        "N",
        "The first N rows below the header are no items, and stay where they are.",
        least: 0
    );
    private readonly Option<int?> skipLast = Options.Whole(
        "--skip-last",
        "N",
        "The last N rows are no items, and stay where they are.",
        least: 0
    );

    public Argument<string> File { get; } =
        new("FILE")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description =
                "The items in order of arrival: one color a line, CSV, .xlsx, JSON or JSON Lines; "
                + "- for standard input.",
        };

    public Symbol[] All =>
        [File, sequence, column, sheet, header, noHeader, separator, exact, blank, skipFirst, skipLast];

    public bool HasSequence(ParseResult parsed) => parsed.GetValue(sequence) is not null;

    public OrderList Read(ParseResult parsed) => Read(parsed, parsed.GetValue(File));

    public OrderList Read(ParseResult parsed, string? path) =>
        (path, parsed.GetValue(sequence)) switch
        {
            (null, null) => throw new UserError("Name the input: a file, - for standard input, or --sequence ABACABA."),
            (null, { } letters) => InputFile.ReadSequence(letters, Settings(parsed)),
            (_, null) => InputFile.Read(path, terminal.OpenInput, Settings(parsed)),
            _ => throw new UserError("Give either a file or --sequence, not both."),
        };

    /// <summary>A reordering of the input, read in the same way.</summary>
    public OrderList ReadReordering(ParseResult parsed, string path)
    {
        var settings = Settings(parsed) with { IsMainFile = false, Note = _ => { } };
        return IsLetters(parsed, path)
            ? InputFile.ReadSequence(path, settings) with
            {
                Name = path,
            }
            : InputFile.Read(path, terminal.OpenInput, settings);
    }

    /// <summary>Beside --sequence, a word that neither is a file nor looks like one stands for its letters.</summary>
    private bool IsLetters(ParseResult parsed, string word) =>
        HasSequence(parsed) && word != "-" && !System.IO.File.Exists(word) && !word.AsSpan().ContainsAny("./\\");

    private ReadOptions Settings(ParseResult parsed) =>
        new(
            parsed.GetValue(column),
            HasHeader(parsed),
            parsed.GetValue(separator),
            parsed.GetValue(sheet),
            parsed.GetValue(exact)
        )
        {
            Blank = parsed.GetValue(blank),
            SkipFirst = parsed.GetValue(skipFirst) ?? 0,
            HasCostTable = CostOptions.AreGiven(parsed),
            SkipLast = parsed.GetValue(skipLast) ?? 0,
            Note = note => terminal.Say($"note: {note}"),
        };

    /// <summary>Null leaves it to the reader.</summary>
    private bool? HasHeader(ParseResult parsed) =>
        (parsed.GetValue(header), parsed.GetValue(noHeader)) switch
        {
            (true, true) => throw new UserError("Give either --header or --no-header, not both."),
            (true, false) => true,
            (false, true) => false,
            (false, false) => null,
        };
}
