using System.Collections;
using System.Data;
using System.Xml;

namespace HighwayPricing.PowerShell.Shell;

/// <summary>Rows of databases and of XML, whose columns PowerShell lists among the object's own properties.</summary>
internal static class ForeignRows
{
    /// <summary>The rows of a table or of an element that only holds others; null for anything else.</summary>
    public static IEnumerable? RowsOf(object value) => value switch
    {
        DataTable table => table.Rows.Cast<DataRow>().Where(row => row.RowState != DataRowState.Deleted),
        XmlDocument document => new[] { document.DocumentElement },
        XmlElement element when Children(element).ToArray() is [XmlElement first, ..] children && (children.Length > 1 || !element.HasAttributes)
            && Array.TrueForAll(children, child => child.Name == first.Name && Columns(child)!.Skip(1).Any()) => children,
        _ => null,
    };

    /// <summary>Null for any other object.</summary>
    public static IEnumerable<(string Name, object? Value)>? Columns(object? row) => row switch
    {
        DataRow data => data.Table.Columns.Cast<DataColumn>().Select(column => (column.ColumnName, Known(data[column]))),
        DataRowView view => Columns(view.Row),
        IDataRecord record => Enumerable.Range(0, record.FieldCount).Select(place => (record.GetName(place), Known(record.GetValue(place)))),
        XmlElement element => element.Attributes.Cast<XmlNode>().Where(attribute => attribute.Prefix != "xmlns" && attribute.Name != "xmlns")
            .Concat(Children(element)).Select(node => (node.LocalName, (object?)node.InnerText)),
        _ => null,
    };

    private static IEnumerable<XmlElement> Children(XmlElement element) => element.ChildNodes.OfType<XmlElement>();

    private static object? Known(object value) => value is DBNull ? null : value;
}
