namespace ModelServer;

/// <summary>A request that waits for its answer.</summary>
internal sealed record Question(string Model, string Text)
{
    public TaskCompletionSource<Answer> Reply { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>The text in capitals, and who made it after how many loads.</summary>
internal sealed record Answer(string Model, string Text, int Worker, int Loads);

/// <summary>Stands in for a GPU: slow to load a model, and quick to run a batch.</summary>
internal sealed class PretendModel(int worker)
{
    private string loaded = "";
    private int loads;

    public static TimeSpan LoadTime => TimeSpan.FromMilliseconds(300);

    public async Task Load(string model)
    {
        await Task.Delay(LoadTime);
        loaded = model;
        loads++;
    }

    public async Task Answer(IEnumerable<Question> questions)
    {
        await Task.Delay(TimeSpan.FromMilliseconds(10));
        foreach (var question in questions)
        {
            question.Reply.SetResult(new(loaded, question.Text.ToUpperInvariant(), worker, loads));
        }
    }
}
