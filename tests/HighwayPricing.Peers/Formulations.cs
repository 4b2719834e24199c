namespace HighwayPricing.Peers;

/// <summary>The two usual mixed-integer models. In both, the first variables are the tolls, in the network's order.</summary>
internal static class Formulations
{
    /// <summary>One binary for each driver class or constraint, which switches its limits on.</summary>
    public static LinearModel BigM(PeerProblem problem) => Build(problem, (model, pair, path, least, most) =>
    {
        int price = model.Add(least, most, isInteger: false);
        model.Exactly(0, [.. path, new Term(price, -1)]);
        int? poorer = null;
        foreach (Wish wish in pair.Wishes.Where(wish => Math.Max(least, wish.Low) <= Math.Min(most, wish.High)))
        {
            double high = Math.Min(most, wish.High);
            int met = model.Add(0, 1, isInteger: true, wish.Fixed);
            model.AtMost(most, new Term(price, 1), new Term(met, most - high));
            if (wish.Low > least)
            {
                model.AtMost(0, new Term(met, wish.Low), new Term(price, -1));
            }

            if (wish.Slope > 0)
            {
                int paid = model.Add(0, high, isInteger: false, wish.Slope);
                model.AtMost(0, new Term(paid, 1), new Term(price, -1));
                model.AtMost(0, new Term(paid, 1), new Term(met, -high));
                if (poorer is int other)
                {
                    model.AtMost(0, new Term(other, 1), new Term(met, -1));
                }

                poorer = met;
            }
        }
    });

    /// <summary>For each station pair, one binary for each bracket of prices on which its worth is linear; exactly one is picked.</summary>
    public static LinearModel Brackets(PeerProblem problem) => Build(problem, (model, pair, path, least, most) =>
    {
        List<Term> picks = [], shares = [.. path];
        foreach (Wish bracket in BracketsOf(pair.Wishes, least, most, problem.HasWholeOptimum ? 1 : 0))
        {
            int picked = model.Add(0, 1, isInteger: true, bracket.Fixed);
            int price = model.Add(0, bracket.High, isInteger: false, bracket.Slope);
            model.AtMost(0, new Term(price, 1), new Term(picked, -bracket.High));
            model.AtMost(0, new Term(picked, bracket.Low), new Term(price, -1));
            picks.Add(new Term(picked, 1));
            shares.Add(new Term(price, -1));
        }

        model.Exactly(1, [.. picks]);
        model.Exactly(0, [.. shares]);
    });

    private static LinearModel Build(PeerProblem problem, Action<LinearModel, Pair, Term[], double, double> addPair)
    {
        var model = new LinearModel();
        for (int segment = 0; segment < problem.Lowest.Length; segment++)
        {
            model.Add(problem.Lowest[segment], problem.Highest[segment], problem.NeedsWholeTolls);
        }

        foreach (Pair pair in problem.Pairs)
        {
            Term[] path = [.. pair.Segments.Select(segment => new Term(segment, 1))];
            addPair(model, pair, path, pair.Segments.Sum(segment => problem.Lowest[segment]), pair.Segments.Sum(segment => problem.Highest[segment]));
        }

        return model;
    }

    /// <summary>Every limit and every stretch between two limits, with neighbours of equal worth joined.</summary>
    private static List<Wish> BracketsOf(Wish[] wishes, double least, double most, double margin)
    {
        List<Wish> brackets = [];
        void Append(double low, double high, double inside)
        {
            Wish[] met = [.. wishes.Where(wish => wish.Low <= inside && inside <= wish.High)];
            var next = new Wish(low, high, met.Sum(wish => wish.Fixed), met.Sum(wish => wish.Slope));
            if (brackets is [.., Wish last] && last.Fixed == next.Fixed && last.Slope == next.Slope)
            {
                brackets[^1] = last with { High = high };
            }
            else
            {
                brackets.Add(next);
            }
        }

        double[] limits = [.. wishes.SelectMany(wish => new[] { wish.Low, wish.High }).Concat([least, most]).Select(limit => Math.Clamp(limit, least, most)).Distinct().Order()];
        for (int index = 0; index < limits.Length; index++)
        {
            if (index > 0 && limits[index] - limits[index - 1] > margin)
            {
                Append(limits[index - 1] + margin, limits[index] - margin, (limits[index - 1] + limits[index]) / 2);
            }

            Append(limits[index], limits[index], limits[index]);
        }

        return brackets;
    }
}
