using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using SortingBuffer.Cli;

namespace SortingBuffer.Tests.Support;

internal sealed record ToolRun(int Exit, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public JsonElement Json =>
        Exit == 0 ? JsonDocument.Parse(Bytes).RootElement : throw new InvalidOperationException(Error);

    /// <summary>Exit code 2, nothing on standard output, and one line that says all these things.</summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.Equal((2, ""), (Exit, Output));
        var line = Assert.Single(Error.TrimEnd('\n').Split('\n'), line =>
            !line.StartsWith("sortbuf: note: ", StringComparison.Ordinal)
        );
        Assert.All(parts, part => Assert.Contains(part, line, StringComparison.Ordinal));
    }
}

/// <summary>Runs sortbuf in a folder of its own. In arguments, @name stands for a file in that folder.</summary>
public sealed class Tool : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("sortbuf-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public static string Executable { get; } = Path.Combine(AppContext.BaseDirectory, "sortbuf.dll");

    public Tool With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public Tool With(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this;
    }

    internal ToolRun Run(string line, string input = "") => Run(line.Split(' '), input);

    internal ToolRun Run(string[] arguments, string input = "")
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using MemoryStream output = new(),
            error = new();
        var exit = App.Run(
            Expand(arguments),
            new(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, IsInteractive: false)
        );
        return new(
            exit,
            output.ToArray(),
            Encoding
                .UTF8.GetString(error.ToArray())
                .Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
        );
    }

    /// <summary>As a process of its own, with all three streams redirected.</summary>
    internal Process Start(
        string line,
        string executable = null,
        bool hearsCtrlC = false,
        params (string Name, string Value)[] environment
    )
    {
        // A test run in the background inherits an ignored Ctrl+C, and would pass that on.
        string[] command =
        [
            .. hearsCtrlC ? ["env", "--default-signal=INT"] : Array.Empty<string>(),
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            executable ?? Executable,
            .. Expand(line.Split(' ')),
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    internal static ToolRun Finish(Process process)
    {
        using (process)
        {
            process.StandardInput.Close();
            var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
            process.WaitForExit();
            return new(process.ExitCode, Encoding.UTF8.GetBytes(output), error.Result);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string[] Expand(string[] arguments) =>
        Array.ConvertAll(arguments, argument => argument is ['@', .. var name] ? this[name] : argument);
}
