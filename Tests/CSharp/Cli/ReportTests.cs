using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using PuppeteerSharp;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Tests.Cli;

/// <summary>Skipped where there is no Chromium, unless SORTBUF_CHROMIUM names one, as CI does.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Path is null ? "Needs chromium on the PATH, or in SORTBUF_CHROMIUM." : null;

    public static string Path { get; } =
        Environment.GetEnvironmentVariable("SORTBUF_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(System.IO.Path.PathSeparator)
            .Select(folder => System.IO.Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists);
}

public sealed class ReportTests : IDisposable
{
    private const string Hostile = "</script><img src=x onerror=alert(1)>";
    private const string Day = "shift,order,color\n1,o1,Teal\n1,o2,Red\n1,o3,Teal\n1,o4,Teal\n1,o5,Red\n1,o6,Red\n";
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("solve", "3")]
    [InlineData("compare", "3")]
    [InlineData("sweep", "1..3")]
    [InlineData("explain", "3")]
    public void Each_command_writes_every_section_with_its_labels_escaped(string command, string size)
    {
        Assert.Equal(
            0,
            tool.Run($"{command} - -k {size} --report @r.html", $"{Hostile}\nb\nc\n{Hostile}\nb\nc\nb\n").Exit
        );
        var page = File.ReadAllText(tool["r.html"]);
        Assert.Contains("<strong>3 runs</strong> of one color instead of 7", page, StringComparison.Ordinal);
        Assert.Equal(command == "explain" ? 9 : 8, page.Split("<h2>").Length - 1);
        Assert.DoesNotMatch("<img|https?:|NaN|Infinity", page);
    }

    [Fact]
    public void The_runs_are_listed_with_their_items_and_costs()
    {
        File.WriteAllText(tool["c.csv"], "from,to,cost\nTeal,Red,2.5\nRed,Teal,4\nTeal,Teal,0.25\nRed,Red,0\n");
        var page = Report("solve - -k 2 --costs @c.csv --batch-size 2 --run-limit 3 --max-delay 2", Day);
        Assert.Equal(["1|T Teal|3|1–3|o1|o4|0.25|0.25", "2|R Red|3|4–6|o2|o6|2.5|0"], Rows(page, "runs"));
        Assert.Equal(["T Teal|R Red|2.5|1|2.5|2", "(first set-up)|T Teal|0.25|1|0.25|1"], Rows(page, "dearest"));
        AssertSays(
            page,
            "costs 3 in 2 runs instead of 9.25 in 4 runs, 67.6% less.",
            "The longest wait is that of o2 (line 3), color Red: it moves back 2 positions, from 2 to 4.",
            "No item leaves more than 2 positions late.",
            "No run is longer than 3 items.",
            "The bound is a proved floor"
        );
        Assert.Equal(["maximum delay 2", "run limit 3", "batch size 2"], Captures(page, "class=.limit-name.*?>(.*?)<"));
    }

    [Fact]
    public void An_input_with_a_forbidden_change_has_no_cost_and_the_bound_is_weighted()
    {
        const string Costs = "from,to,cost\nTeal,Red,2.5\nRed,Teal,x\n";
        var page = Report("solve - -k 2 --costs @c.csv", Day, Costs);
        AssertSays(
            page,
            "costs 2.5 in 2 runs, while the old one has a forbidden change. The result is optimal",
            "None can cost less than 2.5."
        );
        Assert.DoesNotContain("as it came", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Changes_may_all_be_free()
    {
        var page = Report("solve - -k 2 --costs @c.csv --start-color Gold", Day, "color,cost\nTeal,0\nRed,0\nGold,0\n");
        AssertSays(page, "costs 0 in", "No change in the new order costs anything.", "starts with color \"Gold\"");
    }

    [Fact]
    public void A_bound_of_zero_gives_no_gap()
    {
        const string Costs = "from,to,cost\nA,B,0\nB,A,1.5\n";
        var page = Report("solve --sequence ABAB -k 1 --costs @c.csv", "", Costs);
        Assert.Equal(["0", "0", "1.5", "0"], Rows(page, "runs").Select(row => row.Split('|')[^1]));

        var instance = Instance.Create("AB", 1).OrThrow().WithRules(Rules.None.WithBatchSize(1)).OrThrow();
        var answer = new Answer(instance, Solver.Solve(instance, new()).OrThrow());
        AssertSays(Headline.Verdict(answer, bound: 0).Markup, "The bound is 0, so the gap is unknown");
        AssertSays(Headline.Verdict(answer, bound: 1.6m).Markup, "The bound is 1.6", "a gap of 25%");
    }

    [Fact]
    public void Each_server_has_its_own_runs()
    {
        var rows = Rows(Report("solve --sequence ABABA -k 1 --servers 2"), "runs");
        Assert.Equal(["1|1|A|3|1–5|item 1|item 5", "2|2|B|2|2–4|item 2|item 4"], rows);
    }

    [Fact]
    public void An_empty_input_says_so() => AssertSays(Report("solve - -k 2 --max-delay 1"), "no items to reorder");

    [Fact]
    public void A_limit_far_away_is_named_but_not_drawn()
    {
        var page = Report("solve - -k 2 --max-delay 2000000000", Day);
        AssertSays(page, "The maximum delay 2,000,000,000 lies far to the right");
        Assert.DoesNotContain("class=\"limit\"", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Teal;Green;Gold", "T Teal;Gr Green;Go Gold")]
    [InlineData("1;12;27;100234", "1;12;27;0234 100234")]
    [InlineData("Dark Red;Dark Blue", "DR Dark Red;DB Dark Blue")]
    [InlineData("paint1coat;paint2coat", "p#1 paint1coat;p#2 paint2coat")]
    public void Marks_come_from_the_labels(string labels, string tags)
    {
        var page = Report("solve - -k 1", $"color\n{labels.Replace(';', '\n')}\n");
        var legend = Captures(page, "<li>(<bdi class=.chip.*?)</li>").Select(TextOf);
        Assert.Equal(tags.Split(';').Select(tag => $"{tag} (1 item)"), legend);
    }

    [BrowserFact]
    public Task Long_names_under_rules_are_readable_and_every_run_is_printed()
    {
        var rows = Enumerable.Range(0, 90).Select(row => $"{row}{Hostile},{new string((char)('a' + (row % 7)), 50)}\n");
        var input = $"order,color\n{string.Concat(rows)}";
        return Open("solve - -k 3 --batch-size 2 --run-limit 4 --max-delay 5 --effort 0", input, async page =>
        {
            const string IsClipped = "(box => box.scrollHeight > box.clientHeight)(runs.parentElement)";
            await AssertReadable(page);
            Assert.True(await page.EvaluateExpressionAsync<bool>(IsClipped));
            await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
            Assert.False(await page.EvaluateExpressionAsync<bool>(IsClipped));
        });
    }

    [BrowserFact]
    public Task The_keyboard_steps_through_the_buffer() =>
        Open("explain - -k 2 --algorithm lfd", $"A\nB\nA\n{Hostile}\nA\nB\nA\n", async page =>
        {
            async Task<string> After(string key)
            {
                await page.Keyboard.PressAsync(key);
                return await page.EvaluateExpressionAsync<string>(
                    "['served', 'buffer', 'coming'].map(id => document.getElementById(id).textContent).join('|')"
                );
            }

            Assert.Equal("B|AA|(1)>ABA", await After("ArrowRight"));
            Assert.Equal("BAAA|(1)>B|A", await After("PageDown"));
            Assert.Contains(
                $"Next is item 4, {Hostile}, which starts a run: never comes again.",
                await page.EvaluateExpressionAsync<string>("document.getElementById('status').textContent"),
                StringComparison.Ordinal
            );
            Assert.Equal("BAA|(1)>A|BA", await After("ArrowLeft"));
            Assert.Equal("BAAA(1)>BA||", await After("End"));
            Assert.Equal("|AB|A(1)>ABA", await After("Home"));
        });

    [BrowserFact]
    public Task The_stepper_drives_two_lanes_of_five() => AssertDriven(lanes: 2, depth: 5, servers: 1);

    [BrowserFact]
    public Task The_stepper_drives_six_lanes_of_eight() => AssertDriven(lanes: 6, depth: 8, servers: 1);

    [BrowserFact]
    public Task The_stepper_drives_many_lanes_of_one() => AssertDriven(lanes: 24, depth: 1, servers: 1);

    [BrowserFact]
    public Task The_stepper_drives_lanes_to_two_servers() => AssertDriven(lanes: 3, depth: 3, servers: 2);

    [BrowserFact]
    public Task The_stepper_shows_the_beginning_of_a_long_input() =>
        Open(
            "solve - --lanes 2 --lane-depth 3 --effort 0",
            tool.Run("generate zipf --n 6000 --colors 9").Output,
            async page =>
            {
                await page.FocusAsync("#step");
                await page.Keyboard.PressAsync("End");
                var status = await page.EvaluateExpressionAsync<string>(
                    "document.getElementById('status').textContent"
                );
                Assert.Matches("^(499.|5000) of 6000 served.*The steps end here.$", status);
            }
        );

    [Fact]
    public void Lanes_are_among_the_rules_and_have_no_neighbouring_sizes()
    {
        const string Input = "color,lane\nA,2\nB,1\nA,\nB,\n";
        var page = Report("solve - --lanes 2 --lane-depth 2 --lane-column lane --run-limit 2", Input);
        AssertSays(page, "The buffer is 2 lanes of 2 items.", "The lane is settled already for 2 items.");
        AssertSays(page, "The result is optimal", "None can need fewer than 2.");
        Assert.DoesNotMatch("buffer size|A buffer of|breaks the run limit", page);
    }

    [Fact]
    public void Each_server_pays_from_its_own_start_color()
    {
        const string Costs = "from,to,cost\nA,B,2\nB,A,3\nA,C,5\nB,C,7\nC,A,11\nC,B,13\n";
        const string Line = "solve --sequence BAC -k 1 --servers 2 --start-color A --start-color B --costs @c.csv";
        var page = Report(Line, "", Costs);
        AssertSays(page, "Server 1 starts with color \"A\".", "Server 2 starts with color \"B\".", "costs 5 in");
        Assert.Equal(["0", "0", "5"], Rows(page, "runs").Select(row => row.Split('|')[^1]));
        Assert.Equal(["A|C|5|1|5|3"], Rows(page, "dearest"));
    }

    [Fact]
    public void A_sweep_over_shapes_has_a_bar_for_each()
    {
        var points = TradeOffs.ByLanes(Instance.Create("ABCABC", 1).OrThrow(), [(1, 3), (3, 1)]).OrThrow();
        var answer = new Answer(points[1].Instance, points[1].Solution);
        var chart = ShapeChart.Of(answer, points).Markup;
        Assert.Equal(["1x3", "6", "3x1", "3", "3 free", "3"], Captures(chart, "<text.*?>(.*?)<"));
        Assert.Equal(["3x1"], Captures(chart, "class=.marked.><td.*?>(.*?)<"));
        AssertSays(chart, "The rest of this page is about 3 lanes of 1.");
    }

    [BrowserFact]
    public Task Seven_items_are_readable() => Open("solve --sequence ABACABA -k 2", "", AssertReadable);

    [BrowserFact]
    public Task A_million_items_of_many_colors_are_readable() =>
        Open("solve - -k 20 --effort 0", tool.Run("generate zipf --n 1000000 --colors 500").Output, async page =>
        {
            Assert.InRange(new FileInfo(tool["r.html"]).Length, 10_000, 600_000);
            Assert.Equal(1000, Rows(File.ReadAllText(tool["r.html"]), "runs").Length);
            await AssertReadable(page);
        });

    private static string[] Captures(string markup, string pattern) =>
        [.. Regex.Matches(markup, pattern, RegexOptions.Singleline).Select(match => match.Groups[1].Value)];

    private static string TextOf(string markup) => WebUtility.HtmlDecode(Regex.Replace(markup, "<.*?>", ""));

    private static string[] Rows(string page, string table)
    {
        var body = Captures(page, $"<table id=.{table}.*?<tbody>(.*?)</tbody>").Single();
        var rows = Captures(body, "<tr>(.*?)</tr>");
        return [.. rows.Select(row => string.Join('|', Captures(row, "<td.*?>(.*?)</td>").Select(TextOf)))];
    }

    private static void AssertSays(string page, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, TextOf(page), StringComparison.Ordinal));

    private string Report(string line, string input = "", string costs = null)
    {
        if (costs is not null)
        {
            File.WriteAllText(tool["c.csv"], costs);
        }

        var result = tool.Run($"{line} --report @r.html", input);
        Assert.Equal(0, result.Exit);
        var page = File.ReadAllText(tool["r.html"]);
        Assert.DoesNotMatch("NaN|Infinity|∞", page);
        return page;
    }

    /// <summary>Moves the written rows through queues, and holds the page to them at every step.</summary>
    private Task AssertDriven(int lanes, int depth, int servers)
    {
        const int ItemCount = 70;
        var random = new Random(lanes);
        string[] labels = ["Red", "Teal", "Gold", "White", Hostile];
        var input = Enumerable.Range(1, ItemCount).Select(item => $"{item},{labels[random.Next(labels.Length)]}\n");
        var options = $"--lanes {lanes} --lane-depth {depth} --servers {servers} --effort 1";
        var columns = servers > 1 ? "lane,server" : "lane";
        var line = $"solve - {options} --output @o.csv --add-columns {columns}";
        return Open(line, $"item,color\n{string.Concat(input)}", async page =>
        {
            var table = File.ReadAllLines(tool["o.csv"]).Select(row => row.Split(',')).ToList();
            int Cell(string[] row, string name) =>
                int.Parse(row[Array.IndexOf(table[0], name)], CultureInfo.InvariantCulture);
            Task<string[]> Shown(string rows, string chips) =>
                page.EvaluateExpressionAsync<string[]>(
                    $"[...document.querySelectorAll('{rows}')].map(row => [...row.querySelectorAll('{chips}')]"
                        + ".map(chip => parseInt(chip.title.slice('item '.length))).join(' '))"
                );

            var laneOf = table.Skip(1).ToDictionary(row => Cell(row, "item"), row => Cell(row, "sortbuf_lane"));
            var conveyors = Enumerable.Range(0, lanes).Select(_ => new Queue<int>()).ToArray();
            var booths = Enumerable.Range(0, servers).Select(_ => new List<int>()).ToArray();
            var next = 1;
            foreach (var row in table.Skip(1))
            {
                var item = Cell(row, "item");
                var firstNew = next;
                for (; next <= item; next++)
                {
                    conveyors[laneOf[next] - 1].Enqueue(next);
                }

                Assert.All(conveyors, conveyor => Assert.InRange(conveyor.Count, 0, depth));
                Assert.Equal(conveyors.Select(lane => string.Join(' ', lane)), await Shown(".lane", ".chip"));
                var entered = conveyors.Select(lane => string.Join(' ', lane.Where(other => other >= firstNew)));
                Assert.Equal(entered, await Shown(".lane", ".enters"));
                Assert.Equal([$"{item}"], await Shown("#buffer", ".leaves"));
                var status = await page.EvaluateExpressionAsync<string>(
                    "document.getElementById('status').textContent"
                );
                Assert.Contains($"item {item}, from lane {laneOf[item]}, {row[1]},", status, StringComparison.Ordinal);

                var server = servers > 1 ? Cell(row, "sortbuf_server") : 1;
                Assert.Equal(item, conveyors[laneOf[item] - 1].Dequeue());
                booths[server - 1].Add(item);
                await page.Keyboard.PressAsync("ArrowRight");
                var served = await Shown(servers > 1 ? ".server" : "#served", ".chip");
                Assert.Equal(booths.Select(booth => string.Join(' ', booth.TakeLast(20))), served);
            }

            Assert.Equal([""], await Shown("#buffer", ".chip"));
            var runs = Rows(File.ReadAllText(tool["r.html"]), "runs").Length;
            var end = await page.EvaluateExpressionAsync<string>("document.getElementById('status').textContent");
            Assert.StartsWith($"{ItemCount} of {ItemCount} served in {runs} ", end, StringComparison.Ordinal);
            await AssertReadable(page);
        });
    }

    private static async Task AssertReadable(IPage page)
    {
        foreach (var width in new[] { 1100, 400 })
        {
            await page.SetViewportAsync(new() { Width = width, Height = 800 });
            Assert.Empty(
                await page.EvaluateExpressionAsync<string[]>(
                    """
                    [
                      ...(document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : []),
                      ...[...document.querySelectorAll('.scroll')]
                        .filter(box => box.scrollWidth > box.clientWidth)
                        .map(box => `scrolls sideways: ${box.textContent.slice(0, 40)}`),
                      ...[...document.querySelectorAll('svg text')].filter(text => {
                        const [own, frame] = [text, text.closest('svg')]
                          .map(element => element.getBoundingClientRect());
                        return Math.max(own.width, own.height) < 8
                          || own.left < frame.left - 1 || own.right > frame.right + 1;
                      }).map(text => `cut off or tiny: ${text.textContent}`),
                      ...[...document.querySelectorAll('.ribbon g')]
                        .filter(run => !run.querySelector('text').textContent)
                        .map(() => 'a run is told by hue alone'),
                    ]
                    """
                )
            );
        }

        Assert.InRange(
            await page.EvaluateExpressionAsync<int>("document.querySelectorAll('.ribbon g').length"),
            11,
            640
        );
    }

    /// <summary>The page must raise no error, open no dialog and ask for nothing but itself.</summary>
    private async Task Open(string line, string input, Func<IPage, Task> check)
    {
        Assert.Equal(0, tool.Run($"{line} --report @r.html", input).Exit);
        await using var browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = BrowserFactAttribute.Path,
                Timeout = 120_000,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
        var (page, events, address) = (
            await browser.NewPageAsync(),
            new List<string>(),
            new Uri(tool["r.html"]).AbsoluteUri
        );
        page.PageError += (_, error) => events.Add(error.Message);
        page.Dialog += (_, _) => events.Add("dialog");
        page.Request += (_, request) => events.Add(request.Request.Url);
        await page.GoToAsync(address);
        await check(page);
        Assert.Equal([address], events);
    }
}
