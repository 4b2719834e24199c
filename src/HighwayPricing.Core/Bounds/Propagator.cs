using System.Runtime.CompilerServices;
using HighwayPricing.Bounds.Triples;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds;

/// <summary>Narrows each domain to what the two other domains of each of its triples allow.</summary>
internal sealed class Propagator
{
    private const int MostTriples = 200_000;

    private readonly int[] _firstOfPair;
    private readonly Triple[] _triplesByPair;

    /// <summary>One that narrows nothing, for a problem without triples.</summary>
    public Propagator(Problem problem) => (_firstOfPair, _triplesByPair) = (new int[problem.Pairs.Length + 1], []);

    public Propagator(TripleSet triples)
    {
        Triple[] all = triples.Triples.Length <= MostTriples ? triples.Triples : [];
        _firstOfPair = all.Length > 0 ? triples.CountByPair() : [];
        Array.Resize(ref _firstOfPair, triples.PairCount + 1);
        _triplesByPair = new Triple[3 * all.Length];
        for (int pair = 1; pair < _firstOfPair.Length; pair++)
        {
            _firstOfPair[pair] += _firstOfPair[pair - 1];
        }

        for (int index = 0; index < _triplesByPair.Length; index++)
        {
            _triplesByPair[--_firstOfPair[all[index / 3][index % 3]]] = all[index / 3];
        }
    }

    /// <summary>Returns the work done. It gives up on domains that only creep, which with fine budgets could take for ever.</summary>
    [MethodImpl(Jit.Hot)]
    public long Run(Region region)
    {
        Domain[] domains = region.Domains;
        long work = 0;
        for (int turns = 8 * domains.Length; turns > 0 && region.HasNarrowed && !region.IsEmpty; turns--)
        {
            int pair = region.TakeNarrowed();
            work += 20 + (5 * (_firstOfPair[pair + 1] - _firstOfPair[pair]));
            for (int index = _firstOfPair[pair]; index < _firstOfPair[pair + 1] && !region.IsEmpty; index++)
            {
                Triple triple = _triplesByPair[index];
                ref Domain first = ref domains[triple.First], second = ref domains[triple.Second], whole = ref domains[triple.Whole];
                region.Narrow(triple.Whole, first.Low + second.Low, first.High + second.High);
                region.Narrow(triple.First, whole.Low - second.High, whole.High - second.Low);
                region.Narrow(triple.Second, whole.Low - first.High, whole.High - first.Low);
            }
        }

        return work;
    }
}
