using Google.OrTools.Sat;

namespace SortingBuffer.Benchmarks;

/// <summary>Variables for CP-SAT that come with their values in the hint.</summary>
internal static class Hints
{
    public static BoolVar NewHinted(this CpModel model, bool value)
    {
        var variable = model.NewBoolVar("");
        model.AddHint(variable, value);
        return variable;
    }

    public static IntVar NewHinted(this CpModel model, int value, int least, int most)
    {
        var variable = model.NewIntVar(least, most, "");
        model.AddHint(variable, value);
        return variable;
    }
}
