using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>Lowers the triple bound of one region in stages: soft sweeps to get on, then hard sweeps to prove how far.</summary>
internal sealed class Descent(Relaxation relaxation, Region region, Workers workers, Deadline deadline) : IDisposable
{
    /// <summary>Full steps make the beliefs swing, and momentum would build on that. Even 0.4 does in a long stage.</summary>
    private const double Stride = 0.25;

    private const double MostMomentum = 0.95;
    private const int HardSweeps = 3;

    private readonly Sweeper _sweeper = relaxation.CreateSweeper(workers, deadline);
    private Momentum? _momentum;

    public BeliefTables? Tables { get; private set; }

    /// <summary>What the last stage proved with the present beliefs; infinity if it was cut short.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    /// <summary>What the last stage's later hard sweeps gained, which shows how much the temperature still adds to the bound.</summary>
    public double SmoothingLoss { get; private set; }

    public long Work { get; private set; }

    /// <summary>Moves to a grid, with the messages of the present tables or else of others. False if time ran out.</summary>
    public bool Regrid(Grid grid, BeliefTables? inherited = null, LinearMessages? lines = null)
    {
        BeliefTables? old = Release();
        Tables = TableFiller.Create(_sweeper, region, grid, old ?? inherited, lines);
        old?.Dispose();
        Work += grid.Bytes / 4;
        return Tables is not null;
    }

    /// <summary>Temperatures are in units of value, for a pair with a share of 1.</summary>
    public void Stage(int roundTrips, double hot, double cold)
    {
        BeliefTables tables = Tables!;
        _momentum ??= new Momentum(_sweeper, tables);
        for (int trip = 0; trip < roundTrips && !deadline.HasPassed; trip++)
        {
            double temperature = hot * Math.Pow(cold / hot, (trip + 1.0) / roundTrips);
            _momentum.Leap(trip == 0 ? 0 : (float)Math.Min(MostMomentum, (trip + 4.0) / (trip + 7)));
            _sweeper.SweepSoft(tables, temperature, Stride, backwards: false);
            _sweeper.SweepSoft(tables, temperature, Stride, backwards: true);
        }

        double first = Bound = _sweeper.SweepHard(tables);
        for (int sweep = 1; sweep < HardSweeps; sweep++)
        {
            Bound = _sweeper.SweepHard(tables);
        }

        SmoothingLoss = first - Bound;
        Work += tables.Grid.SweepWork * ((2 * roundTrips) + HardSweeps);
    }

    /// <summary>Frees what only further stages need.</summary>
    public void Rest()
    {
        _momentum?.Dispose();
        _momentum = null;
    }

    /// <summary>Hands the tables to the caller, who must dispose of them.</summary>
    public BeliefTables? Release()
    {
        BeliefTables? tables = Tables;
        Rest();
        Tables = null;
        return tables;
    }

    public void Dispose() => Release()?.Dispose();
}
