using System.CommandLine;
using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;

namespace SortingBuffer.Cli.Commands;

internal static class BoundCommand
{
    private static readonly (string Name, IntervalForm? Form)[] Methods =
    [
        ("run-lp", null),
        ("interval-lp", IntervalForm.Compact),
        ("interval-lp-printed", IntervalForm.Printed),
        ("interval-ip-printed", IntervalForm.PrintedInteger),
    ];

    public static Command Create(Terminal terminal)
    {
        var (input, solver, size, json) = (
            new InputOptions(terminal),
            new SolverOptions(terminal),
            Options.BufferSize(),
            Options.Json()
        );
        var method = Options.OneOf(
            "--method",
            "Default: run-lp, the fastest and usually the strongest.",
            [.. Methods.Select((choice, index) => (choice.Name, index))]
        );
        var verify = new Option<string>("--verify")
        {
            HelpName = "FILE.json",
            Description =
                "Recompute the certificate in the --json output of solve or bound. Exit code 1 if it proves less than that claims.",
        };
        return Options.Command(
            "bound",
            "A lower bound on the cost of any order.",
            [size, method, verify, json, .. input.All, .. solver.Limits],
            parsed =>
            {
                var (name, form) = Methods[parsed.GetValue(method) ?? 0];
                var instance = input.Read(parsed).At(parsed.GetValue(size)!.Value);
                if (parsed.GetValue(verify) is { } path)
                {
                    return form is null
                        ? Verify(terminal, instance, path, parsed.GetValue(json))
                        : throw new UserError("--verify is only for --method run-lp.");
                }

                using var stopper = solver.Start(parsed, instance);
                var (value, bound, certificate) = ProgressLine.While(terminal, _ =>
                    Compute(instance, form, solver.Read(parsed), stopper)
                );
                if (parsed.GetValue(json))
                {
                    JsonOutput.Write(terminal.Output, instance, writer =>
                    {
                        writer.WriteNumber("bufferSize", instance.BufferSize);
                        writer.WriteString("method", name);
                        writer.WriteNumber("value", value);
                        writer.WriteNumber("lowerBound", bound);
                        if (certificate is not null)
                        {
                            writer.WriteCertificate(certificate);
                        }
                    });
                }
                else
                {
                    terminal.Print(
                        $"{Summary.Of(instance, 1)}\nvalue   {value:0.#####} ({name})\nbound   {Words.Count(bound, "run")}"
                    );
                }

                return 0;
            }
        );
    }

    private static (double Value, int Bound, BoundCertificate? Certificate) Compute(
        Instance instance,
        IntervalForm? form,
        SolveOptions options,
        Stopper stopper
    )
    {
        if (form is null)
        {
            var certificate = RunBound.Compute(instance, options, stopper.Token).OrThrow();
            return (certificate.Value, certificate.LowerBound, certificate);
        }

        var bound = IntervalLp.Bound(instance, form.Value, stopper.TimeLeft, stopper.Token).OrThrow();
        return (bound.Value, bound.LowerBound, null);
    }

    private static int Verify(Terminal terminal, Instance instance, string path, bool asJson)
    {
        int claimed,
            proved;
        try
        {
            using var stream = path == "-" ? terminal.OpenInput() : InputFile.Open(path);
            using var reader = new StreamReader(stream);
            using var document = JsonDocument.Parse(reader.ReadToEnd());
            var certificate = document.RootElement.GetProperty("certificate");
            claimed = document.RootElement.GetProperty("lowerBound").GetInt32();
            proved = RunBound
                .Verify(
                    instance,
                    certificate.GetProperty("multipliers").EnumerateArray().Select(price => price.GetInt64()),
                    certificate.GetProperty("scale").GetInt32(),
                    certificate.GetProperty("windowStarts").EnumerateArray().Select(start => start.GetInt32())
                )
                .OrThrow();
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new UserError(
                $"{path} holds no certificate. Give the output of bound --json, or of solve --json where the proof is a certificate."
            );
        }

        if (asJson)
        {
            JsonOutput.Write(terminal.Output, instance, writer =>
            {
                writer.WriteNumber("bufferSize", instance.BufferSize);
                writer.WriteNumber("lowerBound", proved);
                writer.WriteBoolean("verified", proved >= claimed);
            });
        }
        else
        {
            terminal.Print(
                $"{(proved >= claimed ? "Verified" : "Not verified")}: the multipliers prove a bound of {proved:N0}, and the file claims {claimed:N0}."
            );
        }

        return proved >= claimed ? 0 : 1;
    }
}
