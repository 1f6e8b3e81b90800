using PuppeteerSharp;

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
        Assert.Equal(command == "explain" ? 6 : 5, page.Split("<h2>").Length - 1);
        Assert.DoesNotMatch("<img|https?:|NaN|Infinity", page);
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

            Assert.Equal("B|AA|CABA", await After("ArrowRight"));
            Assert.Equal("BAAA|CB|A", await After("PageDown"));
            Assert.Contains(
                $"Next is item 4, {Hostile}, which starts a run: never comes again.",
                await page.EvaluateExpressionAsync<string>("document.getElementById('status').textContent"),
                StringComparison.Ordinal
            );
            Assert.Equal("BAA|CA|BA", await After("ArrowLeft"));
            Assert.Equal("BAAACBA||", await After("End"));
            Assert.Equal("|AB|ACABA", await After("Home"));
        });

    [BrowserFact]
    public Task Seven_items_are_readable() => Open("solve --sequence ABACABA -k 2", "", AssertReadable);

    [BrowserFact]
    public Task A_million_items_of_many_colors_are_readable() =>
        Open("solve - -k 20 --effort 0", tool.Run("generate zipf --n 1000000 --colors 500").Output, async page =>
        {
            Assert.InRange(new FileInfo(tool["r.html"]).Length, 10_000, 300_000);
            await AssertReadable(page);
        });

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
