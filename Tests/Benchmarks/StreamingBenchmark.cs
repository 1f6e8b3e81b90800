namespace SortingBuffer.Benchmarks;

internal sealed class StreamingBenchmark : IBenchmark
{
    private const int Items = 1_000_000;
    private const int Slots = 32;
    private const int Repeats = 9;

    public string Name => "streaming";

    public string Summary => "The operators with k = 32 and 16 keys, beside Chunk and GroupBy.";

    public void Run(string? dataFolder)
    {
        var names = Enumerable.Range(0, 16).Select(key => $"tenant-{key}").ToArray();
        var messages = Constructions
            .Generators.Uniform(Items, names.Length, seed: 1)
            .Select(key => new Message(key, names[key]))
            .ToArray();
        Measure.Header("keys", "method", "million items a second", "time / LINQ's", "runs / LINQ's");
        Compare("int", messages, message => message.Id);
        Compare("string", messages, message => message.Tenant);
    }

    private static void Compare<TKey>(string keys, Message[] messages, Func<Message, TKey> key)
    {
        (string Name, Func<IEnumerable<Message>> Order)[] methods =
        [
            ("Chunk + GroupBy", () =>
                messages.Chunk(Slots).SelectMany(chunk => chunk.GroupBy(key)).SelectMany(group => group)
            ),
            ("ReorderBy", () => messages.ReorderBy(key, Slots)),
            ("OnlineBuffer", () => Pushed(messages, key)),
        ];

        // The methods take turns, so that a noisy moment hits them alike. The median leaves out the warm-up.
        var rounds = Enumerable
            .Range(0, Repeats)
            .Select(_ => Array.ConvertAll(methods, method => Measure.Time(() => RunsIn(method.Order()))))
            .ToList();
        foreach (var (index, method) in methods.Index())
        {
            Measure.Row(
                keys,
                method.Name,
                $"{Items / 1e6 / rounds.Select(round => round[index].Seconds).Median():0.0}",
                $"{rounds.Select(round => round[index].Seconds / round[0].Seconds).Median():0.00}",
                $"{(double)rounds[0][index].Result / rounds[0][0].Result:0.00}"
            );
        }
    }

    private static IEnumerable<Message> Pushed<TKey>(Message[] messages, Func<Message, TKey> key)
    {
        var buffer = OnlineBuffer.Create(key, Slots).OrThrow();
        for (var index = 0; index <= messages.Length; index++)
        {
            var step = index < messages.Length ? buffer.Push(messages[index]) : buffer.Flush();
            buffer = step.Buffer;
            foreach (var message in step.Released)
            {
                yield return message;
            }
        }
    }

    private static int RunsIn(IEnumerable<Message> order)
    {
        var (runs, last) = (0, -1);
        foreach (var message in order)
        {
            (runs, last) = (runs + (message.Id == last ? 0 : 1), message.Id);
        }

        return runs;
    }

    private sealed record Message(int Id, string Tenant);
}
