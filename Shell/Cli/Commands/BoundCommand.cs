using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;

namespace SortingBuffer.Cli.Commands;

internal sealed class BoundCommand(Terminal terminal) : Subcommand("bound", "A lower bound on the cost of any order.")
{
    private static readonly Method RunLp = new("run-lp", null);
    private static readonly Method Rent = new("rent", null);
    private static readonly Method Search = new("search", null);

    private static readonly Method[] Methods =
    [
        RunLp,
        Rent,
        Search,
        new("interval-lp", IntervalForm.Compact),
        new("interval-lp-printed", IntervalForm.Printed),
        new("interval-ip-printed", IntervalForm.PrintedInteger),
    ];

    private readonly InputOptions input = new(terminal);
    private readonly RuleOptions rules = new(terminal);
    private readonly SolverOptions solver = new(terminal);
    private readonly Option<int?> size = Options.BufferSizeUnlessLanes();
    private readonly Option<int?> servers = Options.Servers();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<Method?> method = Options.OneOf(
        "--method",
        "Default: run-lp; rent on several servers; search with lanes, or with rules on several servers. "
            + "rent also suits a large buffer. "
            + "search is the best bound that solve finds, which may have no certificate.",
        [.. Methods.Select(choice => (choice.Name, choice))]
    );
    private readonly Option<string> verify = new("--verify")
    {
        HelpName = "FILE.json",
        Description =
            "Recompute the certificate in the --json output of solve or bound, under the rules given here. "
            + "Exit code 1 if it proves less than that claims.",
    };

    protected override Symbol[] Symbols =>
        [size, servers, method, verify, json, .. input.All, .. rules.All, .. solver.Limits];

    protected override int Run(ParseResult parsed)
    {
        var bufferSize = rules.Lanes.BufferSize(parsed, parsed.GetValue(size));
        var list = rules.WithStartLabel(parsed, input.Read(parsed));
        var instance = rules.Apply(parsed, list, bufferSize, keepsDigits: parsed.GetValue(verify) is not null);
        return ErrorWords.Around(list, instance, () => Run(parsed, instance));
    }

    private int Run(ParseResult parsed, Instance instance)
    {
        var serverCount = parsed.GetValue(servers) ?? 1;
        var chosen = parsed.GetValue(method) ?? DefaultFor(instance.Rules, serverCount);
        if (serverCount != 1 && chosen != Rent && chosen != Search)
        {
            throw new UserError($"{chosen.Name} is for one server. Use --method rent or search.");
        }

        if (parsed.GetValue(verify) is { } path)
        {
            return chosen.Form is null
                ? Verify(instance, serverCount, path, parsed.GetValue(json))
                : throw new UserError("--verify is only for --method run-lp, rent and search.");
        }

        using var stopper = solver.Start(parsed, instance);
        var bound = Compute(instance, chosen, solver.Read(parsed).WithServers(serverCount), stopper);
        if (parsed.GetValue(json))
        {
            PrintJson(instance, serverCount, chosen, bound);
        }
        else
        {
            PrintText(instance, serverCount, chosen, bound);
        }

        return 0;
    }

    private static Method DefaultFor(Rules given, int serverCount) =>
        (given, serverCount) switch
        {
            ({ Lanes: not null }, _) => Search,
            (_, 1) => RunLp,
            ({ ChangeNothing: true }, _) => Rent,
            _ => Search,
        };

    private Bound Compute(Instance instance, Method chosen, SolveOptions options, Stopper stopper)
    {
        if (instance.Rules.Lanes is not null && chosen != Search)
        {
            throw new UserError($"{chosen.Name} is for free slots, and cannot keep --lanes. Use --method search.");
        }

        using var progress = new ProgressLine(terminal);
        if (chosen.Form is { } form)
        {
            var refusal = Refusals.OfRules(instance, chosen.Name, "Use --method run-lp.");
            var result = refusal is null ? IntervalLp.Bound(instance, form, stopper.TimeLeft, stopper.Token) : refusal;
            var bound = result.OrThrow();
            return new(bound.Value, bound.LowerBound);
        }

        if (chosen == Search)
        {
            var job = new Job(instance, options, IntervalLp.DefaultEpsilon, stopper);
            var solution = Answer.Search(job, progress.Show);
            return new((double)solution.Weighted.LowerBound, solution.Weighted.LowerBound, Searched: solution);
        }

        if (chosen == Rent)
        {
            var refusal = Refusals.OfRules(instance, chosen.Name, "Use --method search, or run-lp with one server.");
            var result = refusal is null ? RentBound.Compute(instance, options, stopper.Token) : refusal;
            var rents = result.OrThrow();
            return new(rents.LowerBound, rents.LowerBound, Rents: rents);
        }

        if (!instance.Rules.ChangeNothing)
        {
            var underRules = RuleBound.Compute(instance, options, stopper.Token).OrThrow();
            return new((double)underRules.LowerBound, underRules.LowerBound, UnderRules: underRules);
        }

        var certificate = RunBound.Compute(instance, options, stopper.Token).OrThrow();
        return new(certificate.Value, certificate.LowerBound, certificate);
    }

    private void PrintText(Instance instance, int serverCount, Method chosen, Bound bound)
    {
        var proof = bound.Searched is { } solution ? $" ({solution.Weighted.Proof.Name()})" : "";
        var amount = ResultLines.Bound(instance, bound.LowerBound, serverCount == 1 ? "run" : "load");
        string[] lines =
        [
            Summary.Of(instance, serverCount),
            $"value   {bound.Value:0.#####} ({chosen.Name})",
            $"bound   {amount}{proof}{ResultLines.Caveat(instance)}",
        ];
        terminal.Print(string.Join('\n', lines));
    }

    private void PrintJson(Instance instance, int serverCount, Method chosen, Bound bound) =>
        JsonOutput.Write(terminal.Output, instance, writer =>
        {
            writer.WriteBuffer(instance);
            writer.WriteString("method", chosen.Name);
            writer.WriteNumber("value", bound.Value);
            writer.WriteAmount("lowerBound", bound.LowerBound);
            writer.WriteColorOrder(instance.AssumesColorOrder);
            if (bound.Searched is { } solution)
            {
                writer.WriteNumber("servers", serverCount);
                writer.WriteString("proof", solution.Weighted.Proof.Name());
                writer.WriteCertificateOf(solution);
            }

            if (bound.Certificate is { } certificate)
            {
                writer.WriteCertificate(certificate);
            }

            if (bound.UnderRules is { } underRules)
            {
                writer.WriteCertificate(underRules);
            }

            if (bound.Rents is { } rents)
            {
                writer.WriteNumber("servers", serverCount);
                writer.WriteCertificate(rents);
            }
        });

    private int Verify(Instance instance, int serverCount, string path, bool asJson)
    {
        var (claimed, proved) = CertificateFile.Recompute(instance, serverCount, path, terminal);
        var isVerified = proved >= claimed;
        if (asJson)
        {
            JsonOutput.Write(terminal.Output, instance, writer =>
            {
                writer.WriteBuffer(instance);
                writer.WriteAmount("lowerBound", proved);
                writer.WriteBoolean("verified", isVerified);
                writer.WriteColorOrder(instance.AssumesColorOrder);
            });
        }
        else
        {
            var verdict = isVerified ? "Verified" : "Not verified";
            terminal.Print(
                $"{verdict}: the multipliers prove a bound of {Words.Amount(proved)}{ResultLines.Caveat(instance)}, "
                    + $"and the file claims {Words.Amount(claimed)}."
            );
        }

        return isVerified ? 0 : 1;
    }

    /// <summary>A form of the interval LP, or none for a method of the core.</summary>
    private readonly record struct Method(string Name, IntervalForm? Form);

    private sealed record Bound(
        double Value,
        decimal LowerBound,
        BoundCertificate? Certificate = null,
        RuleCertificate? UnderRules = null,
        RentCertificate? Rents = null,
        Solution? Searched = null
    );
}
