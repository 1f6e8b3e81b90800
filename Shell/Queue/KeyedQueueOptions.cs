using System.Diagnostics.Metrics;

namespace SortingBuffer;

/// <summary>How to set up a <see cref="KeyedQueue{T, TKey}"/>.</summary>
public sealed record KeyedQueueOptions
{
    /// <summary>The defaults.</summary>
    public static KeyedQueueOptions Default { get; } = new();

    /// <summary>The most items that wait in the queue; 1,024 by default. Further writers wait their turn.</summary>
    public int Capacity { get; init; } = 1024;

    /// <summary>The workers, the policy, the maximum wait and the batches.</summary>
    public DispatchOptions Dispatch { get; init; } = DispatchOptions.Default;

    /// <summary>The clock; the system's by default.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The value of the tag <c>queue</c> on its metrics.</summary>
    public string Name { get; init; } = "default";

    /// <summary>Makes the meter, or null for one that all queues share.</summary>
    public IMeterFactory? MeterFactory { get; init; }

    /// <summary>A copy with another <see cref="Capacity"/>.</summary>
    public KeyedQueueOptions WithCapacity(int items) => this with { Capacity = items };

    /// <summary>A copy with another <see cref="Dispatch"/>.</summary>
    public KeyedQueueOptions WithDispatch(DispatchOptions dispatch) => this with { Dispatch = dispatch };

    /// <summary>A copy with another <see cref="Clock"/>.</summary>
    public KeyedQueueOptions WithClock(TimeProvider clock) => this with { Clock = clock };

    /// <summary>A copy with another <see cref="Name"/>.</summary>
    public KeyedQueueOptions WithName(string name) => this with { Name = name };

    /// <summary>A copy with another <see cref="MeterFactory"/>.</summary>
    public KeyedQueueOptions WithMeterFactory(IMeterFactory? factory) => this with { MeterFactory = factory };
}
