using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>With a large buffer and costs by pair, the problem is close to a travelling salesman's.</summary>
internal static class TourMethods
{
    /// <summary>The methods that make use of that. With costs by color, every order of the colors is alike.</summary>
    public static Method<Schedule>[] For(Timetable timetable, SearchSettings settings)
    {
        if (timetable.Instance.Rules.Costs is not { IsByColor: false })
        {
            return [];
        }

        var bound = new TourBound(timetable);
        return bound.FitsIn(settings.ProofBytes) ? [new Reshuffle(timetable), bound] : [new Reshuffle(timetable)];
    }
}
