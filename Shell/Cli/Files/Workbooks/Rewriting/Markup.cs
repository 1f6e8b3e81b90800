using System.Xml.Linq;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Finds XML by local names, since the strict and the usual format differ only in their namespaces.</summary>
internal static class Markup
{
    public static string? Text(this XElement element, string attribute) => element.Attribute(attribute)?.Value;

    public static XElement? Child(this XElement element, string name) => element.Element(element.Name.Namespace + name);

    public static List<XElement> All(this XElement element, params string[] names) =>
        [.. element.DescendantsAndSelf().Where(each => names.Contains(each.Name.LocalName))];

    /// <summary>Setting what is there already would count as a change.</summary>
    public static void Update(this XElement element, string text)
    {
        if (element.Value != text)
        {
            element.Value = text;
        }
    }
}
