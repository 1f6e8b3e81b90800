namespace SortingBuffer;

/// <summary>What one worker has loaded. Only that worker's loop uses it.</summary>
internal sealed class LoadedKeys<TKey, TResource>(
    Func<TKey, Task<TResource>> load,
    LoadTimes<TKey> loadTimes,
    IEqualityComparer<TKey>? comparer
)
{
    private readonly Dictionary<ValueTuple<TKey>, TResource> resources = new(new NullSafeComparer<TKey>(comparer));

    /// <summary>A key's resource, which is loaded if need be. If this throws, nothing new is loaded.</summary>
    public async ValueTask<TResource> Get(TKey key)
    {
        if (resources.TryGetValue(new(key), out var resource))
        {
            return resource;
        }

        var began = loadTimes.Begin();
        resource = await load(key).ConfigureAwait(false);
        try
        {
            loadTimes.End(key, began);
            resources.Add(new(key), resource);
            return resource;
        }
        catch (Exception)
        {
            // The user's clock or comparer failed.
            await Release(resource).ConfigureAwait(false);
            throw;
        }
    }

    public Task Unload(TKey key) =>
        resources.Remove(new(key), out var resource) ? Release(resource) : Task.CompletedTask;

    /// <summary>Disposes them one at a time, and all of them even if some throw.</summary>
    public async Task UnloadAll()
    {
        List<Task> releases = [];
        foreach (var resource in resources.Values)
        {
            var release = Release(resource);
            releases.Add(release);
            await release.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        resources.Clear();
        await Task.WhenAll(releases).ConfigureAwait(false);
    }

    private static async Task Release(TResource resource)
    {
        if (resource is IAsyncDisposable slow)
        {
            await slow.DisposeAsync().ConfigureAwait(false);
        }
        else if (resource is IDisposable quick)
        {
            quick.Dispose();
        }
    }
}
