namespace SortingBuffer.Tests.TwoSlot;

internal static class TwoSlotOracle
{
    /// <summary>
    /// The optimum for two slots, and the colors that an optimal order can end with. As each item arrives it tries
    /// both ways on: serve it, or serve the one that is held.
    /// </summary>
    public static (int Cost, string Finishing) Best(string colors)
    {
        var costs = new Dictionary<(char Held, char Last), int> { [(colors[0], '\0')] = 0 };
        foreach (var arrival in colors.Skip(1).Append('\0'))
        {
            costs = costs
                .SelectMany(state =>
                    new[] { (Held: arrival, Last: state.Key.Held), (state.Key.Held, Last: arrival) }
                        .Where(next => next.Last != '\0')
                        .Select(next => (State: next, Cost: state.Value + (next.Last == state.Key.Last ? 0 : 1)))
                )
                .GroupBy(move => move.State)
                .ToDictionary(moves => moves.Key, moves => moves.Min(move => move.Cost));
        }

        var least = costs.Values.Min();
        return (
            least,
            string.Concat(costs.Where(state => state.Value == least).Select(state => state.Key.Last).Order())
        );
    }
}
