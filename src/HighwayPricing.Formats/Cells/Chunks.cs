using System.Runtime.CompilerServices;
using HighwayPricing.Running;

namespace HighwayPricing.Formats.Cells;

/// <summary>A list that grows in small arrays. Doubling a large one would set off full collections of PowerShell's whole heap.</summary>
internal sealed class Chunks<T>
{
    private const int Bits = 11;
    private const int Mask = (1 << Bits) - 1;

    private T[][] _chunks = new T[4][];

    public int Count { get; private set; }

    public ref T this[int index] => ref _chunks[index >> Bits][index & Mask];

    [MethodImpl(Jit.Inline)]
    public void Add(T item)
    {
        if ((Count & Mask) == 0)
        {
            Grow();
        }

        this[Count++] = item;
    }

    private void Grow()
    {
        if (Count >> Bits == _chunks.Length)
        {
            Array.Resize(ref _chunks, 2 * _chunks.Length);
        }

        _chunks[Count >> Bits] = new T[1 << Bits];
    }
}
