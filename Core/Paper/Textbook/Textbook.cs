using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// The plain dynamic program: breadth-first search over <see cref="Served"/>, where every run costs 1. A state is
/// fixed by its position and its k waiting items, and also by one count for each color, so there are O(n^(k+1)) and
/// O(n^C) of them.
/// </summary>
internal static class Textbook
{
    public static Either<SortingError, Solution> Solve(
        Instance instance,
        long maxBytes,
        CancellationToken cancellationToken
    )
    {
        // A state takes 4 bytes a color, and about 160 for its objects and its entries in the table and the queue.
        var limit = maxBytes / (160 + (4L * instance.ColorCount));
        var transition = new Transition(instance);
        var start = Served.Start(transition);
        var paths = new Dictionary<Served, ImmutableStack<int>> { [start] = [] };
        var open = new Queue<Served>([start]);
        while (!cancellationToken.IsCancellationRequested)
        {
            var state = open.Dequeue();
            if (state.IsFinished(transition))
            {
                var schedule = transition.Follow(paths[state].Reverse());
                return new Solution(Algorithm.Textbook, schedule, schedule.Cost, BoundProof.ExhaustedSearch);
            }

            foreach (var color in state.Choices(transition))
            {
                var next = state.Serve(transition, color);
                if (paths.TryAdd(next, paths[state].Push(color)))
                {
                    open.Enqueue(next);
                }

                if (paths.Count > limit)
                {
                    return new SortingError.TooLarge(
                        "The textbook program",
                        "states",
                        paths.Count,
                        limit,
                        "Use auto, or raise the memory limit."
                    );
                }
            }
        }

        return new SortingError.Cancelled();
    }
}
