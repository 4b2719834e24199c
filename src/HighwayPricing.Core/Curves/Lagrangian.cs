namespace HighwayPricing.Curves;

/// <summary>The weights of a sum of two problems that value the same tariffs on the same stretches, such as revenue and traffic.</summary>
internal readonly record struct Lagrangian(double First, double Second)
{
    /// <summary>The smaller of two whole weights is at least this, where the values leave room.</summary>
    private const double Resolution = 1024;

    /// <summary>A problem's values total under 2^120.</summary>
    private const double MostTotal = 1e36;

    /// <summary>Weights for first + multiplier * second, where that may be infinite. They are whole unless the problems are smooth.</summary>
    public static Lagrangian At(double multiplier, Problem first, Problem second)
    {
        if (multiplier == 0 || double.IsInfinity(multiplier))
        {
            return multiplier == 0 ? new Lagrangian(1, 0) : new Lagrangian(0, 1);
        }

        double firstPeak = (double)first.SumOfPeaks() + 1, total = firstPeak + (multiplier * ((double)second.SumOfPeaks() + 1));
        if (first.IsSmooth)
        {
            return new Lagrangian(firstPeak / total, firstPeak / total * multiplier);
        }

        double mostScale = Math.Min(MostTotal / total, PriceUnit.MostUnits / Math.Max(1, multiplier));
        double scale = Math.Min(Resolution / Math.Min(1, multiplier), mostScale);
        return Math.Max(scale, scale * multiplier) < 1 ? new Lagrangian(1, 0) : new Lagrangian(Math.Floor(scale), Math.Floor(scale * multiplier));
    }

    public Piece Of(in Piece first, in Piece second) => new(
        first.Start, first.End, first.LastPrice, Of(first.Level, second.Level), Of(first.Slope, second.Slope), Of(first.Curvature, second.Curvature));

    public double Of(double first, double second) => (First * first) + (Second * second);

    public Problem Of(Problem first, Problem second)
    {
        if (this == new Lagrangian(1, 0) || this == new Lagrangian(0, 1))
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
