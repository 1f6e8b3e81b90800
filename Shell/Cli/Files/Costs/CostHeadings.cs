using System.Text.RegularExpressions;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Costs;

/// <summary>The headings that settle what a table's content leaves open.</summary>
internal static partial class CostHeadings
{
    /// <summary>Whether the row is a header such as from,to,cost or color,cost.</summary>
    public static bool HeadsList(TableRow row)
    {
        if (row.Filled.Where(column => SpeaksOfCost(row.TextAt(column))).ToList() is not [var cost])
        {
            return false;
        }

        var others = row.Filled.Where(column => column != cost).ToList();
        var names = others.ConvertAll(row.TextAt);
        var namesPair = names.Exists(IsFrom) && names.Exists(IsTo);
        return namesPair || names.Count(IsColor) == 1 || (others is [var only] && only < cost);
    }

    public static bool IsFrom(string name) => FromName().IsMatch(Palette.Trim(name));

    public static bool IsTo(string name) => ToName().IsMatch(Palette.Trim(name));

    public static bool IsColor(string name) => ColorColumn.IsExact(name, new());

    public static bool SpeaksOfCost(string name) => CostWord().IsMatch(Palette.Trim(name));

    /// <summary>"Cost" with at most a unit after it, which "cost centre" is not.</summary>
    public static bool IsCost(string name) =>
        CostWord().Match(Palette.Trim(name)) is { Success: true } found && Unit().IsMatch(found.Groups["rest"].Value);

    /// <summary>Whether the column's numbers name things, and measure nothing.</summary>
    public static bool IsIdentifier(string name) => Identifier().IsMatch(Palette.Trim(name));

    [GeneratedRegex(@"^((change|changeover|set-?up)[\W_]*)?costs?(?<rest>[\W_].*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex CostWord();

    [GeneratedRegex(
        @"^[\W_]*$|^\s*[(\[/]|^[\W_]+((in|per|of)[\W_].*|"
            + "eur|euros?|usd|gbp|chf|dollars|sek|nok|dkk|pln|czk|huf|jpy|yen|cny|inr|cad|aud|brl|mxn|kr|zł|"
            + "kg|l|ml|litres|liters|points|total|value|amount|20[0-9][0-9]|s|sec|seconds|min|minutes|h|hours)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"(^|[\W_])(id|no|nr|code|index|centre|center)\.?$|^#$", RegexOptions.IgnoreCase)]
    private static partial Regex Identifier();

    [GeneratedRegex(@"^from([\W_]*colou?r)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FromName();

    [GeneratedRegex(@"^to([\W_]*colou?r)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ToName();
}
