using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Vectors;

internal readonly unsafe struct Lanes512 : ILanes<Vector512<int>>
{
    public static int Count => 16;

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Int(int value) => Vector512.Create(value);

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Float(float value) => Vector512.Create(value).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Double(double value) => Vector512.Create(value).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Load(void* source) => Vector512.Load((int*)source);

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Add(Vector512<int> left, Vector512<int> right) => left + right;

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Subtract(Vector512<int> left, Vector512<int> right) => left - right;

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Max(Vector512<int> left, Vector512<int> right) => Vector512.Max(left, right);

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> Min(Vector512<int> left, Vector512<int> right) => Vector512.Min(left, right);

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> And(Vector512<int> left, Vector512<int> right) => left & right;

    [MethodImpl(Jit.Inline)]
    public static int LargestLane(Vector512<int> vector) => Lanes256.LargestLane(Vector256.Max(vector.GetLower(), vector.GetUpper()));

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> ToFloat(Vector512<int> ints) => Vector512.ConvertToSingle(ints).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> ToInt(Vector512<int> floats) => Avx512F.IsSupported
        ? Avx512F.ConvertToVector512Int32WithTruncation(floats.AsSingle())
        : Vector512.ConvertToInt32(floats.AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> AddFloats(Vector512<int> left, Vector512<int> right) => (left.AsSingle() + right.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> MultiplyFloats(Vector512<int> left, Vector512<int> right) => (left.AsSingle() * right.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> MultiplyAddFloats(Vector512<int> left, Vector512<int> right, Vector512<int> addend) => (Avx512F.IsSupported
        ? Avx512F.FusedMultiplyAdd(left.AsSingle(), right.AsSingle(), addend.AsSingle())
        : (left.AsSingle() * right.AsSingle()) + addend.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> AddDoubles(Vector512<int> left, Vector512<int> right) => (left.AsDouble() + right.AsDouble()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> MultiplyAddDoubles(Vector512<int> left, Vector512<int> right, Vector512<int> addend) => (Avx512F.IsSupported
        ? Avx512F.FusedMultiplyAdd(left.AsDouble(), right.AsDouble(), addend.AsDouble())
        : (left.AsDouble() * right.AsDouble()) + addend.AsDouble()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static void StoreUpperHalves(Vector512<int> halves, double* target)
    {
        (Vector512.WidenLower(halves.AsUInt32()) << 32).Store((ulong*)target);
        (Vector512.WidenUpper(halves.AsUInt32()) << 32).Store((ulong*)target + 8);
    }

    [MethodImpl(Jit.Inline)]
    public static Vector512<int> LoadUpperHalves(double* source) =>
        Vector512.Narrow(Vector512.Load((ulong*)source) >> 32, Vector512.Load((ulong*)source + 8) >> 32).AsInt32();
}
