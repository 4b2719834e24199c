using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using HighwayPricing.Running;

namespace HighwayPricing.Bounds.Vectors;

internal readonly unsafe struct Lanes128 : ILanes<Vector128<int>>
{
    public static int Count => 4;

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Int(int value) => Vector128.Create(value);

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Float(float value) => Vector128.Create(value).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Double(double value) => Vector128.Create(value).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Load(void* source) => Vector128.Load((int*)source);

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Add(Vector128<int> left, Vector128<int> right) => left + right;

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Subtract(Vector128<int> left, Vector128<int> right) => left - right;

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Max(Vector128<int> left, Vector128<int> right) => Vector128.Max(left, right);

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> Min(Vector128<int> left, Vector128<int> right) => Vector128.Min(left, right);

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> And(Vector128<int> left, Vector128<int> right) => left & right;

    [MethodImpl(Jit.Inline)]
    public static int LargestLane(Vector128<int> vector)
    {
        vector = Vector128.Max(vector, Vector128.Shuffle(vector, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Max(vector, Vector128.Shuffle(vector, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> ToFloat(Vector128<int> ints) => Vector128.ConvertToSingle(ints).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> ToInt(Vector128<int> floats) => Sse2.IsSupported
        ? Sse2.ConvertToVector128Int32WithTruncation(floats.AsSingle())
        : Vector128.ConvertToInt32(floats.AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> AddFloats(Vector128<int> left, Vector128<int> right) => (left.AsSingle() + right.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> MultiplyFloats(Vector128<int> left, Vector128<int> right) => (left.AsSingle() * right.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> MultiplyAddFloats(Vector128<int> left, Vector128<int> right, Vector128<int> addend) => (Fma.IsSupported
        ? Fma.MultiplyAdd(left.AsSingle(), right.AsSingle(), addend.AsSingle())
        : AdvSimd.Arm64.IsSupported ? AdvSimd.FusedMultiplyAdd(addend.AsSingle(), left.AsSingle(), right.AsSingle())
        : (left.AsSingle() * right.AsSingle()) + addend.AsSingle()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> AddDoubles(Vector128<int> left, Vector128<int> right) => (left.AsDouble() + right.AsDouble()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> MultiplyAddDoubles(Vector128<int> left, Vector128<int> right, Vector128<int> addend) => (Fma.IsSupported
        ? Fma.MultiplyAdd(left.AsDouble(), right.AsDouble(), addend.AsDouble())
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.FusedMultiplyAdd(addend.AsDouble(), left.AsDouble(), right.AsDouble())
        : (left.AsDouble() * right.AsDouble()) + addend.AsDouble()).AsInt32();

    [MethodImpl(Jit.Inline)]
    public static void StoreUpperHalves(Vector128<int> halves, double* target)
    {
        (Vector128.WidenLower(halves.AsUInt32()) << 32).Store((ulong*)target);
        (Vector128.WidenUpper(halves.AsUInt32()) << 32).Store((ulong*)target + 2);
    }

    [MethodImpl(Jit.Inline)]
    public static Vector128<int> LoadUpperHalves(double* source) =>
        Vector128.Narrow(Vector128.Load((ulong*)source) >> 32, Vector128.Load((ulong*)source + 2) >> 32).AsInt32();
}
