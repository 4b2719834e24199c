using HighwayPricing.Formats.Cells;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Rows;

/// <summary>A kind of row: the columns that it has, and how they are found among an input's headings.</summary>
internal sealed record RowShape(string Description, params Role[] Roles)
{
    public static readonly RowShape Drivers = new(
        "driver rows", Role.From, Role.To, Role.Budget, Role.Count, Role.Id, Role.BudgetSpread, Role.ReferenceFare, Role.FareMultiplier);

    public static readonly RowShape Constraints = new("constraint rows", Role.From, Role.To, Role.Lower, Role.Upper, Role.Weight, Role.Id) { NeedsALimit = true };
    public static readonly RowShape Intervals = new("constraint rows", Role.First, Role.Last, Role.Lower, Role.Upper, Role.Weight, Role.Id) { NeedsALimit = true };
    public static readonly RowShape Segments = new("network rows", Role.From with { Option = null }, Role.To with { Option = null }, Role.MinimumToll, Role.MaximumToll, Role.Length);
    public static readonly RowShape Stations = new("station names", Role.Station);
    public static readonly RowShape Tolls = new("toll rows", Role.From with { Option = null }, Role.To with { Option = null }, Role.Toll);
    public static readonly RowShape Amounts = new("tolls", Role.Toll);
    public static readonly RowShape Fares = new("fare rows", Role.From, Role.To, Role.Fare);
    public static readonly RowShape Demand = new("rows of demand", Role.From, Role.To, Role.Count with { IsRequired = true }, Role.Fare, Role.Elasticity);

    private bool NeedsALimit { get; init; }

    /// <summary>With the headings and the groups that the user chose.</summary>
    public RowShape For(ReadOptions options)
    {
        List<Role> roles = [];
        foreach (Role role in Roles)
        {
            roles.Add(options.Headings.GetValueOrDefault(role.Name) is string chosen ? role with { Chosen = chosen, IsRequired = true } : role);
        }

        foreach (string group in options.GroupBy)
        {
            roles.Add(new Role(group, CellKind.Group, true) { Chosen = group, Option = "-GroupBy" });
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

    /// <summary>For each role, the place of its heading, or -1.</summary>
    public int[] Match(string[] headings, string source)
    {
        string[] keys = Array.ConvertAll(headings, PlainText.HeadingKey);
        int[] places = new int[Roles.Length];
        for (int role = 0; role < places.Length; role++)
        {
            List<int> found = Roles[role].FindIn(keys);
            places[role] = found.Count == 0 ? -1 : found[0];
            if (found.Count > 1)
            {
                throw new HighwayException("DuplicateColumn", FaultKind.InvalidData,
                    $"In {source}, {found.Count} columns could be {Roles[role].Name}: {List(found.Select(place => headings[place]))}. Remove or rename all but one"
                    + (Roles[role].Option is string option && keys[found[0]] != keys[found[1]] ? $", or choose with {option}." : "."));
            }
        }

        return places;
    }

    /// <param name="isPiped">Then Import-Csv may have mangled the file, which is the cause to name.</param>
    public HighwayException Missing(string[] headings, string source, bool isPiped)
    {
        string[] keys = Array.ConvertAll(headings, PlainText.HeadingKey);
        Role? role = Roles.FirstOrDefault(role => role.IsRequired && role.FindIn(keys).Count == 0);
        string wanted = role is null ? "Lower or Upper" : role.Chosen ?? role.Name;
        string message = $"No column {wanted} was found in {source}, whose columns are {List(headings)}.";
        if (isPiped && Mangling(headings, keys) is string cause)
        {
            return new HighwayException("MangledRows", FaultKind.InvalidData, $"{message} {cause} Import-HighwayInstance reads such a file as it is.");
        }

        string advice = role is { Chosen: not null } ? $"Check the name given to {role.Option}."
            : $"The {Description} need {string.Join(", ", Roles.Where(role => role.IsRequired).Select(role => role.Name))}{(NeedsALimit ? " and a limit" : "")}."
                + (role?.Option is null ? "" : $" {role.Option} names another column.");
        return new HighwayException("MissingColumn", FaultKind.InvalidData, $"{message} {advice}");
    }

    private static string List(IEnumerable<string> headings) => string.Join(", ", headings.Take(12).Select(RowFaults.Quote));

    private string? Mangling(string[] headings, string[] keys) =>
        keys.Length > 0 && keys[0].StartsWith("SEP=", StringComparison.Ordinal) ? "The file's sep= line was taken for the header."
        : headings.Any(heading => heading.AsSpan().IndexOfAny('\uFFFD', '\0') >= 0) ? "The letters are garbled, so the file was read in the wrong encoding."
        : headings.Any(heading => heading.Split(';', '\t', '|', ',').Length > 2) ? "The columns are joined into one, so the file was read with the wrong delimiter."
        : Roles.All(role => role.FindIn(keys).Count == 0) && (keys.Length == 1 || keys.Contains("H1")) ? "A title line seems to have been taken for the header."
        : null;

    private bool LacksALimit(string[] keys) => NeedsALimit && !Roles.Any(role => role.Name is "Lower" or "Upper" && role.FindIn(keys).Count > 0);
}
