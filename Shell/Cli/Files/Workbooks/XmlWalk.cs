using System.Xml;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Walks XML that is too large for a tree.</summary>
internal static class XmlWalk
{
    /// <summary>
    /// Stops on each child of the present element and gives its local name. The caller reads or skips that child. In
    /// the end the reader is past the element.
    /// </summary>
    public static IEnumerable<string> Children(this XmlReader reader)
    {
        reader.MoveToContent();
        var depth = reader.Depth;
        var isEmpty = reader.IsEmptyElement;
        reader.Read();
        if (isEmpty)
        {
            yield break;
        }

        while (reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader.LocalName;
            }
            else
            {
                reader.Read();
            }
        }

        reader.Read();
    }

    /// <summary>The same, but skips the children of other names.</summary>
    public static IEnumerable<string> Children(this XmlReader reader, string wanted)
    {
        foreach (var name in reader.Children())
        {
            if (name == wanted)
            {
                yield return name;
            }
            else
            {
                reader.Skip();
            }
        }
    }
}
