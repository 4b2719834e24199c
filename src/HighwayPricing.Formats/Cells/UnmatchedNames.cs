using System.Text;
using HighwayPricing.Formats.Text;
using HighwayPricing.Model;

namespace HighwayPricing.Formats.Cells;

/// <summary>All the names of one input that another lacks, each with its likely match, so that one round of editing mends them.</summary>
internal sealed class UnmatchedNames
{
    private const int MostListed = 200;
    private const int MostComparisons = 10_000_000;

    private readonly List<(string Name, string? Likely)> _names = [];
    private readonly StationMap _map;

    // A network's names may be its own, though the map also gives them to other inputs' stations.
    private readonly bool _mayBeUnmapped;

    /// <param name="places">What <see cref="NameMatching.Match"/> gave.</param>
    /// <param name="needed">The numbers of the wanted names that must have a match.</param>
    public UnmatchedNames(NameList wanted, NameList known, int[] places, IEnumerable<int> needed, ReadOptions options)
    {
        (_map, _mayBeUnmapped) = (options.StationMap, wanted.Map != options.StationMap);
        LikelyNames? likely = null;
        foreach (int name in needed.Where(name => places[name] < 0).Distinct().Take(Limits.Stations))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            likely ??= new LikelyNames(known, [.. places]);
            _names.Add((wanted.Names[name], (long)_names.Count * known.Names.Count < MostComparisons ? likely.For(wanted.Names[name]) : null));
        }
    }

    public bool Any => _names.Count > 0;

    /// <summary>The fault, with the list of names after what the message says.</summary>
    /// <param name="lacker">The input that lacks them.</param>
    public HighwayException Explain(string id, FaultKind kind, string message, string lacker)
    {
        var text = new StringBuilder(message).Append(_names.Count == 1 ? "\n1 name is" : $"\n{_names.Count} names are")
            .Append(" not in " + lacker + ":");
        foreach ((string name, string? likely) in _names.Take(MostListed))
        {
            text.Append("\n  " + RowFaults.Quote(name)).Append(likely is null ? ": no likely match" : $": probably {RowFaults.Quote(likely)}");
        }

        text.Append(_names.Count > MostListed ? "\n  And more." : "")
            .Append("\nThe error's TargetObject has them as rows. ")
            .Append("Save these with Export-Csv, correct the column Use, and give the file as -StationMap.");
        return new HighwayException(id, kind, text.ToString()) { Renamings = Rows() };
    }

    /// <summary>With the user's own rows that did their job, so that the new map can replace the old.</summary>
    private List<Renaming> Rows()
    {
        ILookup<string, Renaming> byUse = _map.Renamings.ToLookup(renaming => PlainText.NameKey(renaming.Use));
        List<Renaming> rows = [];
        foreach ((string name, string? likely) in _names)
        {
            IEnumerable<string> asFound = byUse[PlainText.NameKey(name)].Select(renaming => renaming.Found).DefaultIfEmpty(name);
            rows.AddRange((_mayBeUnmapped ? asFound.Append(name) : asFound).Select(found => new Renaming(found, likely ?? "")));
        }

        return [.. rows.Concat(_map.Renamings).DistinctBy(row => PlainText.NameKey(row.Found))];
    }
}
