namespace ModelServer;

/// <summary>A request.</summary>
internal sealed record Question(string Model, string Text);

/// <summary>The text in capitals, and who made it after how many loads.</summary>
internal sealed record Answer(string Model, string Text, int Worker, int Loads);

/// <summary>Stands in for a GPU, which is slow to load a model. The model "missing" cannot be loaded.</summary>
internal sealed class PretendGpu(int worker)
{
    public int Worker => worker;

    public int Loads { get; private set; }

    public async Task<PretendModel> Load(string model, CancellationToken token)
    {
        await Task.Delay(TimeSpan.FromMilliseconds(300), token);
        if (model == "missing")
        {
            throw new FileNotFoundException($"There is no model named {model}.");
        }

        Loads++;
        return new(model, this);
    }
}

/// <summary>A loaded model, which is quick to answer. The pool disposes it to make room for another.</summary>
internal sealed class PretendModel(string name, PretendGpu gpu) : IDisposable
{
    public async Task<Answer> Answer(Question question, CancellationToken token)
    {
        await Task.Delay(TimeSpan.FromMilliseconds(5), token);
        return new(name, question.Text.ToUpperInvariant(), gpu.Worker, gpu.Loads);
    }

    public void Dispose() => Console.WriteLine($"GPU {gpu.Worker} unloads {name}.");
}
