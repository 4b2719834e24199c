using System.Text;
using HighwayPricing.Formats.Files;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Tests;

internal static class Given
{
    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "fixtures", name);

    public static InputFile File(string text, string name = "test.csv", ReadOptions? options = null) =>
        new(Encoding.UTF8.GetBytes(text), name, options ?? new ReadOptions());

    public static HighwayInstance Instance(string text, string name = "test.csv", ReadOptions? options = null) =>
        (HighwayInstance)File(text, name, options).ReadInstances(null).Single();

    /// <summary>The warnings of a reading, one a line.</summary>
    public static string Warnings(Action<ReadOptions> read)
    {
        List<string> warnings = [];
        read(new ReadOptions { Warn = warnings.Add });
        return string.Join('\n', warnings);
    }

    public static string Written(FileFormat format, params object[] items)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        OutputFile.Write(writer, items, format);
        return writer.ToString();
    }

    /// <summary>Asserts that reading fails with this id, and that the message holds each of the parts.</summary>
    public static void Refused(string id, Func<object> read, params string[] parts)
    {
        HighwayException error = Assert.Throws<HighwayException>(read);
        Assert.Equal(id, error.Id);
        Assert.All(parts, part => Assert.Contains(part, error.Message, StringComparison.Ordinal));
    }
}
