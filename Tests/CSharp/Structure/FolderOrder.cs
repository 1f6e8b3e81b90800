using Mono.Cecil;

namespace SortingBuffer.Tests.Structure;

/// <summary>A project's folders in lines. A folder may use itself and the folders of earlier lines.</summary>
/// <param name="Project">The project's folder in the repository.</param>
/// <param name="Lines">"Files/*" stands for each folder directly in Files that no line names.</param>
internal sealed record FolderOrder(string Project, string[][] Lines)
{
    private const int Unlisted = -1;

    /// <summary>A sentence for each breach of the order in the assembly that holds the member.</summary>
    public List<string> Faults(Type member)
    {
        var folders = TypeFolders.Read(member.Assembly.Location, Project);
        using var module = ModuleDefinition.ReadModule(member.Assembly.Location);
        var uses =
            from user in module.Types
            from userFolder in folders[user.MetadataToken.ToInt32()]
            from used in TypeUses.Of(user)
            from usedFolder in folders[used.MetadataToken.ToInt32()]
            select (user, userFolder, used, usedFolder);
        var wrongUses = uses.Where(use => IsWrongWay(use.userFolder, use.usedFolder))
            .Select(use => $"{use.user.Name} in {use.userFolder} uses {use.used.Name} in {use.usedFolder}");

        var found = folders.SelectMany(ofType => ofType).ToHashSet();
        var unlisted = found.Where(folder => LineOf(folder) == Unlisted).Select(folder => $"{folder} is not listed");

        // Without this, an assembly whose sources were not found would pass.
        var empty = Lines
            .SelectMany(line => line)
            .Where(folder => !folder.EndsWith('*') && !found.Contains(folder))
            .Select(folder => $"{folder} has no types");
        return [.. wrongUses.Concat(unlisted).Concat(empty).Order(StringComparer.Ordinal)];
    }

    private bool IsWrongWay(string user, string used) =>
        user != used && LineOf(user) != Unlisted && LineOf(used) >= LineOf(user);

    private int LineOf(string folder)
    {
        var line = Array.FindIndex(Lines, names => names.Contains(folder));
        if (line != Unlisted)
        {
            return line;
        }

        var parent = folder[..(folder.LastIndexOf('/') + 1)];
        return Array.FindIndex(Lines, names => names.Contains(parent + "*"));
    }
}
