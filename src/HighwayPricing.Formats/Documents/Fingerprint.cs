using System.Buffers.Binary;
using System.Security.Cryptography;
using HighwayPricing.Model;
using HighwayPricing.Planning;
using HighwayPricing.Results;

namespace HighwayPricing.Formats.Documents;

/// <summary>
/// A hash of a proof and of all that it rests on, to notice edits; it is no signature. Names, ids and spelling stay out
/// of it. Saved files hold it, so what goes into it for a given solution must never change.
/// </summary>
internal sealed class Fingerprint
{
    /// <summary>The first release's reader ignores a key that starts with x-.</summary>
    public const string Key = "x-fingerprint";

    private const int NumberSize = 16;
    private const int HashSize = SHA256.HashSizeInBytes;

    // The hash so far, and then the numbers that are still to go into it.
    private readonly byte[] _block = new byte[HashSize + (4096 * NumberSize)];
    private readonly Dictionary<int, int> _placeOf = [];
    private int _filled = HashSize;

    private Fingerprint(RoadNetwork network, RunRecord run, decimal value)
    {
        Add(value, run.UpperBound, (decimal)run.Epsilon, run.Aim.MinimumTraffic, run.Aim.TargetRevenue,
            network.HasRoad ? network.Segments.Count : 0);
        Add(run.Status.ToString());
        foreach (Segment segment in network.HasRoad ? network.Segments : [])
        {
            // A file numbers its stations as its segments meet them, which the solved network need not have done.
            _placeOf.TryAdd(segment.From, _placeOf.Count);
            _placeOf.TryAdd(segment.To, _placeOf.Count);
            Add(_placeOf[segment.From], _placeOf[segment.To], segment.MinimumToll, segment.MaximumToll, segment.Length);
        }
    }

    public static string Of(HighwaySolution solution)
    {
        var print = new Fingerprint(solution.Network, solution.Run, solution.ObjectiveValue);
        foreach (Rule rule in Rule.SetIn(solution.Rules).OrderBy(rule => rule.Name, StringComparer.Ordinal))
        {
            print.Add(rule.Name);
            print.Add(rule.ValueIn(solution.Rules));
        }

        foreach (Driver row in solution.Instance.Rows)
        {
            // Without a road, the rows number the stations.
            print._placeOf.TryAdd(row.From, print._placeOf.Count);
            print._placeOf.TryAdd(row.To, print._placeOf.Count);
            (int from, int to) = (print._placeOf[row.From], print._placeOf[row.To]);
            if (row.Demand is RowDemand demand)
            {
                print.Add(from, to, demand.Fare, row.GivenCount, demand.Curve.Elasticity, row.ReferenceFare, row.Multiplier);
            }
            else
            {
                print.Add(from, to, row.Budget, row.Count, row.Spread, row.ReferenceFare, row.Multiplier);
            }
        }

        print.Add(solution.Curve ?? "");
        if (!solution.Form.IsPlain)
        {
            print.AddForm(solution.Instance);
        }

        return print.Finish();
    }

    public static string Of(HighwayFeasibilitySolution solution)
    {
        var print = new Fingerprint(solution.Instance.Network, solution.Run, solution.SatisfiedWeight);
        foreach (Constraint row in solution.Instance.Rows)
        {
            print.Add(print._placeOf[row.From], print._placeOf[row.To], row.Lower, row.Upper, row.Weight);
        }

        return print.Finish();
    }

    /// <summary>Names count here, since they say which rows share a price, and which of two equal routes is taken.</summary>
    private void AddForm(HighwayInstance instance)
    {
        (TariffForm form, RoadNetwork network) = (instance.Form, instance.Network);
        Add(string.Join('\n', [.. form.PriceBy.Select(NameKeys.OfHeading), "", .. form.Extra.Select(NameKeys.OfHeading), $"{form.Routing}"]));
        Add([form.Band.Count, .. form.Band.Cast<decimal?>()]);
        Add([.. form.Extra.SelectMany(extra => network.MarksOf(extra)?.IsMarked ?? []).Select(isMarked => (decimal?)(isMarked ? 1 : 0))]);
        Add([.. (network.HasLoops ? RouteSearch.RanksOf(network) : []).Select(rank => (decimal?)rank)]);
        foreach ((_, object value) in instance.Rows.SelectMany(instance.Cells.Of))
        {
            Add(value is string text ? NameKeys.OfName(text) : "");
            Add(value as decimal?);
        }
    }

    private void Add(string word) => Add([.. word.Select(letter => (decimal?)letter)]);

    private void Add(params decimal?[] numbers)
    {
        Span<int> parts = stackalloc int[4];
        foreach (decimal? number in numbers)
        {
            decimal.GetBits(number switch { null => decimal.MinValue, 0 => 0, decimal given => Money.Trim(given) }, parts);
            foreach (int part in parts)
            {
                BinaryPrimitives.WriteInt32LittleEndian(_block.AsSpan(_filled), part);
                _filled += sizeof(int);
            }

            if (_filled == _block.Length)
            {
                Fold();
            }
        }
    }

    private void Fold()
    {
        SHA256.HashData(_block.AsSpan(0, _filled)).CopyTo(_block, 0);
        _filled = HashSize;
    }

    private string Finish()
    {
        Fold();
        return Convert.ToHexString(_block, 0, HashSize / 2);
    }
}
