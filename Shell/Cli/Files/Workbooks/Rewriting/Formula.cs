using System.Text;
using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>A call of a function. Two calls of one function are different objects.</summary>
internal sealed class Call(string function)
{
    public string Function => function;
}

/// <summary>Something that a formula reads: an address, a defined name, or a part of a table.</summary>
/// <param name="Span">Where it stands in the text, without its sheet.</param>
/// <param name="Sheet">The sheet before it, without quotes, or null.</param>
/// <param name="Address">The address, or null.</param>
/// <param name="Name">Or else the name, with any brackets of a table.</param>
/// <param name="Call">The function that takes it, or null.</param>
internal sealed record Operand(Range Span, string? Sheet, Address? Address, string Name, Call? Call);

/// <summary>A formula's text and what it reads. Only addresses are ever respelled; all else stays as it is.</summary>
internal sealed partial class Formula
{
    public Formula(string text)
    {
        Text = text;
        var calls = new Stack<Call?>();
        for (var token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            calls.TryPeek(out var call);
            if (token.ValueSpan is ")")
            {
                calls.TryPop(out _);
            }
            else if (token.ValueSpan is ":")
            {
                HasComputedRange = true;
            }
            else if (token.ValueSpan.EndsWith('('))
            {
                // Brackets and IF hand their operands on to the function around them.
                var function = token.Value[..^1].ToUpperInvariant().Replace("_XLFN.", "", StringComparison.Ordinal);
                Functions.Add(function);
                calls.Push(function is "" or "IF" ? call : new(function));
            }
            else
            {
                AddOperand(token, call);
            }
        }
    }

    public string Text { get; }

    public List<Operand> Operands { get; } = [];

    public List<string> Functions { get; } = [];

    /// <summary>Whether a colon joins anything but two plain addresses, as in C2:INDEX(C:C,5).</summary>
    public bool HasComputedRange { get; }

    /// <summary>Whether it takes references as points to count from, so that they mean places and not values.</summary>
    public bool ComputesPlace => HasComputedRange || Functions.Contains("OFFSET");

    public bool AsksPlace => Functions.Exists(function => function is "ROW" or "CELL" or "ANCHORARRAY");

    /// <summary>The text with each address replaced, given its sheet.</summary>
    public string Respelled(Func<string?, Address, Address> change)
    {
        var result = new StringBuilder();
        var done = 0;
        foreach (var operand in Operands)
        {
            if (operand.Address is not { } address)
            {
                continue;
            }

            var changed = change(operand.Sheet, address);
            if (changed != address)
            {
                result.Append(Text.AsSpan()[done..operand.Span.Start]).Append(changed.ToString());
                done = operand.Span.End.Value;
            }
        }

        return done == 0 ? Text : result.Append(Text.AsSpan(done)).ToString();
    }

    public string Shifted(int rows, int columns) => Respelled((_, address) => address.Shifted(rows, columns));

    private void AddOperand(Match token, Call? call)
    {
        var target = token.Groups["address"].Success ? token.Groups["address"] : token.Groups["name"];
        if (!target.Success)
        {
            return;
        }

        var sheet = token.Groups["sheet"].Success ? token.Groups["sheet"].Value : null;
        if (sheet is ['\'', .. var quoted, '\''])
        {
            sheet = quoted.Replace("''", "'", StringComparison.Ordinal);
        }

        // Beyond the sheet's edge, as ZZZ1 is, it is a name.
        Address? address = target.Name == "address" ? Address.Parse(target.ValueSpan) : null;
        var isAddress = address?.Area is { Right: <= Area.LastColumn, Bottom: <= Area.LastRow };
        var span = target.Index..(target.Index + target.Length);
        Operands.Add(new(span, sheet, isAddress ? address : null, isAddress ? "" : target.Value, call));
    }

    [GeneratedRegex(
        """
            "[^"]*" | \#[A-Z/0]+[!?]? | [():]                           # text, an error, or a sign that matters
            | [\w.]+\(                                                  # a function
            | ( (?<sheet> '([^']|'')+' | (\[\d+\])?[\w.]+ | \[\d+\]
                  | (?![A-Z]{1,3}\d+:)[\w.]+:[\w.]+ ) ! )?
              ( (?<address> \$?[A-Z]{1,3}\$?[0-9]{1,7} (:\$?[A-Z]{1,3}\$?[0-9]{1,7})?
                  | \$?[A-Z]{1,3}:\$?[A-Z]{1,3} | \$?[0-9]{1,7}:\$?[0-9]{1,7} ) (?![\w.(\[!?\\])
              | [0-9][\w.]*                                             # a number
              | (?<name> [\w.\\?]* \[ ('.|[^\[\]'] | \[ ('.|[^\[\]'])* \])* \] | [\w.\\?]+ ) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase,
        cultureName: ""
    )]
    private static partial Regex Token();
}
