using HighwayPricing.Model;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Triples;

/// <summary>
/// Triples for any bundles. A bundle's items, in order of travel, split into two bundles at any turn from one item to the
/// next. Every turn has a fixed priority, so routes that overlap split at the same turns, and share their parts. Each bundle
/// is split once, down to single items, and again wherever both parts are known already, as on a network with shortest routes.
/// </summary>
internal sealed class BundleTriples
{
    /// <summary>Pairs are dealt into this many colours. Tasks with no colour in common share no pair.</summary>
    private const int Colours = 12;

    private readonly FoundTriples _found;
    private readonly List<ReadOnlyMemory<int>> _itemsOf = [];
    private readonly Dictionary<ReadOnlyMemory<int>, int> _pairOf = new(new EitherDirection());

    public BundleTriples(PriceMap map)
    {
        _found = new FoundTriples(map) { TasksInABatch = Colours };
        for (int pair = 0; pair < map.Pairs.Length; pair++)
        {
            _itemsOf.Add(map.ItemsOf(pair));
            _pairOf.TryAdd(_itemsOf[pair], pair);
        }
    }

    public FoundTriples Find(int mostTriples, int? mostHubs, Deadline deadline)
    {
        for (int pair = 0; pair < _itemsOf.Count && _found.Triples.Count < mostTriples && !deadline.HasPassed; pair++)
        {
            ReadOnlyMemory<int> items = _itemsOf[pair];
            if (items.Length > 1)
            {
                int turn = TurnsByPriority(items.Span)[0];
                _found.Triples.Add(new Triple(Number(items[..turn]), Number(items[turn..]), pair));
            }
        }

        int splitsEach = Math.Min(mostHubs ?? int.MaxValue, mostTriples / _itemsOf.Count);
        for (int pair = 0; pair < _itemsOf.Count && splitsEach > 1 && !deadline.HasPassed; pair++)
        {
            bool hasMore = SplitIntoKnownParts(pair, splitsEach - 1);
            _found.IsThinned |= hasMore && splitsEach == mostHubs;
        }

        DealIntoTasks();
        return _found;
    }

    /// <summary>The places before which a bundle can be cut.</summary>
    private static int[] TurnsByPriority(ReadOnlySpan<int> items)
    {
        int[] turns = new int[items.Length - 1];
        ulong[] priorities = new ulong[turns.Length];
        for (int turn = 1; turn < items.Length; turn++)
        {
            (int one, int other) = (Math.Min(items[turn - 1], items[turn]), Math.Max(items[turn - 1], items[turn]));
            (turns[turn - 1], priorities[turn - 1]) = (turn, Scramble(((ulong)one << 32) | (uint)other));
        }

        Array.Sort(priorities, turns);
        return turns;
    }

    /// <summary>Fibonacci hashing, which spreads the first turns evenly along a run of segments.</summary>
    private static ulong Scramble(ulong turn) => ((turn >> 32) * 0x9E3779B97F4A7C15) + (((uint)turn - (turn >> 32)) * 0xD1B54A32D192ED03);

    /// <summary>Returns whether there were more such splits than were wanted.</summary>
    private bool SplitIntoKnownParts(int pair, int wanted)
    {
        ReadOnlyMemory<int> items = _itemsOf[pair];
        foreach (int turn in items.Length > 2 ? TurnsByPriority(items.Span).AsSpan(1) : [])
        {
            if (_pairOf.TryGetValue(items[..turn], out int first) && _pairOf.TryGetValue(items[turn..], out int second))
            {
                if (wanted-- == 0)
                {
                    return true;
                }

                _found.Triples.Add(new Triple(first, second, pair));
            }
        }

        return false;
    }

    private int Number(ReadOnlyMemory<int> items)
    {
        if (!_pairOf.TryGetValue(items, out int pair))
        {
            pair = _pairOf[items] = _found.Map.AddItems(items.Span);
            _itemsOf.Add(items);
        }

        return pair;
    }

    /// <summary>The triples with the same set of colours are a task, which joins the first batch that has none of those yet.</summary>
    private void DealIntoTasks()
    {
        Dictionary<int, int> taskOfColours = [];
        List<(int Colours, int Tasks)> batches = [];
        foreach (Triple triple in _found.Triples)
        {
            int colours = (1 << (triple.First % Colours)) | (1 << (triple.Second % Colours)) | (1 << (triple.Whole % Colours));
            if (!taskOfColours.TryGetValue(colours, out int task))
            {
                int batch = batches.FindIndex(known => (known.Colours & colours) == 0);
                if (batch < 0)
                {
                    batch = batches.Count;
                    batches.Add(default);
                }

                task = taskOfColours[colours] = (batch * Colours) + batches[batch].Tasks;
                batches[batch] = (batches[batch].Colours | colours, batches[batch].Tasks + 1);
            }

            _found.Tasks.Add(task);
        }

        _found.BatchCount = batches.Count;
    }

    /// <summary>The same items in another order count as another bundle, which only weakens the bound.</summary>
    private sealed class EitherDirection : IEqualityComparer<ReadOnlyMemory<int>>
    {
        public bool Equals(ReadOnlyMemory<int> one, ReadOnlyMemory<int> other) => one.Span.SequenceEqual(other.Span) || IsReverse(one.Span, other.Span);

        public int GetHashCode(ReadOnlyMemory<int> items) => HashCode.Combine(items.Length, Ends(items.Span), Sum(items.Span));

        private static int Ends(ReadOnlySpan<int> items) => (Math.Min(items[0], items[^1]) << 16) + Math.Max(items[0], items[^1]);

        private static int Sum(ReadOnlySpan<int> items)
        {
            int sum = 0;
            foreach (int item in items)
            {
                sum += item * item;
            }

            return sum;
        }

        private static bool IsReverse(ReadOnlySpan<int> one, ReadOnlySpan<int> other)
        {
            bool isReverse = one.Length == other.Length;
            for (int at = 0; isReverse && at < one.Length; at++)
            {
                isReverse = one[at] == other[^(at + 1)];
            }

            return isReverse;
        }
    }
}
