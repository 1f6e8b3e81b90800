namespace SortingBuffer.Variants;

/// <summary>What ranks the moves of an <see cref="ItemLayer"/>.</summary>
/// <param name="ToCome">Says which colors may be next, and without rents what is expected from there.</param>
/// <param name="Rents">If given, their plans say what is expected.</param>
/// <param name="TicksPerLoad">What a load in those plans stands for.</param>
/// <param name="TicksPerBar">The charge for each item that a slot of a lane is barred to.</param>
internal sealed record ItemGuide(CostToCome ToCome, RentGuide? Rents, double TicksPerLoad, double TicksPerBar);
