using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Views;

/// <summary>The library's errors in a planner's terms: labels for color numbers, and rows for item numbers.</summary>
internal static class ErrorWords
{
    /// <summary>Does some work, and words any error of the library that it throws.</summary>
    public static T Around<T>(OrderList list, Instance instance, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SortingException failure)
        {
            var exitCode = failure.Error is SortingError.Impossible ? 1 : 2;
            throw new UserError(Of(failure.Error, list, instance)) { ExitCode = exitCode };
        }
    }

    public static string Of(SortingError error, OrderList list, Instance instance) => error.Message;
}
