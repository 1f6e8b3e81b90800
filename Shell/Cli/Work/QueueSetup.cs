namespace SortingBuffer.Cli.Work;

/// <summary>What the compared policies of a simulation have in common.</summary>
/// <param name="Capacity">The size of the queue.</param>
/// <param name="Options">All but the policy and the time of a change.</param>
/// <param name="ChangeSeconds">The time of a change that no table gives.</param>
/// <param name="CostPath">The table of change times, if there is one.</param>
internal sealed record QueueSetup(int Capacity, DispatchOptions Options, double ChangeSeconds, string? CostPath);
