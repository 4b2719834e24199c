namespace HighwayPricing.Bounds.Vectors;

/// <summary>
/// The operations of one hardware vector width, so that each hot loop is written once. A vector is raw bits: each
/// operation's name says whether it reads them as 32-bit integers, floats or doubles.
/// </summary>
internal unsafe interface ILanes<TVector>
    where TVector : unmanaged
{
    /// <summary>The number of 32-bit lanes.</summary>
    static abstract int Count { get; }

    static abstract TVector Int(int value);

    static abstract TVector Float(float value);

    static abstract TVector Double(double value);

    static abstract TVector Load(void* source);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Subtract(TVector left, TVector right);

    static abstract TVector Max(TVector left, TVector right);

    static abstract TVector Min(TVector left, TVector right);

    static abstract TVector And(TVector left, TVector right);

    static abstract int LargestLane(TVector vector);

    static abstract TVector ToFloat(TVector ints);

    /// <summary>Rounds towards zero. The floats must be within the range of an integer.</summary>
    static abstract TVector ToInt(TVector floats);

    static abstract TVector AddFloats(TVector left, TVector right);

    static abstract TVector MultiplyFloats(TVector left, TVector right);

    static abstract TVector MultiplyAddFloats(TVector left, TVector right, TVector addend);

    static abstract TVector AddDoubles(TVector left, TVector right);

    static abstract TVector MultiplyAddDoubles(TVector left, TVector right, TVector addend);

    /// <summary>Stores each lane as the upper half of a double.</summary>
    static abstract void StoreUpperHalves(TVector halves, double* target);

    static abstract TVector LoadUpperHalves(double* source);
}
