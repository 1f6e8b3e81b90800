using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;

namespace SortingBuffer.Tests.Queueing;

public class ModelServerTests
{
    private const string Listening = "Now listening on: ";

    [Fact]
    public async Task Concurrent_clients_get_their_own_answers_with_few_loads_even_after_a_failed_one()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        var program = Path.Combine(
            Repository.Root,
            "docs/samples/ModelServer/bin",
            configuration,
            "net10.0/ModelServer.dll"
        );
        var start = new ProcessStartInfo("dotnet", [program, "--urls", "http://127.0.0.1:0"])
        {
            RedirectStandardOutput = true,
        };
        using var server = Process.Start(start);
        try
        {
            using var direct = new SocketsHttpHandler { UseProxy = false };
            using var client = new HttpClient(direct) { BaseAddress = await AddressOf(server) };
            using var failed = await client.GetAsync("/ask/missing?text=q");
            Assert.Equal(HttpStatusCode.NotFound, failed.StatusCode);

            var asked = Enumerable.Range(0, 150).ToList();
            var answers = await Task.WhenAll(
                asked.Select(index => client.GetFromJsonAsync<Answer>($"/ask/m{index % 5}?text=q{index}"))
            );

            Assert.Equal(
                asked.Select(index => ($"m{index % 5}", $"Q{index}")),
                answers.Select(answer => (answer.Model, answer.Text))
            );
            var loads = answers.GroupBy(answer => answer.Worker).Sum(worker => worker.Max(answer => answer.Loads));
            Assert.InRange(loads, 5, 75);
        }
        finally
        {
            server.Kill();
        }
    }

    private static async Task<Uri> AddressOf(Process server)
    {
        while (await server.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split(Listening) is [_, var address])
            {
                return new(address);
            }
        }

        throw new InvalidOperationException("The sample ended before it listened.");
    }

    public sealed record Answer(string Model, string Text, int Worker, int Loads);
}
