namespace SortingBuffer;

/// <summary>How a schedule is found. Every policy breaks ties in favor of the color with the oldest item.</summary>
public enum Algorithm
{
    /// <summary>The best method for the input. Never worse than any policy.</summary>
    Auto = 0,

    /// <summary>The linear exact program for a buffer of two slots.</summary>
    TwoSlot = 1,

    /// <summary>The plain exact dynamic program. It gives an error when its states outgrow the memory limit.</summary>
    Textbook = 2,

    /// <summary>
    /// The layered search with dominance, guided by the run bound: exact if its budget allows, else a beam.
    /// </summary>
    Search = 3,

    /// <summary>
    /// Rounding of the interval LP. It needs an LP solver, so it is run through SortingBuffer.OrTools.
    /// </summary>
    LpRounding = 4,

    /// <summary>Policy: the color of the oldest item.</summary>
    Fifo = 5,

    /// <summary>Policy: the color whose latest arrival is oldest.</summary>
    Lru = 6,

    /// <summary>Policy: the color with the most items in the buffer.</summary>
    MostFrequent = 7,

    /// <summary>Policy: adds each color's count to its penalty, takes the largest penalty and resets it.</summary>
    BoundedWaste = 8,

    /// <summary>Policy: the color of a random item in the buffer, from a seed.</summary>
    Random = 9,

    /// <summary>Policy, longest forward distance: the color that next occurs farthest ahead, or never.</summary>
    Lfd = 10,

    /// <summary>Policy: the color with the most items in the buffer for the cost of changing to it.</summary>
    CostAware = 11,

    /// <summary>Policy for lanes: stores behind the same color, and takes the longest block at a lane's front.</summary>
    PlantRule = 12,
}
