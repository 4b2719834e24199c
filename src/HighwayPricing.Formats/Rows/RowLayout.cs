using HighwayPricing.Formats.Cells;

namespace HighwayPricing.Formats.Rows;

/// <summary>All that follows from one set of headings. The rows of a document may go back and forth between several.</summary>
/// <param name="Places">For each role, the place of its heading, or -1.</param>
/// <param name="Fits">Whether every required role has one.</param>
/// <param name="Others">The columns without a role whose cells are kept.</param>
internal sealed record RowLayout(string[] Headings, int[] Places, bool Fits, StrayCells Strays, (int Place, OtherColumn Column)[] Others);
