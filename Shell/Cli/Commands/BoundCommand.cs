using System.CommandLine;
using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;

namespace SortingBuffer.Cli.Commands;

internal sealed class BoundCommand(Terminal terminal) : Subcommand("bound", "A lower bound on the cost of any order.")
{
    // The first is the default, and the only one with a certificate.
    private static readonly Method[] Methods =
    [
        new("run-lp", null),
        new("interval-lp", IntervalForm.Compact),
        new("interval-lp-printed", IntervalForm.Printed),
        new("interval-ip-printed", IntervalForm.PrintedInteger),
    ];

    private readonly InputOptions input = new(terminal);
    private readonly SolverOptions solver = new(terminal);
    private readonly Option<int?> size = Options.BufferSize();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<Method?> method = Options.OneOf(
        "--method",
        "Default: run-lp, the fastest and usually the strongest.",
        [.. Methods.Select(choice => (choice.Name, choice))]
    );
    private readonly Option<string> verify = new("--verify")
    {
        HelpName = "FILE.json",
        Description =
            "Recompute the certificate in the --json output of solve or bound. "
            + "Exit code 1 if it proves less than that claims.",
    };

    protected override Symbol[] Symbols => [size, method, verify, json, .. input.All, .. solver.Limits];

    protected override int Run(ParseResult parsed)
    {
        var chosen = parsed.GetValue(method) ?? Methods[0];
        var instance = input.Read(parsed).At(parsed.GetValue(size)!.Value);
        if (parsed.GetValue(verify) is { } path)
        {
            return chosen.Form is null
                ? Verify(instance, path, parsed.GetValue(json))
                : throw new UserError("--verify is only for --method run-lp.");
        }

        using var stopper = solver.Start(parsed, instance);
        var bound = Compute(instance, chosen, solver.Read(parsed), stopper);
        if (parsed.GetValue(json))
        {
            PrintJson(instance, chosen, bound);
        }
        else
        {
            PrintText(instance, chosen, bound);
        }

        return 0;
    }

    private Bound Compute(Instance instance, Method chosen, SolveOptions options, Stopper stopper)
    {
        using var progress = new ProgressLine(terminal);
        if (chosen.Form is { } form)
        {
            var bound = IntervalLp.Bound(instance, form, stopper.TimeLeft, stopper.Token).OrThrow();
            return new(bound.Value, bound.LowerBound, null);
        }

        var certificate = RunBound.Compute(instance, options, stopper.Token).OrThrow();
        return new(certificate.Value, certificate.LowerBound, certificate);
    }

    private void PrintText(Instance instance, Method chosen, Bound bound)
    {
        string[] lines =
        [
            Summary.Of(instance, servers: 1),
            $"value   {bound.Value:0.#####} ({chosen.Name})",
            $"bound   {Words.Count(bound.LowerBound, "run")}",
        ];
        terminal.Print(string.Join('\n', lines));
    }

    private void PrintJson(Instance instance, Method chosen, Bound bound) =>
        JsonOutput.Write(terminal.Output, instance, writer =>
        {
            writer.WriteNumber("bufferSize", instance.BufferSize);
            writer.WriteString("method", chosen.Name);
            writer.WriteNumber("value", bound.Value);
            writer.WriteNumber("lowerBound", bound.LowerBound);
            if (bound.Certificate is { } certificate)
            {
                writer.WriteCertificate(certificate);
            }
        });

    private int Verify(Instance instance, string path, bool asJson)
    {
        var (claimed, proved) = Recompute(instance, path);
        var isVerified = proved >= claimed;
        if (asJson)
        {
            JsonOutput.Write(terminal.Output, instance, writer =>
            {
                writer.WriteNumber("bufferSize", instance.BufferSize);
                writer.WriteNumber("lowerBound", proved);
                writer.WriteBoolean("verified", isVerified);
            });
        }
        else
        {
            var verdict = isVerified ? "Verified" : "Not verified";
            terminal.Print(
                $"{verdict}: the multipliers prove a bound of {proved:N0}, and the file claims {claimed:N0}."
            );
        }

        return isVerified ? 0 : 1;
    }

    /// <summary>The bound that a file claims, and the one that its certificate proves.</summary>
    private (int Claimed, int Proved) Recompute(Instance instance, string path)
    {
        try
        {
            using var stream = path == "-" ? terminal.OpenInput() : InputFile.Open(path);
            using var reader = new StreamReader(stream);
            using var document = JsonDocument.Parse(reader.ReadToEnd());
            var certificate = document.RootElement.GetProperty("certificate");
            var claimed = document.RootElement.GetProperty("lowerBound").GetInt32();
            var multipliers = certificate.GetProperty("multipliers").EnumerateArray().Select(price => price.GetInt64());
            var scale = certificate.GetProperty("scale").GetInt32();
            var starts = certificate.GetProperty("windowStarts").EnumerateArray().Select(start => start.GetInt32());
            var proved = RunBound.Verify(instance, multipliers, scale, starts).OrThrow();
            return (claimed, proved);
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new UserError(
                $"{path} holds no certificate. "
                    + "Give the output of bound --json, or of solve --json where the proof is a certificate."
            );
        }
    }

    /// <summary>A form of the interval LP, or none for the run LP.</summary>
    private readonly record struct Method(string Name, IntervalForm? Form);

    private sealed record Bound(double Value, int LowerBound, BoundCertificate? Certificate);
}
