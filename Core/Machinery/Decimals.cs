namespace SortingBuffer;

/// <summary>The digits of exact numbers.</summary>
internal static class Decimals
{
    /// <summary>The same number without zeros at the end of its fraction, so that equal numbers print alike.</summary>
    public static decimal Trimmed(decimal value) => decimal.Round(value, Places(value));

    /// <summary>The decimal places that a number needs.</summary>
    public static int Places(decimal value)
    {
        int places = value.Scale;
        while (places > 0 && decimal.Round(value, places - 1) == value)
        {
            places--;
        }

        return places;
    }

    /// <summary>The digits before the point, which are none for a number below 1.</summary>
    public static int WholeDigits(decimal value)
    {
        var digits = 0;
        for (var rest = value; rest >= 1; rest /= 10)
        {
            digits++;
        }

        return digits;
    }

    /// <summary>The largest number of which both are whole multiples, by Euclid's algorithm.</summary>
    public static decimal CommonMeasure(decimal x, decimal y) => y == 0 ? x : CommonMeasure(y, x % y);
}
