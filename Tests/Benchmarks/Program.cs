using System.Globalization;
using System.Runtime.InteropServices;
using SortingBuffer.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();

if (args.Length is not (1 or 2) || benchmarks.Find(benchmark => benchmark.Name == args[0]) is not { } chosen)
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project Tests/Benchmarks -- NAME [DATA_FOLDER]");
    benchmarks.ForEach(benchmark => Console.Error.WriteLine($"  {benchmark.Name, -14}{benchmark.Summary}"));
    return 2;
}

var folder = args.ElementAtOrDefault(1);
if (
    folder is not null
    && !(Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.txt", SearchOption.AllDirectories).Any())
)
{
    Console.Error.WriteLine($"{folder} is no folder of .txt inputs.");
    return 2;
}

Console.WriteLine(
    $"{chosen.Name}: {Environment.ProcessorCount} cores, "
        + $"{RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}\n"
);
chosen.Run(folder);
return 0;
