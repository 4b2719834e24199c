using System.Collections;
using System.Globalization;
using HighwayPricing.Formats.Text;

namespace HighwayPricing.Formats.Workbooks;

/// <summary>A worksheet's rows that are not empty, with each merged cell as the sheet shows it.</summary>
internal sealed class SheetRecords(IEnumerable<SheetRow> rows, IReadOnlyList<Merge> merges) : Records
{
    private readonly IEnumerator<SheetRow> _rows = rows.GetEnumerator();
    private readonly Queue<Merge> _ahead = new(merges.OrderBy(merge => merge.FirstRow));
    private readonly List<(Merge Block, SheetCell Shown)> _open = [];

    // The columns that have had a cell of their own, such as a heading.
    private readonly BitArray _isInUse = new(SheetRow.MostColumns);
    private int _usedWidth;
    private SheetRow _row = new();

    public override int FieldCount => _row.Count;

    public override bool IsHidden => _row.IsHidden;

    public override ReadOnlySpan<char> this[int place] => _row[place] is { IsNumber: true } cell ? Plain(cell) : _row[place].Text;

    public override object? NumberAt(int place) => _row[place] is { IsNumber: true } cell ? cell.Format!.ValueOf(cell) : null;

    public override bool HoldsNumber(int place) => _row[place].IsNumber;

    public override string? CodeAt(int place) => _row[place] is { Format.IsForCodes: true } cell ? cell.Format.Show(cell.Number) : null;

    public override string? OtherSpellingAt(int place) => _row[place] switch
    {
        { Format.IsForCodes: true } cell => Plain(cell),
        { IsNumber: true } cell when cell.Format!.Show(cell.Number) is string shown && shown != Plain(cell) => shown,
        _ => null,
    };

    public override bool IsColumnHidden(int place) => place < SheetRow.MostColumns && _row.HiddenColumns[place];

    public override bool Read()
    {
        while (_rows.MoveNext())
        {
            _row = _rows.Current;
            Line = _row.Line;
            OpenMerges();
            if (_row.Count > 0)
            {
                FillMerges();
                return true;
            }
        }

        return false;
    }

    public override void Dispose() => _rows.Dispose();

    private static string Plain(SheetCell cell) => cell.Number.ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>Also empties the cells that a merge covers, which may hold what nobody sees.</summary>
    private void OpenMerges()
    {
        while (_ahead.TryPeek(out Merge block) && block.FirstRow <= Line)
        {
            _open.Add((_ahead.Dequeue(), block.FirstRow == Line ? _row[block.FirstColumn] : default));
        }

        if (_open.Count > 0)
        {
            _open.RemoveAll(merge => merge.Block.LastRow < Line);
        }

        foreach ((Merge block, _) in _open)
        {
            int first = block.FirstColumn + (block.FirstRow == Line ? 1 : 0);
            for (int column = first; column <= block.LastColumn && column < _row.Count; column++)
            {
                _row[column] = default;
            }
        }
    }

    /// <summary>A merged cell holds for each of its rows. A number also holds for each of its columns that is in use, as in a matrix.</summary>
    private void FillMerges()
    {
        for (int column = 0; column < _row.Count && merges.Count > 0; column++)
        {
            _isInUse[column] |= !_row[column].IsEmpty;
        }

        _usedWidth = Math.Max(_usedWidth, _row.Count);
        foreach ((Merge block, SheetCell shown) in _open)
        {
            _row[block.FirstColumn] = shown with { IsRepeated = block.FirstRow < Line };
            for (int column = block.FirstColumn + 1; shown.IsNumber && column <= block.LastColumn && column < _usedWidth; column++)
            {
                _row[column] = _isInUse[column] ? shown with { IsRepeated = true } : default;
            }
        }
    }
}
