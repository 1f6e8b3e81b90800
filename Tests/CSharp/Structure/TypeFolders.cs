using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace SortingBuffer.Tests.Structure;

/// <summary>Where each type was written. A released namespace does not tell, but the embedded PDB does.</summary>
internal static class TypeFolders
{
    public const string Root = ".";

    // The PDB's note of the files of a type that has no code, such as an enum or an interface.
    private static readonly Guid TypeDefinitionDocuments = new("932E74BC-DBA9-4478-8D46-0F32A7BAB3D3");

    /// <summary>By the token of an outermost type, the folders below the project that hold a part of it.</summary>
    public static ILookup<int, string> Read(string assemblyPath, string project)
    {
        using var image = new PEReader(File.OpenRead(assemblyPath));
        var entry = image.ReadDebugDirectory().Single(one => one.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
        using var provider = image.ReadEmbeddedPortablePdbDebugDirectoryData(entry);
        var pdb = provider.GetMetadataReader();
        var metadata = image.GetMetadataReader();
        var projectPath = Path.Combine(Repository.Root, project);

        var places =
            from type in metadata.TypeDefinitions
            from document in DocumentsOf(type, metadata, pdb)
            let file = pdb.GetString(pdb.GetDocument(document).Name)
            let folder = Path.GetRelativePath(projectPath, Path.GetDirectoryName(file)).Replace('\\', '/')
            where folder.Split('/')[0] is not ("obj" or "..")
            select (Token: MetadataTokens.GetToken(Outermost(type, metadata)), Folder: folder);
        return places.Distinct().ToLookup(place => place.Token, place => place.Folder);
    }

    private static TypeDefinitionHandle Outermost(TypeDefinitionHandle type, MetadataReader metadata)
    {
        var outer = metadata.GetTypeDefinition(type).GetDeclaringType();
        return outer.IsNil ? type : Outermost(outer, metadata);
    }

    private static List<DocumentHandle> DocumentsOf(
        TypeDefinitionHandle type,
        MetadataReader metadata,
        MetadataReader pdb
    )
    {
        var documents = metadata
            .GetTypeDefinition(type)
            .GetMethods()
            .SelectMany(method => pdb.GetMethodDebugInformation(method).GetSequencePoints())
            .Select(point => point.Document)
            .Distinct()
            .ToList();
        var notes = pdb.GetCustomDebugInformation(type)
            .Select(pdb.GetCustomDebugInformation)
            .Where(note => pdb.GetGuid(note.Kind) == TypeDefinitionDocuments);
        foreach (var note in notes)
        {
            var rows = pdb.GetBlobReader(note.Value);
            while (rows.RemainingBytes > 0)
            {
                documents.Add(MetadataTokens.DocumentHandle(rows.ReadCompressedInteger()));
            }
        }

        return documents;
    }
}
