using System.Text;

namespace SortingBuffer.Tests.Queueing;

public class QueueStateTests
{
    public static TheoryData<QueuePolicy, bool> Settings =>
        new()
        {
            { QueuePolicy.Weighed, false },
            { QueuePolicy.Weighed, true },
            { QueuePolicy.Sticky, false },
            { QueuePolicy.Sticky, true },
            { QueuePolicy.InOrder, false },
            { QueuePolicy.InOrder, true },
        };

    /// <summary>Random events, checked against plain lists of what waits and what each worker does.</summary>
    [Theory]
    [MemberData(nameof(Settings))]
    public void Every_item_is_handed_out_once_and_by_the_options(QueuePolicy policy, bool isStrict)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var options = new DispatchOptions
            {
                Policy = policy,
                StrictKeyOrder = isStrict,
                Workers = random.Next(1, 5),
                KeysPerWorker = random.Next(1, 4),
                MaxBatchSize = random.Next(1, 4),
                ChangeTime = Seconds(random.Next(3)),
                MaxWait = seed % 2 == 0 ? null : Seconds(random.Next(20)),
            };

            // Some hashes collide, and some differ only in their last bits.
            var comparer = EqualityComparer<int>.Create((x, y) => x == y, key => seed % 4 == 1 ? key << 29 : key);
            var state = QueueState.Start<int, int>(options, comparer: comparer).OrThrow();
            var waiting = new List<(int Item, int Key)>();
            var loaded = Enumerable.Range(0, options.Workers).Select(_ => new HashSet<int>()).ToArray();
            var written = new List<(int Item, int Key)>();
            var inFlight = new int?[options.Workers];
            var asks = new bool[options.Workers];
            var now = TimeSpan.Zero;
            bool IsInHand(int key) => loaded.Where((_, at) => inFlight[at] is not null).Any(keys => keys.Contains(key));
            for (var step = 0; step < 300; step++)
            {
                now += Seconds(random.Next(2));
                var worker = random.Next(options.Workers);
                var draw = random.Next(23);
                Dispatched<int, int> next;
                if (draw < 9)
                {
                    waiting.Add((step, random.Next(1 + (seed % 40))));
                    Assert.Equal(written.Count, state.NextTicket);
                    written.Add(waiting[^1]);
                    next = state.Add(waiting[^1].Key, new(step, now, seed % 3 == 0 ? random.Next(3) : 0), now);
                }
                else if (draw > 20 && written.Count > 0)
                {
                    var ticket = Math.Max(0, written.Count - 1 - random.Next(8));
                    var withdrawn = state.Withdraw(written[ticket].Key, ticket, now);
                    Assert.Equal(waiting.Remove(written[ticket]), withdrawn is not null);
                    next = withdrawn ?? state.Tick(now);
                }
                else if (draw >= 20)
                {
                    loaded[worker].RemoveWhere(key => key == inFlight[worker]);
                    inFlight[worker] = null;
                    asks[worker] = false;
                    next = state.FailLoad(worker, now);
                }
                else
                {
                    inFlight[worker] = null;
                    asks[worker] = draw < 18;
                    loaded[worker].RemoveWhere(_ => draw == 19);
                    next = draw switch
                    {
                        18 => state.Pause(worker, now),
                        19 => state.Leave(worker, now),
                        _ => state.Ask(worker, now),
                    };
                }

                state = next.State;
                foreach (var given in next.Assignments)
                {
                    var oldest = waiting.Where(entry => entry.Key == given.Key).Take(options.MaxBatchSize).ToList();
                    Assert.NotEmpty(given.Items);
                    Assert.Equal(
                        oldest.Select(entry => entry.Item).Take(given.Items.Length),
                        given.Items.Select(queued => queued.Item)
                    );
                    Assert.True(asks[given.Worker]);
                    var goesByAge = policy == QueuePolicy.InOrder && !isStrict && seed % 3 != 0;
                    Assert.True(!goesByAge || given.Key == waiting[0].Key);
                    var keys = loaded[given.Worker];
                    Assert.Equal(given.IsChange && keys.Count == options.KeysPerWorker, given.MustUnload);
                    Assert.Equal(keys.Add(given.Key), given.IsChange);
                    Assert.True(!given.MustUnload || keys.Remove(given.KeyToUnload));
                    Assert.False(isStrict && inFlight.Contains(given.Key));
                    oldest.Take(given.Items.Length).ToList().ForEach(entry => waiting.Remove(entry));
                    inFlight[given.Worker] = given.Key;
                    asks[given.Worker] = false;
                }

                Assert.Equal(waiting.Select(entry => entry.Item), state.Waiting.Select(queued => queued.Item));
                Assert.Equal(waiting.Count, state.Count);

                // A worker idles only beside keys that busy workers have, and only the weighed policy lets it by
                // choice.
                var unserved = waiting.Exists(entry => !IsInHand(entry.Key));
                var mayTakeAny = !isStrict && policy != QueuePolicy.Weighed && waiting.Count > 0;
                Assert.False(asks.Contains(true) && (unserved || mayTakeAny));
                Assert.False(state.NextDeadline <= now);
            }
        }
    }

    [Fact]
    public Task Each_policy_on_a_short_log()
    {
        const string Keys = "ABABACBAAC";
        var log = Keys.Select((key, index) => new LoggedRequest<char>(key, index, Duration: 3)).ToList();
        var text = new StringBuilder();
        foreach (var policy in Enum.GetValues<QueuePolicy>())
        {
            var served = QueueSimulation.Run(log, 10, new() { Workers = 2, Policy = policy }, (_, _) => 5).OrThrow();
            foreach (var rows in Enumerable.Range(0, Keys.Length).GroupBy(row => served[row].Worker))
            {
                var steps = rows.OrderBy(row => served[row].Start)
                    .Select(row => $"{Keys[row]}{row}@{served[row].Start}");
                var name = $"{policy}, worker {rows.Key}: ";
                text.Append(name).AppendJoin(' ', steps).Append('\n');
            }
        }

        return Snapshot.Of(text.ToString());
    }

    [Theory]
    [InlineData(null, 400, 500)]
    [InlineData(10, 10, 15)]
    public void The_maximum_wait_rescues_a_rare_key(int? maxWait, int earliest, int latest)
    {
        var busy = Enumerable.Range(0, 200).Select(index => new LoggedRequest<char>('A', index, Duration: 2));
        var options = new DispatchOptions { MaxWait = maxWait is { } wait ? Seconds(wait) : null };
        var served = QueueSimulation.Run([new('B', 0.5, 1), .. busy], 1000, options, (_, _) => 1).OrThrow();
        Assert.InRange(served[0].Start, earliest, latest);
    }

    [Fact]
    public void A_stuck_worker_does_not_shield_a_busy_key_from_the_maximum_wait()
    {
        LoggedRequest<char>[] first =
        [
            new('S', 0, Duration: 10_000),
            new('A', 0, 2),
            new('S', 0.1, 1),
            new('B', 0.5, 1),
        ];
        var busy = Enumerable.Range(1, 200).Select(index => new LoggedRequest<char>('A', index, Duration: 2));
        var served = QueueSimulation.Run(
            [.. first, .. busy],
            1000,
            new() { Workers = 2, MaxWait = Seconds(10) },
            (_, _) => 1
        );
        Assert.InRange(served.OrThrow()[3].Start, 10, 20);
    }

    [Fact]
    public void Under_overload_the_maximum_wait_does_not_force_a_change_for_each_item()
    {
        var log = Enumerable.Range(0, 600).Select(index => new LoggedRequest<int>(index % 3, index, Duration: 2));
        var served = QueueSimulation.Run(log, 1000, new() { MaxWait = Seconds(1) }, (_, _) => 10).OrThrow();
        Assert.InRange(served.Count(request => request.IsChange), 3, 30);
    }

    [Fact]
    public void A_higher_priority_goes_first_and_an_old_state_is_unchanged()
    {
        var now = TimeSpan.Zero;
        var low = QueueState.Start<string, char>().OrThrow().Add('A', new("low", now, 0), now).State;
        var both = low.Add('B', new("high", now, 1), now).State;
        Assert.Equal('B', Assert.Single(both.Ask(0, now).Assignments).Key);
        Assert.Equal('A', Assert.Single(low.Ask(0, now).Assignments).Key);
    }

    [Fact]
    public void States_are_equal_if_the_same_has_happened()
    {
        static QueueState<string, int> After(string last)
        {
            var state = QueueState.Start<string, int>(new() { ChangeTime = Seconds(1) }).OrThrow();
            for (var step = 0; step < 90; step++)
            {
                state = state.Add(step % 40, new($"{step}", Seconds(step), step % 3), Seconds(step)).State;
                state = step % 2 == 0 ? state.Ask(0, Seconds(step)).State : state;
            }

            return state.Add(7, new(last, Seconds(90), 0), Seconds(90)).State;
        }

        Assert.True(After("x") == After("x"));
        Assert.Equal(After("x").GetHashCode(), After("x").GetHashCode());
        Assert.Equal(After("x").Ask(0, Seconds(91)), After("x").Ask(0, Seconds(91)));
        Assert.NotEqual(After("x"), After("y"));
        Assert.NotEqual(After("x"), After("x").WithCapacity(5));
    }

    [Fact]
    public void A_withdrawn_item_takes_its_priority_along()
    {
        var now = TimeSpan.Zero;
        var state = QueueState.Start<string, char>().OrThrow().Add('A', new("first", now, 1), now).State;
        state = state.Add('B', new("low", now, 0), now).State;
        var ticket = state.NextTicket;
        state = state.Add('B', new("high", now, 2), now).State;
        Assert.Null(state.Withdraw('A', ticket, now));
        Assert.Equal('B', state.Ask(0, now).Assignments[0].Key);
        Assert.Equal('A', state.Withdraw('B', ticket, now).Value.State.Ask(0, now).Assignments[0].Key);
    }

    private static TimeSpan Seconds(int seconds) => TimeSpan.FromSeconds(seconds);
}
