using System.CommandLine;
using SortingBuffer.Cli.Basics;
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
    private readonly RuleOptions rules = new(terminal);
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
            "Recompute the certificate in the --json output of solve or bound, under the rules given here. "
            + "Exit code 1 if it proves less than that claims.",
    };

    protected override Symbol[] Symbols => [size, method, verify, json, .. input.All, .. rules.All, .. solver.Limits];

    protected override int Run(ParseResult parsed)
    {
        var list = rules.WithStartLabel(parsed, input.Read(parsed));
        var instance = rules.Apply(parsed, list, parsed.GetValue(size)!.Value);
        return ErrorWords.Around(list, instance, () => Run(parsed, instance));
    }

    private int Run(ParseResult parsed, Instance instance)
    {
        var chosen = parsed.GetValue(method) ?? Methods[0];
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
            var refusal = Refusals.OfRules(instance, chosen.Name, "Use --method run-lp.");
            var result = refusal is null ? IntervalLp.Bound(instance, form, stopper.TimeLeft, stopper.Token) : refusal;
            var bound = result.OrThrow();
            return new(bound.Value, bound.LowerBound);
        }

        if (!instance.Rules.ChangeNothing)
        {
            var underRules = RuleBound.Compute(instance, options, stopper.Token).OrThrow();
            return new((double)underRules.LowerBound, underRules.LowerBound, UnderRules: underRules);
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
            $"bound   {ResultLines.Bound(instance, bound.LowerBound, "run")}",
        ];
        terminal.Print(string.Join('\n', lines));
    }

    private void PrintJson(Instance instance, Method chosen, Bound bound) =>
        JsonOutput.Write(terminal.Output, instance, writer =>
        {
            writer.WriteNumber("bufferSize", instance.BufferSize);
            writer.WriteString("method", chosen.Name);
            writer.WriteNumber("value", bound.Value);
            writer.WriteAmount("lowerBound", bound.LowerBound);
            if (bound.Certificate is { } certificate)
            {
                writer.WriteCertificate(certificate);
            }

            if (bound.UnderRules is { } underRules)
            {
                writer.WriteCertificate(underRules);
            }
        });

    private int Verify(Instance instance, string path, bool asJson)
    {
        var (claimed, proved) = CertificateFile.Recompute(instance, path, terminal);
        var isVerified = proved >= claimed;
        if (asJson)
        {
            JsonOutput.Write(terminal.Output, instance, writer =>
            {
                writer.WriteNumber("bufferSize", instance.BufferSize);
                writer.WriteAmount("lowerBound", proved);
                writer.WriteBoolean("verified", isVerified);
            });
        }
        else
        {
            var verdict = isVerified ? "Verified" : "Not verified";
            terminal.Print(
                $"{verdict}: the multipliers prove a bound of {Words.Amount(proved)}, "
                    + $"and the file claims {Words.Amount(claimed)}."
            );
        }

        return isVerified ? 0 : 1;
    }

    /// <summary>A form of the interval LP, or none for the run LP.</summary>
    private readonly record struct Method(string Name, IntervalForm? Form);

    private sealed record Bound(
        double Value,
        decimal LowerBound,
        BoundCertificate? Certificate = null,
        RuleCertificate? UnderRules = null
    );
}
