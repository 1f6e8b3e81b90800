using System.Xml;
using System.Xml.Linq;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Copies a sheet's XML. One row at a time is a tree; one that waits for its place is bytes.</summary>
/// <param name="survey">The sheet, with its attachments as they are to be written.</param>
/// <param name="formulas">Rewrites each cell's formula.</param>
/// <param name="moves">Where its rows go; null if they stay.</param>
/// <param name="columns">The columns to add, or null.</param>
internal sealed class SheetCopier(SheetSurvey survey, CellFormulas formulas, RowMoves? moves, SheetColumns? columns)
{
    public void Copy(Package package, Stream output)
    {
        using var reader = package.Reader(survey.Sheet.Part);
        using var written = new MemoryStream();
        using var writer = Package.Writer(written);
        byte[] Take()
        {
            writer.Flush();
            var bytes = written.ToArray();
            written.SetLength(0);
            return bytes;
        }

        reader.MoveToContent();
        writer.WriteStartDocument(standalone: true);
        var attachments = new Queue<XElement>(survey.Attachments);
        foreach (var name in Children(reader, writer))
        {
            if (name == "sheetData")
            {
                CopyRows(reader, writer, Take, output);
            }
            else if (SheetAttachments.Sections.Contains(name))
            {
                attachments.Dequeue().WriteTo(writer);
                reader.Skip();
            }
            else if (name == "autoFilter" && columns is not null)
            {
                var filter = (XElement)XNode.ReadFrom(reader);
                columns.Widen(filter);
                filter.WriteTo(writer);
            }
            else if (name == "dimension" && columns is not null)
            {
                // This hint is optional, and would be wrong now.
                reader.Skip();
            }
            else
            {
                writer.WriteNode(reader, defattr: false);
            }
        }

        output.Write(Take());
    }

    /// <summary>Copies an element's tags, and stops at each child, which the caller must read past.</summary>
    private static IEnumerable<string> Children(XmlReader reader, XmlWriter writer)
    {
        var isEmpty = reader.IsEmptyElement;
        writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
        writer.WriteAttributes(reader, defattr: false);

        // This closes the start tag, which would otherwise be left to the first child.
        writer.WriteString("");
        reader.Read();
        if (!isEmpty)
        {
            while (reader.MoveToContent() == XmlNodeType.Element)
            {
                yield return reader.LocalName;
            }

            reader.ReadEndElement();
        }

        writer.WriteFullEndElement();
    }

    private void CopyRows(XmlReader reader, XmlWriter writer, Func<byte[]> take, Stream output)
    {
        // The rows trade places among themselves, so the output has the input's row numbers, in the same order.
        var places = new Queue<(int Number, byte[] Before, byte[] After)>();
        var waiting = new Dictionary<int, byte[]>();
        var number = 0;
        foreach (var _ in Children(reader, writer))
        {
            output.Write(take());
            var row = (XElement)XNode.ReadFrom(reader);
            number = SheetSurvey.NextRow(row.Text("r"), number);
            var target = moves?.Target(number) ?? number;
            Rewrite(row, number, target);
            var (before, moving, after) = InPieces(row, number, writer, take);
            places.Enqueue((number, before, after));
            waiting.Add(target, moving);
            while (places.TryPeek(out var place) && waiting.Remove(place.Number, out var bytes))
            {
                output.Write(place.Before);
                output.Write(bytes);
                output.Write(place.After);
                places.Dequeue();
            }
        }

        if (waiting.Count > 0)
        {
            throw new InvalidDataException("its rows are not numbered as their cells are");
        }
    }

    /// <summary>A row that is shared with a neighbor keeps its tags, and so its height and hidden state.</summary>
    private (byte[] Before, byte[] Moving, byte[] After) InPieces(
        XElement row,
        int number,
        XmlWriter writer,
        Func<byte[]> take
    )
    {
        if (moves is null || moves.MovesWholeRows)
        {
            row.WriteTo(writer);
            return ([], take(), []);
        }

        row.SetAttributeValue("r", number);
        row.SetAttributeValue("spans", null);
        writer.WriteStartElement(row.Name.LocalName, row.Name.NamespaceName);
        foreach (var attribute in row.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            writer.WriteAttributeString(attribute.Name.LocalName, attribute.Name.NamespaceName, attribute.Value);
        }

        writer.WriteString("");
        var children = new Queue<XElement>(row.Elements());
        void WriteUpTo(int column)
        {
            while (
                children.TryPeek(out var cell) && cell.Text("r") is { } place && Corner.Parse(place).Column <= column
            )
            {
                children.Dequeue().WriteTo(writer);
            }
        }

        WriteUpTo(moves.Left - 1);
        var before = take();
        WriteUpTo(moves.Right);
        var moving = take();
        children.ToList().ForEach(child => child.WriteTo(writer));
        writer.WriteFullEndElement();
        return (before, moving, take());
    }

    private void Rewrite(XElement row, int number, int target)
    {
        row.SetAttributeValue("r", target);
        var column = 0;
        foreach (var cell in row.Elements(row.Name.Namespace + "c"))
        {
            column = SheetSurvey.NextColumn(cell.Text("r"), column);
            formulas.Rewrite(cell, new(number, column));
            cell.SetAttributeValue(
                "r",
                new Corner(moves?.HasColumn(column) == false ? number : target, column).ToString()
            );
        }

        columns?.Fill(row, number);
    }
}
