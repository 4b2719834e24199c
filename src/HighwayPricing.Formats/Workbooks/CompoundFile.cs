using System.Buffers.Binary;
using System.Text;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>The container of an .xls file: a small file system, whose streams are chains of sectors. Microsoft specifies it in MS-CFB.</summary>
internal sealed class CompoundFile
{
    private const int EntrySize = 128;
    private const int SmallSectorSize = 64;

    private readonly byte[] _bytes;
    private readonly int _sectorSize;

    // For each sector, the number of the next in its chain.
    private readonly byte[] _links;

    public CompoundFile(byte[] bytes)
    {
        _bytes = bytes;
        _sectorSize = bytes[30] == 12 ? 4096 : 512;

        // The header lists the first 109 sectors of links. Further lists each end in the number of the next.
        List<int> sectors = [.. Enumerable.Range(0, 109).Select(index => Number(bytes, 76 + (4 * index)))];
        int perList = (_sectorSize / 4) - 1, mostSectors = bytes.Length / _sectorSize;
        for (int list = Number(bytes, 68); list >= 0 && sectors.Count < mostSectors; list = Number(bytes, Start(list) + (4 * perList)))
        {
            sectors.AddRange(Enumerable.Range(0, perList).Select(index => Number(bytes, Start(list) + (4 * index))));
        }

        _links = Gather(bytes, sectors.TakeWhile(sector => sector >= 0).Take(mostSectors).Select(Start), _sectorSize);
    }

    public static bool IsOne(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The first stream of one of these names, or null.</summary>
    public byte[]? Read(params string[] names)
    {
        byte[] directory = Follow(Number(_bytes, 48));
        foreach (string name in names)
        {
            for (int entry = 0; entry + EntrySize <= directory.Length; entry += EntrySize)
            {
                if (Encoding.Unicode.GetString(directory, entry, 64).Split('\0')[0].Equals(name, StringComparison.OrdinalIgnoreCase))
                {
                    return Read(Number(directory, entry + 116), Number(directory, entry + 120), rootStart: Number(directory, 116));
                }
            }
        }

        return null;
    }

    private static int Number(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    /// <param name="most">A damaged file may have a chain without an end.</param>
    private static IEnumerable<int> Chain(byte[] links, int first, int most)
    {
        for (int sector = first; sector >= 0 && most-- > 0; sector = Number(links, 4 * sector))
        {
            yield return sector;
        }
    }

    private static byte[] Gather(byte[] bytes, IEnumerable<int> starts, int size)
    {
        using var stream = new MemoryStream();
        foreach (int start in starts)
        {
            stream.Write(bytes, start, Math.Min(size, bytes.Length - start));
        }

        return stream.ToArray();
    }

    /// <summary>A short stream lies in small sectors, within the root's stream.</summary>
    private byte[] Read(int first, int length, int rootStart)
    {
        if (length >= Number(_bytes, 56))
        {
            return Follow(first)[..length];
        }

        IEnumerable<int> sectors = Chain(Follow(Number(_bytes, 60)), first, _bytes.Length / SmallSectorSize);
        return Gather(Follow(rootStart), sectors.Select(sector => sector * SmallSectorSize), SmallSectorSize)[..length];
    }

    private int Start(int sector) => checked((sector + 1) * _sectorSize);

    private byte[] Follow(int first) => Gather(_bytes, Chain(_links, first, _bytes.Length / _sectorSize).Select(Start), _sectorSize);
}
