using System.Diagnostics;
using System.Text;

namespace SortingBuffer.Cli.Basics;

/// <summary>The standard streams of a run, and when it started.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Standard output. The console's stream ignores a closed pipe.</param>
/// <param name="Error">Standard error.</param>
/// <param name="IsInteractive">Whether a person is watching standard error.</param>
internal sealed record Terminal(Func<Stream> OpenInput, Stream Output, Stream Error, bool IsInteractive)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        return new(
            Console.OpenStandardInput,
            Console.OpenStandardOutput(),
            Console.OpenStandardError(),
            !Console.IsErrorRedirected
        );
    }

    public static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    public void Print(string text) => Output.Write(Encoding.UTF8.GetBytes(text + "\n"));

    /// <summary>One line on standard error, whatever a file name or a label in it holds.</summary>
    public void Say(string message) => Error.Write(Encoding.UTF8.GetBytes($"sortbuf: {Words.Printable(message)}\n"));
}
