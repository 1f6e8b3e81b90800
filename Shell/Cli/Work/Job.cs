namespace SortingBuffer.Cli.Work;

/// <summary>What a command is to solve, how, and until when. Only lp-rounding reads the epsilon.</summary>
internal sealed record Job(Instance Instance, SolveOptions Options, double Epsilon, Stopper Stopper);
