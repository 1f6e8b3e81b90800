using System.CommandLine;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Reports;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Commands;

internal sealed class SimulateCommand(Terminal terminal)
    : Subcommand("simulate", "What a live queue would do with a log of requests, beside the order of arrival.")
{
    private static readonly (string Name, QueuePolicy Value)[] Policies =
    [
        ("in-order", QueuePolicy.InOrder),
        ("sticky", QueuePolicy.Sticky),
        ("weighed", QueuePolicy.Weighed),
    ];

    private readonly InputOptions input = new(terminal);
    private readonly Option<int?> size = Options.BufferSize();
    private readonly Option<bool> json = Options.Json();
    private readonly Option<string> report = Options.Report();
    private readonly LogOptions logOptions = new();
    private readonly Option<double?> change = Seconds(
        "--change-seconds",
        "How long a change of key takes.",
        isRequired: true
    );
    private readonly Option<double?> maxWait = Seconds("--max-wait", "After this wait a request's key goes first.");
    private readonly Option<int?> workers = Options.Whole(
        "--workers",
        "W",
        "How many there are. Default: 1.",
        least: 1
    );
    private readonly Option<int?> keysPerWorker = Options.Whole(
        "--keys-per-worker",
        "N",
        "How many keys a worker can have loaded at once. Default: 1.",
        least: 1
    );
    private readonly Option<int?> maxItemsPerKey = Options.Whole(
        "--max-items-per-key",
        "N",
        "The most requests of one key in the queue. Others wait outside. Default: no limit.",
        least: 1
    );
    private readonly Option<QueuePolicy?> policy = Options.OneOf("--policy", "Default: weighed.", Policies);
    private readonly CostOptions costs = new(
        "The seconds of each change, by key or by pair. --change-seconds fills the gaps."
    );

    protected override Symbol[] Symbols =>
        [
            size,
            .. logOptions.All,
            change,
            workers,
            keysPerWorker,
            maxItemsPerKey,
            maxWait,
            .. costs.All,
            policy,
            report,
            json,
            .. input.All,
        ];

    protected override int Run(ParseResult parsed)
    {
        var page = ReportFile.At(parsed.GetValue(report), parsed.GetValue(input.File), parsed.GetValue(costs.File));
        var list = input.Read(parsed);
        var log = logOptions.Read(parsed, list);
        var changeSeconds = ChangeSeconds(parsed, list);
        var capacity = parsed.GetValue(size)!.Value;
        var options = new DispatchOptions
        {
            Workers = parsed.GetValue(workers) ?? 1,
            KeysPerWorker = parsed.GetValue(keysPerWorker) ?? 1,
            MaxItemsPerKey = parsed.GetValue(maxItemsPerKey),
            MaxWait = parsed.GetValue(maxWait) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        };

        QueueRun Simulate(QueuePolicy chosen)
        {
            var served = QueueSimulation.Run(log, capacity, options.WithPolicy(chosen), changeSeconds).OrThrow();
            return new(Policies.First(known => known.Value == chosen).Name, log, served);
        }

        QueuePolicy[] compared = [QueuePolicy.InOrder, parsed.GetValue(policy) ?? QueuePolicy.Weighed];
        var runs = compared.Distinct().Select(Simulate).ToList();
        var setup = new QueueSetup(capacity, options, parsed.GetValue(change)!.Value, parsed.GetValue(costs.File));
        page?.Write(QueuePage.Of(list, setup, runs));
        if (parsed.GetValue(json))
        {
            PrintJson(list, setup, runs[^1], inOrder: runs[0]);
        }
        else
        {
            terminal.Print($"{QueueViews.Facts(list, setup)}\n{QueueViews.TableOf(runs)}");
        }

        return 0;
    }

    private static Option<double?> Seconds(string name, string description, bool isRequired = false)
    {
        var option = Options.Real(name, "SECONDS", description, "seconds from 0 to 1e9", value =>
            value is >= 0 and <= 1e9
        );
        option.Required = isRequired;
        return option;
    }

    private Func<int, int, double> ChangeSeconds(ParseResult parsed, OrderList list)
    {
        var usual = parsed.GetValue(change)!.Value;
        if (costs.FileOf(parsed, list) is not { } file)
        {
            return (_, _) => usual;
        }

        var timed = file with { DefaultCost = (decimal)usual, DefaultOption = change.Name, InSeconds = true };
        var table = timed.Read(list, Rules.None, terminal);
        var forbidden = table.Table.IndexOf(null);
        if (forbidden >= 0)
        {
            var from = Words.Quote(list.Labels[forbidden / table.ColorCount]);
            var to = Words.Quote(list.Labels[forbidden % table.ColorCount]);
            throw new UserError(
                $"{file.Path} forbids the change from {from} to {to}, which a queue cannot promise. Give it a time."
            );
        }

        return (from, to) => (double)table.Between(from, to)!.Value;
    }

    private void PrintJson(OrderList list, QueueSetup setup, QueueRun run, QueueRun inOrder) =>
        JsonOutput.Write(terminal.Output, list.At(setup.Capacity), writer =>
        {
            writer.WriteNumber("bufferSize", setup.Capacity);
            writer.WriteNumber("workers", setup.Options.Workers);
            writer.WriteNumber("keysPerWorker", setup.Options.KeysPerWorker);
            writer.WriteFigures(run);
            writer.WriteStartObject("inOrder");
            writer.WriteFigures(inOrder);
            writer.WriteEndObject();
            writer.WriteArray("start", run.Served.Select(request => request.Start), writer.WriteNumberValue);
            writer.WriteArray("worker", run.Served.Select(request => request.Worker), writer.WriteNumberValue);
            writer.WriteUnloads(run, list.Labels);
        });
}
