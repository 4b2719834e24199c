using System.Numerics;
using System.Runtime.CompilerServices;
using HighwayPricing.Curves;
using HighwayPricing.Running;

namespace HighwayPricing.Search;

/// <summary>For any bundles: each item has one bit for each pair, which says whether the pair pays for it.</summary>
internal sealed class BundleIndex : PairIndex
{
    private readonly int[][] _itemsOf;
    private readonly ulong[][] _payers;

    public BundleIndex(Problem problem)
        : base(problem)
    {
        _itemsOf = Array.ConvertAll(Pairs, problem.Map.ItemsOf);
        _payers = Array.ConvertAll(problem.HighestToll, _ => new ulong[(PairCount + 63) / 64]);
        for (int place = 0; place < PairCount; place++)
        {
            foreach (int item in _itemsOf[place])
            {
                _payers[item][place / 64] |= 1UL << place;
            }
        }
    }

    public override Move NewMove() => new BundleMove(this);

    /// <summary>The amount is taken from no item, or from another in a bundle that has the first, which keeps that bundle's price.</summary>
    private sealed class BundleMove(BundleIndex index) : Move
    {
        [MethodImpl(Jit.Hot)]
        public override void Draw(RandomSource random)
        {
            int item = Segments[0] = random.Below(index.ItemCount);
            SegmentCount = 1;
            int[] bundle = random.Below(index.Span + 5) < 2 ? [] : DrawBundle(item, random);
            if (bundle.Length > 1)
            {
                int distance = 1 + (int)((DrawDistance(random) - 1) % (bundle.Length - 1));
                int place = Array.IndexOf(bundle, item) + (random.Below(2) == 0 ? distance : bundle.Length - distance);
                Segments[SegmentCount++] = bundle[place % bundle.Length];
            }
        }

        [MethodImpl(Jit.Hot)]
        public override int FindPairs()
        {
            ClearRuns();
            ulong[] gaining = index._payers[Segments[0]];
            ulong[]? losing = SegmentCount > 1 ? index._payers[Segments[1]] : null;
            int count = gaining.Length / 2;
            for (int word = 0; word < gaining.Length; word++)
            {
                ulong lost = losing?[word] ?? 0;
                count += AddRuns(Runs[0], gaining[word] & ~lost, 64 * word) + AddRuns(Runs[1], lost & ~gaining[word], 64 * word);
            }

            return count;
        }

        /// <summary>Returns the number of pairs and of runs, which cost about the same.</summary>
        [MethodImpl(Jit.Inline)]
        private static int AddRuns(PairRuns runs, ulong bits, int firstPlace)
        {
            int count = BitOperations.PopCount(bits);
            for (; bits != 0; count++)
            {
                // Adding the lowest bit carries through its run, and clears it.
                ulong carried = bits + (bits & (0 - bits));
                runs.Add(firstPlace + BitOperations.TrailingZeroCount(bits), firstPlace + BitOperations.TrailingZeroCount(carried));
                bits &= carried;
            }

            return count;
        }

        /// <summary>The items of a pair that pays for one; none if no pair does.</summary>
        [MethodImpl(Jit.Inline)]
        private int[] DrawBundle(int item, RandomSource random)
        {
            ulong[] payers = index._payers[item];
            for (int tried = 0, word = random.Below(payers.Length); tried < payers.Length; tried++, word = (word + 1) % payers.Length)
            {
                if (payers[word] != 0)
                {
                    int start = random.Below(64);
                    int bit = (start + BitOperations.TrailingZeroCount(BitOperations.RotateRight(payers[word], start))) % 64;
                    return index._itemsOf[(64 * word) + bit];
                }
            }

            return [];
        }
    }
}
