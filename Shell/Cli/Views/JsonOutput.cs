using System.Text.Json;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Views;

/// <summary>
/// Results as one JSON object on one line. The fields are a contract: add to them, and never change them.
/// </summary>
internal static class JsonOutput
{
    public static void Write(Stream output, Instance instance, Action<Utf8JsonWriter> fields)
    {
        using (var json = new Utf8JsonWriter(output))
        {
            json.WriteStartObject();
            json.WriteNumber("items", instance.ItemCount);
            json.WriteNumber("colors", instance.ColorCount);
            fields(json);
            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    public static void WriteAnswer(this Utf8JsonWriter json, Answer answer)
    {
        var solution = answer.Solution;
        var schedule = solution.Schedule;
        json.WriteBuffer(answer.Instance);
        json.WriteNumber("servers", schedule.ServerCount);
        json.WriteString("algorithm", solution.Algorithm.Name());
        json.WriteAmount("inputCost", answer.InputCost);
        json.WriteQuality(solution.Weighted);
        json.WriteString("proof", solution.Weighted.Proof.Name());
        json.WriteColorOrder(answer.Instance.AssumesColorOrder);
        json.WriteShape(schedule);
        json.WriteNumber("peakOccupancy", schedule.PeakOccupancy);
        if (answer.Rounded is { } rounded)
        {
            json.WriteNumber("epsilon", rounded.Epsilon);
            json.WriteNumber("lpBufferSize", rounded.LpBufferSize);
            json.WriteNumber("lpValue", rounded.LpValue);
            json.WriteNumber("costGuarantee", Math.Min(rounded.CostGuarantee, double.MaxValue));
        }

        json.WriteArray("order", schedule.Order, json.WriteNumberValue);
        if (schedule.ServerCount > 1)
        {
            json.WriteArray(
                "server",
                Enumerable.Range(0, schedule.Order.Length).Select(schedule.ServerAt),
                json.WriteNumberValue
            );
        }

        json.WriteLanesOf(schedule);
        json.WriteCertificateOf(solution);
    }

    /// <summary>The buffer's size, and its shape if it has lanes.</summary>
    public static void WriteBuffer(this Utf8JsonWriter json, Instance instance)
    {
        json.WriteNumber("bufferSize", instance.BufferSize);
        if (instance.Rules is { Lanes: { } lanes, LaneDepth: { } depth })
        {
            json.WriteNumber("lanes", lanes);
            json.WriteNumber("laneDepth", depth);
        }
    }

    /// <summary>The lane at each output position, if there are lanes.</summary>
    public static void WriteLanesOf(this Utf8JsonWriter json, Schedule schedule)
    {
        if (schedule.Instance.Rules.Lanes is not null)
        {
            json.WriteArray("lane", schedule.Lanes, json.WriteNumberValue);
        }
    }

    /// <summary>Whether the claims hold only while each color keeps its order.</summary>
    public static void WriteColorOrder(this Utf8JsonWriter json, bool isAssumed) =>
        json.WriteBoolean("assumesColorOrder", isAssumed);

    /// <summary>The certificate of a solution's bound, if its proof is one.</summary>
    public static void WriteCertificateOf(this Utf8JsonWriter json, Solution solution)
    {
        if (solution is { Proof: BoundProof.Certificate, Certificate: { } certificate })
        {
            json.WriteCertificate(certificate);
        }
        else if (solution is { Weighted.Proof: BoundProof.RuleCertificate, RuleCertificate: { } underRules })
        {
            json.WriteCertificate(underRules);
        }
        else if (solution is { Proof: BoundProof.RentCertificate, RentCertificate: { } rents })
        {
            json.WriteCertificate(rents);
        }
    }

    public static void WriteQuality(this Utf8JsonWriter json, WeightedResult result)
    {
        json.WriteAmount("cost", result.Cost);
        json.WriteAmount("lowerBound", result.LowerBound);
        json.WriteBoolean("optimal", result.IsOptimal);
        if (result.Gap is { } gap)
        {
            json.WriteNumber("gap", gap);
        }
        else
        {
            json.WriteNull("gap");
        }
    }

    public static void WriteShape(this Utf8JsonWriter json, Schedule schedule)
    {
        json.WriteNumber("runs", schedule.Cost);
        json.WriteNumber("longestDelay", schedule.LongestDelay);
        json.WriteNumber("longestRun", schedule.LongestRun);
    }

    /// <summary>An exact cost without trailing zeros, so that a whole one reads as an integer; or null.</summary>
    public static void WriteAmount(this Utf8JsonWriter json, string name, decimal? amount)
    {
        if (amount is { } known)
        {
            json.WriteNumber(name, Amounts.Trimmed(known));
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteCertificate(this Utf8JsonWriter json, BoundCertificate certificate)
    {
        json.WriteStartObject("certificate");
        json.WriteNumber("scale", certificate.Scale);
        json.WriteArray("windowStarts", certificate.WindowStarts, json.WriteNumberValue);
        json.WriteArray("multipliers", certificate.Multipliers, json.WriteNumberValue);
        json.WriteEndObject();
    }

    public static void WriteCertificate(this Utf8JsonWriter json, RuleCertificate certificate)
    {
        json.WriteStartObject("certificate");
        json.WriteNumber("version", 2);
        json.WriteAmount("unit", certificate.Unit);
        json.WriteNumber("scale", certificate.Scale);
        json.WriteArray("multipliers", certificate.Multipliers, json.WriteNumberValue);
        json.WriteEndObject();
    }

    /// <summary>Under a name of its own, since a reader of "certificate" counts on its multipliers.</summary>
    public static void WriteCertificate(this Utf8JsonWriter json, RentCertificate certificate)
    {
        json.WriteStartObject("rentCertificate");
        json.WriteNumber("version", 3);
        json.WriteNumber("scale", certificate.Scale);
        json.WriteNumber("blockLength", certificate.BlockLength);
        json.WriteArray("slotRents", certificate.SlotRents, json.WriteNumberValue);
        json.WriteArray("serverRents", certificate.ServerRents, json.WriteNumberValue);
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> values,
        Action<T> fields
    ) => json.WriteArray(name, values, value =>
        {
            json.WriteStartObject();
            fields(value);
            json.WriteEndObject();
        });

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> values, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            write(value);
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }
}
