namespace SortingBuffer.Benchmarks;

/// <summary>
/// A measurement that prints its figures as Markdown tables. Every implementation is found and listed.
/// </summary>
internal interface IBenchmark
{
    string Name { get; }

    string Summary { get; }

    /// <param name="dataFolder">A folder of inputs, or null to generate them.</param>
    void Run(string? dataFolder);
}
