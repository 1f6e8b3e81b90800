namespace SortingBuffer.Tests.Course.Solutions;

/// <summary>The solutions to docs/paper/two-slot.md.</summary>
internal static class TwoSlotSolutions
{
    /// <summary>1. The finishing colors of the whole input, in any order.</summary>
    public static string Finishing(string input)
    {
        var orders = Orders(served: "", held: input[0], input[1..]).ToList();
        var optimum = orders.Min(Runs);
        var lastColors = orders.Where(order => Runs(order) == optimum).Select(order => order[^1]);
        return string.Concat(lastColors.Distinct());
    }

    /// <summary>2. The least number of runs with two slots, by the corrected rule.</summary>
    public static int Optimum(string input)
    {
        // Element i is for the first i items.
        List<(int Cost, HashSet<char> Set)> after = [(0, []), (1, [input[0]])];
        int Join(int i, char color) => after[i].Cost + (after[i].Set.Contains(color) ? 0 : 1);

        for (var i = 2; i <= input.Length; i++)
        {
            var color = input[i - 1];
            var previous = input[i - 2];
            if (color == previous)
            {
                after.Add(after[i - 1]);
                continue;
            }

            var append = Join(i - 1, color);
            var overtake = Join(i - 2, color) + 1;
            var cost = Math.Min(append, overtake);
            HashSet<char> set = cost > after[i - 1].Cost ? [.. after[i - 1].Set.Except([color, previous])] : [];
            if (append == cost)
            {
                set.Add(color);
            }

            if (overtake == cost)
            {
                set.Add(previous);
            }

            after.Add((cost, set));
        }

        return after[^1].Cost;
    }

    /// <summary>
    /// 3. AAB has one optimal order, itself: to end with A it would take ABA, which is three runs. The printed rule
    /// keeps A after item 3 all the same. Item 4 repeats B and changes nothing. Item 5 finds A in the set and gets in
    /// for free.
    /// </summary>
    public static (int Item, char Color, int ClaimedAt) PrintedRuleSlip() => (3, 'A', 5);

    /// <summary>
    /// 4. An optimal order, as input positions from 0. finishing[p] has the finishing colors of the items 0 to p.
    /// </summary>
    public static IEnumerable<int> WayBack(string input, IReadOnlyList<string> finishing)
    {
        var order = new List<int>();
        var last = input.Length - 1;
        while (last >= 0)
        {
            var joins = order.Count > 0 && finishing[last].Contains(input[order[0]]);
            var color = joins ? input[order[0]] : finishing[last][0];
            var held = input.LastIndexOf(color, last);
            var passing = Enumerable.Range(held + 1, last - held);
            order.InsertRange(0, passing.Append(held));
            last = held - 1;
        }

        return order;
    }

    /// <summary>As each item arrives, either it leaves or the held one does.</summary>
    private static IEnumerable<string> Orders(string served, char held, string rest)
    {
        if (rest == "")
        {
            return [served + held];
        }

        var passing = Orders(served + rest[0], held, rest[1..]);
        var swapping = Orders(served + held, rest[0], rest[1..]);
        return passing.Concat(swapping);
    }

    private static int Runs(string order) => order.Where((color, at) => at == 0 || color != order[at - 1]).Count();
}
