namespace SortingBuffer.Cli.Basics;

/// <summary>Exact costs.</summary>
internal static class Amounts
{
    /// <summary>The same number without zeros at the end of its fraction, so that equal numbers print alike.</summary>
    public static decimal Trimmed(decimal amount)
    {
        var places = Enumerable.Range(0, amount.Scale + 1).First(count => decimal.Round(amount, count) == amount);
        return decimal.Round(amount, places);
    }
}
