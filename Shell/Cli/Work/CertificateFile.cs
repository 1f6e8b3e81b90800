using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;

namespace SortingBuffer.Cli.Work;

/// <summary>Reads the JSON of solve or bound again, and recomputes its certificate.</summary>
internal static class CertificateFile
{
    /// <summary>The bound that a file claims, and the one that its certificate proves for this instance.</summary>
    public static (decimal Claimed, decimal Proved) Recompute(
        Instance instance,
        int servers,
        string path,
        Terminal terminal
    )
    {
        try
        {
            using var stream = path == "-" ? terminal.OpenInput() : InputFile.Open(path);
            using var reader = new StreamReader(stream);
            using var document = JsonDocument.Parse(reader.ReadToEnd());
            var hasRents = document.RootElement.TryGetProperty("rentCertificate", out var rents);
            var certificate = hasRents ? rents : document.RootElement.GetProperty("certificate");
            var claimed = document.RootElement.GetProperty("lowerBound").GetDecimal();
            var version = certificate.TryGetProperty("version", out var given) ? given.GetInt32() : 1;
            var proved = version switch
            {
                1 or 2 when servers != 1 => throw new UserError($"The certificate in {path} is for one server."),
                1 => OfRuns(CountingRuns(instance, path), certificate),
                2 => UnderRules(instance, certificate, claimed),
                3 => OfRents(CountingRuns(instance, path), certificate, servers),
                _ => throw new UserError($"{path} has a certificate of version {version}. Use a newer sortbuf."),
            };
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

    /// <summary>Limits only take schedules away, so a bound on the runs holds wherever runs are charged.</summary>
    private static Instance CountingRuns(Instance instance, string path)
    {
        if (!instance.Rules.ChargesRuns)
        {
            throw new UserError(
                $"The certificate in {path} counts runs. Verify it without --costs, --batch-size and --start-color."
            );
        }

        return instance.WithRules(Rules.None).OrThrow();
    }

    private static int OfRuns(Instance instance, JsonElement certificate)
    {
        var scale = certificate.GetProperty("scale").GetInt32();
        var starts = certificate.GetProperty("windowStarts").EnumerateArray().Select(start => start.GetInt32());
        return RunBound.Verify(instance, Prices(certificate, "multipliers"), scale, starts).OrThrow();
    }

    private static int OfRents(Instance instance, JsonElement certificate, int servers)
    {
        var rents = new RentCertificate(
            Prices(certificate, "slotRents"),
            Prices(certificate, "serverRents"),
            certificate.GetProperty("blockLength").GetInt32(),
            certificate.GetProperty("scale").GetInt32(),
            lowerBound: 0
        );
        return RentBound.Verify(instance, rents, servers).OrThrow();
    }

    private static decimal UnderRules(Instance instance, JsonElement certificate, decimal claimed)
    {
        var unit = certificate.GetProperty("unit").GetDecimal();
        var scale = certificate.GetProperty("scale").GetInt32();
        return RuleBound.Verify(instance, new(Prices(certificate, "multipliers"), unit, scale, claimed)).OrThrow();
    }

    private static ImmutableArray<long> Prices(JsonElement certificate, string name) =>
        [.. certificate.GetProperty(name).EnumerateArray().Select(price => price.GetInt64())];
}
