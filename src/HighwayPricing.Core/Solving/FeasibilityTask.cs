using HighwayPricing.Bounds.Exact;
using HighwayPricing.Branching;
using HighwayPricing.Curves;
using HighwayPricing.Dissection;
using HighwayPricing.Model;
using HighwayPricing.Results;
using HighwayPricing.Running;

namespace HighwayPricing.Solving;

/// <summary>
/// MaxFS rows on their way through the solver. Limits with more digits than it carries are widened, which gives a bound
/// and the rows to aim for, and the values are then fitted to those rows exactly. Where some of them conflict in their
/// last digits, any values break one, so the rows are solved again without each in turn.
/// </summary>
internal sealed class FeasibilityTask(RoadNetwork network, IReadOnlyList<Constraint> constraints, SolverOptions options)
{
    /// <summary>Conflicts are branched on until this many rows have been solved again, since each can multiply the branches.</summary>
    private const int MostRowsAgain = 5000;

    /// <summary>Fitting moves a sum by far less than this many times the widening of each segment, so rows with more slack are left out.</summary>
    private const int FurthestMove = 1000;

    /// <summary>For a run that can only improve the values, and proves nothing.</summary>
    private const long MostSearchWork = 1_000_000_000;

    private readonly Deadline _deadline = new(options.TimeLimit, options.Cancellation);
    private readonly PriorityQueue<Branch, decimal> _open = new();
    private decimal[] _values = new decimal[network.Segments.Count];
    private decimal _weight = -1;
    private decimal _closedBound;
    private bool _isSolved = true;
    private bool _isOutOfTime;

    private SolverOptions Quiet => options with { OnPhase = null, OnProgress = null, PressesOn = false };

    private Deadline HalfOfTheRest => new(_deadline.Remaining / 2, options.Cancellation);

    private decimal Bound => Math.Max(_closedBound, _open.TryPeek(out Branch? highest, out _) ? highest.Bound : 0);

    public SolverResult Solve()
    {
        EncodedProblem narrowed = FeasibilityEncoder.Encode(network, constraints, widen: false);
        bool isPlain = narrowed.BoundsHold && FeasibilityEncoder.HasRoomForFractions(narrowed.Problem.IsContinuous, narrowed.Problem.Grain);
        if (!isPlain)
        {
            EncodedProblem widened = FeasibilityEncoder.Encode(network, constraints, widen: true);
            decimal widening = FeasibilityEncoder.MostWidening(widened);
            Explore([], decimal.MaxValue, widened, widening, options);
            BranchOnConflicts(widening);
            SearchLastDigits(widening);
        }

        // Limits rounded inwards are the last resort, and all that plain rows need.
        decimal bound = Bound;
        if (isPlain || !(IsProved(bound) || _deadline.HasPassed))
        {
            long mostWork = narrowed.BoundsHold || _isOutOfTime ? long.MaxValue : MostSearchWork;
            Incumbent incumbent = Run(narrowed, isPlain ? options : Quiet with { InitialTolls = _values }, _deadline, withScheme: isPlain, mostWork);
            Offer(narrowed.ToTolls(incumbent.Best.Tolls));
            if (narrowed.BoundsHold && (isPlain || narrowed.ToBound(incumbent.Bound) < bound))
            {
                (bound, _isSolved) = (narrowed.ToBound(incumbent.Bound), incumbent.IsOptimal);
            }
        }

        _deadline.ThrowIfCancelled();
        bound = SolverResult.CheckedBound(bound, _weight, () => constraints.Sum(row => row.Weight), options);
        return SolverResult.Of(_values, _weight, bound, _isSolved, options.Epsilon, _isOutOfTime ? new Deadline(TimeSpan.Zero) : _deadline);
    }

    private bool IsProved(decimal bound) => SolverResult.Proves(_weight, bound, Math.Max(options.Epsilon, Tolerances.Convergence));

    /// <summary>The highest bound goes first.</summary>
    private void BranchOnConflicts(decimal widening)
    {
        HashSet<string> seen = [];
        for (int solves = MostRowsAgain / Math.Max(1, constraints.Count); _open.TryPeek(out Branch? branch, out _) && !IsProved(branch.Bound);)
        {
            if ((solves -= branch.Suspects.Length) < 0 || _isOutOfTime)
            {
                return;
            }

            _open.Dequeue();
            IEnumerable<int[]> children = branch.Suspects.Select(row => branch.Without.Append(row).Order().ToArray());
            foreach (int[] without in children.Where(rows => seen.Add(string.Join(' ', rows))))
            {
                Constraint[] rest = [.. constraints.Where((_, row) => !without.Contains(row))];
                Explore(without, branch.Bound, FeasibilityEncoder.Encode(network, rest, widen: true), widening, Quiet with { InitialTolls = _values });
            }
        }
    }

    /// <summary>Too many conflicts to branch on are a problem of their own, in the few digits by which the values can move.</summary>
    private void SearchLastDigits(decimal widening)
    {
        if (IsProved(Bound) || _deadline.HasPassed)
        {
            return;
        }

        var settled = new Tariff(network, Array.ConvertAll(_values, value => Math.Max(0, value - widening)));
        Constraint[] remainders = [.. NearTheirLimits(_values, widening).Select(index => constraints[index]).Select(row =>
            row with { Lower = row.Lower - settled.Fare(row.From, row.To), Upper = row.Upper - settled.Fare(row.From, row.To) })];
        EncodedProblem encoded = FeasibilityEncoder.Encode(network, remainders, widen: false);
        SolverOptions fromHere = Quiet with { InitialTolls = [.. _values.Zip(settled.Tolls, decimal.Subtract)] };
        Incumbent incumbent = Run(encoded, fromHere, HalfOfTheRest, withScheme: false, MostSearchWork);
        Offer([.. encoded.ToTolls(incumbent.Best.Tolls).Zip(settled.Tolls, (move, value) => Money.Trim(value + move))]);
    }

    /// <summary>Bounds the values that break the rows left out.</summary>
    private void Explore(int[] without, decimal bound, EncodedProblem widened, decimal widening, SolverOptions asked)
    {
        Deadline deadline = HalfOfTheRest;
        Incumbent incumbent = Run(widened, asked, deadline, withScheme: without.Length == 0);
        bound = Math.Min(bound, widened.ToBound(incumbent.Bound));
        (_isSolved, _isOutOfTime) = (_isSolved && incumbent.IsOptimal, _isOutOfTime || deadline.HasPassed);
        decimal[] values = widened.ToTolls(incumbent.Best.Tolls);
        Offer(values);

        int[] aimedAt = [.. NearTheirLimits(values, widening).Except(without).OrderByDescending(row => constraints[row].Weight)];
        var fitter = new RowFitter(network, aimedAt.Select(row => constraints[row]), values);
        Tariff fitted = Offer(fitter.Run(_deadline));

        // Without a conflict, a row is broken only by values that no decimal holds. Branching then finds others, but proves nothing.
        int[] suspects = fitter.Conflict is RowConflict conflict ? Array.ConvertAll(conflict.Rows, at => aimedAt[at])
            : Array.FindAll(aimedAt, row => !constraints[row].Holds(fitted.Fare(constraints[row].From, constraints[row].To)));
        _closedBound = fitter.Conflict is { IsProved: true } ? _closedBound : Math.Max(_closedBound, bound);
        if (suspects.Length > 0)
        {
            _open.Enqueue(new Branch(without, suspects, bound), -bound);
        }
    }

    /// <summary>The rows that hold once widened, less those that fitting cannot break.</summary>
    private IEnumerable<int> NearTheirLimits(decimal[] values, decimal widening)
    {
        var tariff = new Tariff(network, values);
        return Enumerable.Range(0, constraints.Count).Where(index =>
        {
            Constraint row = constraints[index];
            decimal sum = tariff.Fare(row.From, row.To);
            decimal aboveLower = row.Lower > 0 ? sum - row.Lower.Value : decimal.MaxValue;
            decimal slack = Math.Min(aboveLower, row.Upper - sum ?? decimal.MaxValue);
            bool canCount = row.From != row.To && row.Weight > 0 && row.Holds(Math.Max(0, row.Lower ?? 0));
            return canCount && slack > -widening && slack < widening * FurthestMove * values.Length;
        });
    }

    private Incumbent Run(EncodedProblem encoded, SolverOptions asked, Deadline deadline, bool withScheme, long mostWork = long.MaxValue)
    {
        using var optimiser = new Optimiser(asked, deadline);
        Incumbent incumbent = optimiser.Start(encoded);
        optimiser.Run(incumbent, mostWork, withScheme ? work => SchemeStart.ForConstraints(network, constraints, work, deadline) : null);
        return incumbent;
    }

    private Tariff Offer(decimal[] values)
    {
        var tariff = new Tariff(network, values);
        decimal weight = tariff.SatisfiedWeight(constraints);
        (_values, _weight) = weight > _weight ? (values, weight) : (_values, _weight);
        return tariff;
    }

    /// <param name="Suspects">The rows of which one more is to be left out.</param>
    private sealed record Branch(int[] Without, int[] Suspects, decimal Bound);
}
