using HighwayPricing.Model;
using static System.FormattableString;

namespace HighwayPricing.Peers;

/// <summary>A line as a weighted constraint problem. A pair's cost is what it falls short of its best price, in whole numbers.</summary>
internal sealed class CostTables
{
    private const int MostPlaces = 6;

    /// <summary>By the pair's nodes, its worth at each price; null where that is not allowed. Rounded up, which keeps bounds true.</summary>
    private readonly Dictionary<(int First, int Last), long?[]> _worths = [];
    private readonly int[] _farthest;
    private readonly double _scale;
    private readonly long _peaks;

    /// <param name="total">The highest sum of all tolls, in units.</param>
    public CostTables(RoadNetwork network, PeerProblem problem, int total)
    {
        double[] amounts = [.. problem.Pairs.SelectMany(pair => pair.Wishes).SelectMany(wish => new[] { wish.Fixed, wish.Slope })];
        _scale = Math.Pow(10, Enumerable.Range(0, MostPlaces).FirstOrDefault(places => amounts.All(amount => Math.Round(amount, places) == amount), MostPlaces));
        _farthest = new int[network.Tree.Count];
        int[] nodeBelow = new int[network.Segments.Count];
        for (int node = 1; node < _farthest.Length; node++)
        {
            int segment = network.SegmentAbove[node];
            nodeBelow[segment] = node;
            _farthest[node] = (int)Math.Min(total, _farthest[node - 1] + problem.Highest[segment]);
            _worths[(node - 1, node)] = Tabulate(price => price < problem.Lowest[segment] || price > problem.Highest[segment] ? null : 0);
        }

        foreach (Pair pair in problem.Pairs)
        {
            long WorthOf(int price) =>
                (long)Math.Ceiling(Math.Round(_scale * pair.Wishes.Where(wish => wish.Low <= price && price <= wish.High).Sum(wish => wish.Fixed + (wish.Slope * price)), 4));
            if (pair.Segments.Length == 0)
            {
                _peaks += WorthOf(0);
                continue;
            }

            (int, int) ends = (pair.Segments.Min(segment => nodeBelow[segment]) - 1, pair.Segments.Max(segment => nodeBelow[segment]));
            long?[] allowed = _worths.GetValueOrDefault(ends) ?? Tabulate(_ => 0);
            _worths[ends] = Tabulate(price => allowed[price] + WorthOf(price));
        }

        _peaks += _worths.Values.Sum(worths => worths.Max() ?? 0);

        long?[] Tabulate(Func<int, long?> worthOf) => [.. Enumerable.Range(0, total + 1).Select(worthOf)];
    }

    public double WorthAt(long cost) => (_peaks - cost) / _scale;

    /// <summary>In toulbar2's wcsp format. Whatever a table does not list is forbidden.</summary>
    public void Write(string path)
    {
        long forbidden = _peaks + 1;
        using var file = new StreamWriter(path);
        file.WriteLine(Invariant($"road {_farthest.Length} {_farthest[^1] + 1} {_worths.Count} {forbidden}"));
        file.WriteLine(string.Join(' ', _farthest.Select(distance => distance + 1)));
        foreach (((int first, int last), long?[] worths) in _worths)
        {
            long? peak = worths.Max();
            (int Near, int Far)[] entries =
            [
                .. from near in Enumerable.Range(0, _farthest[first] + 1)
                   from far in Enumerable.Range(near, _farthest[last] - near + 1)
                   where worths[far - near] is not null
                   select (near, far),
            ];
            file.WriteLine(Invariant($"2 {first} {last} {forbidden} {entries.Length}"));
            foreach ((int near, int far) in entries)
            {
                file.WriteLine(string.Create(null, $"{near} {far} {peak - worths[far - near]}"));
            }
        }
    }
}
