using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>Prices for one instance, which may be the rest or a merge of a table that has been split.</summary>
internal sealed record PricedPart(Timetable Timetable, RuledPaths Paths, SearchSettings Settings)
{
    public RuledGuide NewGuide() => new(Timetable, Paths, Settings);
}
