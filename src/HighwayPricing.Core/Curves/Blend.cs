namespace HighwayPricing.Curves;

/// <summary>A weighted sum of two problems that value the same tariffs on the same stretches, such as revenue and traffic.</summary>
internal readonly record struct Blend(double First, double Second)
{
    /// <summary>The smaller of two whole weights is at least this, where the values leave room.</summary>
    private const double Resolution = 1024;

    /// <summary>Weights for first + rate * second, where the rate may be infinite. They are whole unless the problems are smooth.</summary>
    public static Blend At(double rate, Problem first, Problem second)
    {
        if (rate == 0 || double.IsInfinity(rate))
        {
            return rate == 0 ? new Blend(1, 0) : new Blend(0, 1);
        }

        double firstPeak = (double)first.SumOfPeaks() + 1, total = firstPeak + (rate * ((double)second.SumOfPeaks() + 1));
        double scale = first.IsSmooth ? firstPeak / total : Math.Min(Resolution / Math.Min(1, rate), Math.Min(1e36 / total, 1e15 / Math.Max(1, rate)));
        return first.IsSmooth ? new Blend(scale, scale * rate)
            : Math.Max(scale, scale * rate) < 1 ? At(0, first, second)
            : new Blend(Math.Floor(scale), Math.Floor(scale * rate));
    }

    public Piece Of(in Piece first, in Piece second) => new(
        first.Start, first.End, first.LastPrice, Of(first.Level, second.Level), Of(first.Slope, second.Slope), Of(first.Curvature, second.Curvature));

    public double Of(double first, double second) => (First * first) + (Second * second);

    public Problem Of(Problem first, Problem second)
    {
        if (this == new Blend(1, 0) || this == new Blend(0, 1))
        {
            return Second == 0 ? first : second;
        }

        var pieces = new PieceList(first.Pairs.Length, first.FirstPiece[^1]);
        for (int pair = 0; pair < first.Pairs.Length; pair++, pieces.EndPair())
        {
            for (int index = first.FirstPiece[pair]; index < first.FirstPiece[pair + 1]; index++)
            {
                Piece piece = first.Pieces[index];
                if (first.IsSmooth)
                {
                    pieces.Add(Of(piece, second.Pieces[index]));
                    continue;
                }

                (WholeLine one, WholeLine other) = (first.LineOf(index), second.LineOf(index));
                pieces.Add(piece.Start, piece.End, piece.LastPrice, new WholeLine(
                    ((long)First * one.Level) + ((long)Second * other.Level), ((long)First * one.Slope) + ((long)Second * other.Slope)));
            }
        }

        return first with { Curves = pieces.ToCurves(), IsFlat = first.IsFlat && second.IsFlat };
    }
}
