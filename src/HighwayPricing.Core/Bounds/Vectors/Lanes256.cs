using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Vectors;

internal readonly unsafe struct Lanes256 : ILanes<Vector256<int>>
{
    public static int Count => 8;

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Int(int value) => Vector256.Create(value);

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Float(float value) => Vector256.Create(value).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Double(double value) => Vector256.Create(value).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Load(void* source) => Vector256.Load((int*)source);

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Add(Vector256<int> left, Vector256<int> right) => left + right;

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Subtract(Vector256<int> left, Vector256<int> right) => left - right;

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Max(Vector256<int> left, Vector256<int> right) => Vector256.Max(left, right);

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Min(Vector256<int> left, Vector256<int> right) => Vector256.Min(left, right);

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> And(Vector256<int> left, Vector256<int> right) => left & right;

    [MethodImpl(Jit.Inline)]
    public static int LargestLane(Vector256<int> vector) => Lanes128.LargestLane(Vector128.Max(vector.GetLower(), vector.GetUpper()));

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> ToFloat(Vector256<int> ints) => Vector256.ConvertToSingle(ints).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> ToInt(Vector256<int> floats) => Avx.IsSupported
        ? Avx.ConvertToVector256Int32WithTruncation(floats.AsSingle())
        : Vector256.ConvertToInt32(floats.AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> AddFloats(Vector256<int> left, Vector256<int> right) => (left.AsSingle() + right.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> MultiplyFloats(Vector256<int> left, Vector256<int> right) => (left.AsSingle() * right.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> MultiplyAddFloats(Vector256<int> left, Vector256<int> right, Vector256<int> addend) => (Fma.IsSupported
        ? Fma.MultiplyAdd(left.AsSingle(), right.AsSingle(), addend.AsSingle())
        : (left.AsSingle() * right.AsSingle()) + addend.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> AddDoubles(Vector256<int> left, Vector256<int> right) => (left.AsDouble() + right.AsDouble()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> MultiplyAddDoubles(Vector256<int> left, Vector256<int> right, Vector256<int> addend) => (Fma.IsSupported
        ? Fma.MultiplyAdd(left.AsDouble(), right.AsDouble(), addend.AsDouble())
        : (left.AsDouble() * right.AsDouble()) + addend.AsDouble()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static void StoreUpperHalves(Vector256<int> halves, double* target)
    {
        (Vector256.WidenLower(halves.AsUInt32()) << 32).Store((ulong*)target);
        (Vector256.WidenUpper(halves.AsUInt32()) << 32).Store((ulong*)target + 4);
    }

    [MethodImpl(Jit.Inline)]
    public static Vector256<int> LoadUpperHalves(double* source) =>
        Vector256.Narrow(Vector256.Load((ulong*)source) >> 32, Vector256.Load((ulong*)source + 4) >> 32).AsInt32();
}
