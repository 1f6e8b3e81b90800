using System.Text;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Views;

/// <summary>
/// One line on a terminal that shows the best result so far, and is gone at the end. Elsewhere it shows nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Terminal terminal;
    private readonly Timer? timer;
    private readonly Lock drawing = new();
    private string status = "working";
    private int shown;
    private bool isDone;

    public ProgressLine(Terminal terminal)
    {
        this.terminal = terminal;
        timer = terminal.IsInteractive ? new(_ => Draw(), null, dueTime: 300, period: 200) : null;
    }

    public void Show(Solution solution)
    {
        var result = solution.Weighted;
        var gap = result.Gap is { } share ? $"  gap {Words.Percent(share)}" : "";
        status = $"cost {Words.Amount(result.Cost)}  bound {Words.Amount(result.LowerBound)}{gap}";
    }

    public void Dispose()
    {
        timer?.Dispose();
        lock (drawing)
        {
            isDone = true;
            terminal.Error.Write(Encoding.UTF8.GetBytes(shown > 0 ? $"\r{new string(' ', shown + 2)}\r" : ""));
        }
    }

    private void Draw()
    {
        lock (drawing)
        {
            if (!isDone)
            {
                var line = $"{terminal.Elapsed.TotalSeconds:0.0} s  {status}  (Ctrl+C stops)".PadRight(shown);
                terminal.Error.Write(Encoding.UTF8.GetBytes("\r" + line));
                shown = line.Length;
            }
        }
    }
}
