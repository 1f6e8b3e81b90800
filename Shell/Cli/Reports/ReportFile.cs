using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Explain;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Reports;

/// <summary>Where a report is to go.</summary>
internal sealed record ReportFile(string Path)
{
    /// <summary>
    /// Null if no report was asked for. It may not take the place of a file that the command reads or writes.
    /// </summary>
    public static ReportFile? At(string? path, params string?[] otherFiles)
    {
        if (path is null)
        {
            return null;
        }

        AtomicFile.CheckPath(path, "--report");
        if (otherFiles.OfType<string>().Any(other => AtomicFile.AreSame(other, path)))
        {
            throw new UserError($"--report would overwrite {path}, which this command also uses. Choose another name.");
        }

        if (System.IO.Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new UserError($"--report writes a web page, so its name must end in .html, and \"{path}\" does not.");
        }

        return new(path);
    }

    public void Write(OrderList list, Answer answer, Alternatives alternatives, Explanation? explanation = null) =>
        Write(Page.Of(list, answer, alternatives, explanation));

    public void Write(Html page) => AtomicFile.Write(Path, stream =>
        {
            using var writer = Terminal.Writer(stream);
            writer.Write(page.Markup);
        });
}
