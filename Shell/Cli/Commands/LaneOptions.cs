using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Commands;

/// <summary>The options that make the buffer a few parallel conveyors.</summary>
internal sealed class LaneOptions
{
    private readonly Option<int?> lanes = Options.Whole(
        "--lanes",
        "L",
        "The buffer is L conveyors: an item enters one at the back, and leaves from its front.",
        least: 1
    );
    private readonly Option<int?> depth = Options.Whole(
        "--lane-depth",
        "W",
        "How many items each lane holds.",
        least: 1
    );
    private readonly Option<string> column = new("--lane-column")
    {
        HelpName = "NAME",
        Description = "The column with an item's lane, from 1, where that is settled. A blank cell is free.",
    };

    public Option[] All => [lanes, depth, column];

    /// <summary>The number of lanes and their depth, or null for free slots.</summary>
    public (int Lanes, int Depth)? Shape(ParseResult parsed) =>
        (parsed.GetValue(lanes), parsed.GetValue(depth)) switch
        {
            (int count, int each) => (count, each),
            (int, null) => throw new UserError("--lanes needs --lane-depth: how many items each lane holds."),
            (null, int) => throw new UserError("--lane-depth needs --lanes: how many lanes there are."),
            _ when parsed.GetValue(column) is not null => throw new UserError(
                "--lane-column needs --lanes and --lane-depth."
            ),
            _ => null,
        };

    /// <summary>The size that -k gives, or else the lanes. Where both do, they must agree.</summary>
    public int BufferSize(ParseResult parsed, int? given)
    {
        if (Shape(parsed) is not var (count, each))
        {
            return given ?? throw new UserError("Option '-k' is required, or else --lanes and --lane-depth.");
        }

        var slots = (long)count * each;
        var product = $"--lanes {count} times --lane-depth {each} is {slots}";
        if (slots > int.MaxValue)
        {
            throw new UserError($"{product}, but a buffer holds at most {int.MaxValue} items.");
        }

        return given is null || given == slots
            ? (int)slots
            : throw new UserError($"{product}, but -k is {given}. Leave out -k.");
    }

    /// <summary>The buffer without any items, to check other options against.</summary>
    public Instance EmptyBuffer(ParseResult parsed, int bufferSize)
    {
        var free = Instance.FromColors([], bufferSize).OrThrow();
        return Shape(parsed) is var (count, each) ? free.WithLanes(count, each).OrThrow() : free;
    }

    public Rules AddTo(Rules rules, ParseResult parsed, OrderList list)
    {
        if (Shape(parsed) is not var (count, each))
        {
            return rules;
        }

        var settled = parsed.GetValue(column) is { } asked ? RouteColumns.SettledLanes(list, asked, count) : null;
        return rules.WithLanes(count, each).WithItemLanes(settled);
    }
}
