using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>The parts of a workbook's zip file, and the changes to make while it is copied.</summary>
internal sealed class Package : IDisposable
{
    public const string ContentTypes = "[Content_Types].xml";

    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, XDocument> edited = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Action<Stream>> replaced = new(StringComparer.OrdinalIgnoreCase);

    public Package(byte[] bytes)
    {
        archive = new(new MemoryStream(bytes));
        foreach (var entry in archive.Entries)
        {
            entries[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }

        Workbook = Related("", "officeDocument").First();
    }

    /// <summary>The path of the main part.</summary>
    public string Workbook { get; }

    public static XmlWriter Writer(Stream output) =>
        XmlWriter.Create(
            output,
            new()
            {
                Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
                NewLineHandling = NewLineHandling.Entitize,
                CheckCharacters = false,
            }
        );

    public void Dispose() => archive.Dispose();

    public Stream Open(string part) => entries[part].Open();

    public XmlReader Reader(string part) =>
        XmlReader.Create(Open(part), new() { CloseInput = true, CheckCharacters = false });

    /// <summary>A small part as a tree. It is written anew only if the tree is changed.</summary>
    public XElement Root(string part)
    {
        if (!edited.TryGetValue(part, out var document))
        {
            using var reader = Reader(part);
            document = XDocument.Load(reader);
            document.Changed += (_, _) => replaced[part] = output => Save(document, output);
            edited[part] = document;
        }

        return document.Root!;
    }

    public void Replace(string part, Action<Stream> write) => replaced[part] = write;

    /// <summary>The parts that a part links to with a type of relationship, given by its last word.</summary>
    public List<string> Related(string part, string type) =>
        [.. Links(part, type).Select(link => TargetOf(part, link)).Where(entries.ContainsKey)];

    public string? WorksheetOf(string id) =>
        Links(Workbook, "worksheet")
            .Where(link => link.Text("Id") == id)
            .Select(link => TargetOf(Workbook, link))
            .FirstOrDefault(entries.ContainsKey);

    /// <summary>Leaves out the related parts and those that they link to, with every mention of them.</summary>
    public void Drop(string owner, string? type)
    {
        foreach (var link in Links(owner, type))
        {
            var part = TargetOf(owner, link);
            link.Remove();
            Drop(part, null);
            entries.Remove(part);
            entries.Remove(LinksPartOf(part));
            Root(ContentTypes)
                .Elements()
                .Where(entry => string.Equals(entry.Text("PartName"), "/" + part, StringComparison.OrdinalIgnoreCase))
                .Remove();
        }
    }

    public void WriteTo(Stream output)
    {
        using var copy = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (part, entry) in entries)
        {
            var created = copy.CreateEntry(part);
            created.LastWriteTime = entry.LastWriteTime;
            using var contents = created.Open();
            if (replaced.TryGetValue(part, out var write))
            {
                write(contents);
            }
            else
            {
                using var original = entry.Open();
                original.CopyTo(contents);
            }
        }
    }

    private static void Save(XDocument document, Stream output)
    {
        using var writer = Writer(output);
        document.Save(writer);
    }

    private static string LinksPartOf(string part) => part.Insert(part.LastIndexOf('/') + 1, "_rels/") + ".rels";

    private string TargetOf(string owner, XElement link)
    {
        var target = new Uri(new Uri("part://package/" + owner), link.Text("Target"));
        var path = target.AbsolutePath.TrimStart('/');
        return entries.ContainsKey(path) ? path : Uri.UnescapeDataString(path);
    }

    private List<XElement> Links(string part, string? type)
    {
        var list = LinksPartOf(part);
        var links = entries.ContainsKey(list) ? Root(list).Elements() : [];
        return
        [
            .. links
                .Where(link => link.Text("TargetMode") != "External")
                .Where(link => type is null || link.Text("Type")!.EndsWith("/" + type, StringComparison.Ordinal)),
        ];
    }
}
