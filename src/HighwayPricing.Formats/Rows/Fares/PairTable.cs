using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Rows;

/// <param name="From">A number in <see cref="PairTable.Stations"/>.</param>
/// <param name="Row">Its row in the other columns, or in the matrix.</param>
internal readonly record struct Pair(int From, int To, decimal Value, int Row);

/// <summary>A value for each of some pairs of stations, whether it came as a matrix or as a long table. Empty cells give no pair.</summary>
internal sealed record PairTable(string Source, NameList Stations, List<Pair> Pairs)
{
    /// <summary>A long table's other columns, such as a class.</summary>
    public IReadOnlyList<OtherColumn> Others { get; init; } = [];

    /// <summary>A matrix's stations across the top; null for a long table.</summary>
    public string[]? Destinations { get; init; }

    /// <summary>A feed has rules in place of <see cref="Pairs"/>, and each pair's fare is worked out when it is asked for.</summary>
    public Func<int, int, decimal?>? ByRule { get; init; }

    /// <param name="table">Of a shape made by <see cref="RowShape.Pairs"/>.</param>
    public static PairTable Of(RowTable table)
    {
        table.Faults.ThrowIfAny();
        NameColumn from = table.Column<NameColumn>(Role.From), to = table.Column<NameColumn>(Role.To);
        NumberColumn values = table.Column<NumberColumn>(table.Shape!.Roles[2]);
        List<Pair> pairs = new(table.Count);
        for (int row = 0; row < table.Count; row++)
        {
            if (values[row] is decimal value)
            {
                pairs.Add(new Pair(from[row], to[row], value, row));
            }
        }

        var read = new PairTable(table.Source, table.Stations, pairs) { Others = table.Others };
        if (table.Shape.GuessesEnds)
        {
            (new FareLookup(read, table.Options.Cancellation).IsDirected ? table.Options.Warn : table.Options.Note)?.Invoke(
                $"In {table.Source}, the column '{from.Heading}' is taken as From, and '{to.Heading}' as To.");
        }

        return read;
    }

    /// <summary>Only the pairs whose row is taken.</summary>
    public PairTable Where(Func<int, bool> takes) => this with { Pairs = Pairs.FindAll(pair => takes(pair.Row)) };
}
