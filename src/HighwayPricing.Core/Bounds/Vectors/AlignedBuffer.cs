using System.Runtime.InteropServices;

namespace HighwayPricing.Bounds.Vectors;

/// <summary>
/// Uninitialised memory on a cache-line boundary. It is outside the managed heap so that tables of hundreds of
/// megabytes are given back when they are disposed, and not at some later collection.
/// </summary>
internal sealed unsafe class AlignedBuffer : SafeHandle
{
    public AlignedBuffer(long bytes)
        : base(0, ownsHandle: true)
    {
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)Math.Max(64, bytes), 64));
    }

    public void* Start => (void*)handle;

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree(Start);
        return true;
    }
}
