namespace HighwayPricing.Formats.Files;

/// <summary>A new file that is deleted unless it is kept. Each write heeds the token, so any format stops promptly.</summary>
internal sealed class DraftFile(string path, CancellationToken cancellation) : FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, BufferSize)
{
    private const int BufferSize = 1 << 16;

    private bool _isKept;

    /// <summary>A stream that derives from FileStream has its writes of spans routed here.</summary>
    public override void Write(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        base.Write(buffer, offset, count);
    }

    public void Keep()
    {
        Flush();
        _isKept = true;
        Close();
    }

    protected override void Dispose(bool disposing)
    {
        try
        {
            base.Dispose(disposing);
        }
        finally
        {
            if (disposing && !_isKept)
            {
                File.Delete(Name);
            }
        }
    }
}
