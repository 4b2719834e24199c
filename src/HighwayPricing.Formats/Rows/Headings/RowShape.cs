using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>A kind of row: the columns that it has, and how they are found among an input's headings.</summary>
internal sealed record RowShape(string Description, params Role[] Roles)
{
    public static readonly RowShape Drivers = new(
        "driver rows", Role.From, Role.To, Role.Budget, Role.Count, Role.Id, Role.BudgetSpread, Role.ReferenceFare, Role.FareMultiplier)
    { Form = TariffForm.Plain, KeepsOtherColumns = true };

    public static readonly RowShape Constraints = new("constraint rows", Role.From, Role.To, Role.Lower, Role.Upper, Role.Weight, Role.Id) { NeedsALimit = true };
    public static readonly RowShape Intervals = new("constraint rows", Role.First, Role.Last, Role.Lower, Role.Upper, Role.Weight, Role.Id) { NeedsALimit = true };
    public static readonly RowShape Segments = new("network rows", Role.From, Role.To, Role.MinimumToll, Role.MaximumToll, Role.Length) { KeepsOtherColumns = true };
    public static readonly RowShape Stations = new("station names", Role.Station, Role.Position, Role.Length) { KeepsOtherColumns = true };
    public static readonly RowShape Tolls = Pairs("toll rows", Role.Toll);
    public static readonly RowShape Amounts = new("tolls", Role.Toll);
    public static readonly RowShape Fares = Pairs("fare rows", Role.Fare with { Numbers = NumberKinds.MayBeMarkedEmpty });
    public static readonly RowShape Demand = new("rows of demand", Role.From, Role.To, Role.Count with { IsRequired = true }, Role.Fare, Role.Elasticity);

    /// <summary>Whether all cells of the columns without a role are kept, and not only the first.</summary>
    public bool KeepsOtherColumns { get; init; }

    /// <summary>For driver rows, the form that they will be priced in, as far as it is known. Null for any other rows.</summary>
    public TariffForm? Form { get; init; }

    /// <summary>For driver rows that give today's count and fare, and no budget.</summary>
    public DemandModel? Model { get; init; }

    /// <summary>For driver rows that a table of fares prices: they can do without a road, if their names give none.</summary>
    public bool MayLackRoad { get; init; }

    public bool HoldsDrivers => Form is not null;

    /// <summary>Whether the rows may cover more stations than a network can have.</summary>
    public bool MayBeWide { get; init; }

    /// <summary>Whether two columns of any name will do as From and To, if there are no others.</summary>
    public bool GuessesEnds { get; init; }

    public bool NeedsALimit { get; init; }

    /// <summary>Whether headings that lack some of its columns are better explained as another shape's.</summary>
    public bool IsRare { get; init; }

    public bool NeedsSeveralColumns => !IsRare && Roles.Count(role => role.IsRequired) > 1;

    /// <summary>A value for each pair of stations, in the third role.</summary>
    public static RowShape Pairs(string description, Role value) => new(description, Role.From, Role.To, value) { KeepsOtherColumns = true, MayBeWide = true };

    /// <summary>With the headings and the groups that the user chose.</summary>
    /// <param name="keys">The input's headings, made by <see cref="PlainText.HeadingKey"/>.</param>
    public RowShape For(ReadOptions options, string[] keys)
    {
        List<Role> roles = [];
        foreach (Role role in Roles)
        {
            // A heading that may be meant for another input counts only where it is there.
            Role told = options.Headings.GetValueOrDefault(role.Name) is string chosen ? role with { Chosen = chosen, IsRequired = true, IsDispensable = false } : role;
            bool isOptional = options.IsSideInput || (options.SharesEnds && role.Kind == CellKind.Station);
            roles.Add(isOptional && told.FindIn(keys).Count == 0 ? role : told);
        }

        foreach (string group in options.IsSideInput ? [] : options.GroupBy)
        {
            roles.Add(new Role(group, CellKind.Group, true) { Chosen = group, Option = "-GroupBy" });
        }

        if (GuessesEnds && roles[0].Chosen is null && roles[1].Chosen is null && roles[0].FindIn(keys).Count + roles[1].FindIn(keys).Count == 0
            && keys.Where((key, place) => key.Length > 0 && !roles[2].FindIn(keys).Contains(place)).ToArray() is [string from, string to])
        {
            (roles[0], roles[1]) = (roles[0] with { Synonyms = [[from]] }, roles[1] with { Synonyms = [[to]] });
        }

        return this with { Roles = [.. roles] };
    }

    /// <summary>How many columns the headings lack. With 0 they fit.</summary>
    public int CountMissing(string[] keys)
    {
        int missing = LacksALimit(keys) ? 1 : 0;
        foreach (Role role in Roles)
        {
            missing += role.IsRequired && role.FindIn(keys).Count == 0 ? 1 : 0;
        }

        return missing;
    }

    public bool LacksALimit(string[] keys) => NeedsALimit && !Roles.Any(role => role.Name is "Lower" or "Upper" && role.FindIn(keys).Count > 0);

    /// <summary>For each role, the place of its heading, or -1.</summary>
    public int[] Match(string[] headings, string source, ReadOptions options)
    {
        string[] keys = Array.ConvertAll(headings, PlainText.HeadingKey);
        int[] places = new int[Roles.Length];
        for (int index = 0; index < places.Length; index++)
        {
            Role role = Roles[index];
            List<int> found = role.FindIn(keys);
            places[index] = found.Count == 1 ? found[0] : -1;
            if (found.Count > 1)
            {
                string message = $"In {source}, {found.Count} columns could be {role.Name}: {RowFaults.Quote(found.Select(place => headings[place]))}. Remove or rename all but one"
                    + (role.Option is string option && keys[found[0]] != keys[found[1]] ? $", or choose with {options.Offer(option)}." : ".");
                if (!role.IsDispensable)
                {
                    throw new HighwayException("DuplicateColumn", FaultKind.InvalidData, message);
                }

                options.Warn?.Invoke($"{message} None of them is read.");
            }
        }

        return places;
    }
}
