using System.Globalization;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>An added column and its values.</summary>
/// <param name="Index">Where it stands, from 0: beyond the user's columns, or where an earlier run put it.</param>
/// <param name="Values">One for each row, in the input's order.</param>
internal sealed record FilledColumn(int Index, ImmutableArray<decimal> Values)
{
    public string TextOf(int row) => Values[row].ToString(CultureInfo.InvariantCulture);
}

/// <summary>What a writer adds to the rows.</summary>
/// <param name="Header">The output's whole header, which is made up if the input has none.</param>
/// <param name="Columns">The columns to fill.</param>
internal sealed record Additions(ImmutableArray<string> Header, ImmutableArray<FilledColumn> Columns);
