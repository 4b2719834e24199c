using System.Globalization;
using System.Text.Json;
using HighwayPricing.Benchmark;
using HighwayPricing.Peers;

// The measurements that cannot be made through the cmdlets. tests/Benchmark/Run.ps1 calls this and reads its line of JSON.
object? result = args switch
{
    ["peers"] => Peer.All.Select(peer => peer.Name),
    ["peer", string name, string folder, string step, string seconds, string threads] =>
        CorpusCase.Read(folder, step).SolveWith(Peer.All.Single(peer => peer.Name == name), TimeSpan.FromSeconds(Number(seconds)), (int)Number(threads)),
    ["convolution"] => ConvolutionSpeed.Measure(),
    ["sweep", string folder, string step] => SweepSpeed.Measure(CorpusCase.Read(folder, step)),
    ["road", string folder, string stations, string rows, string longest, string leaves] =>
        MadeUpRoad.Write(folder, (int)Number(stations), (int)Number(rows), (int)Number(longest), (int)Number(leaves)),
    ["study", string folder, string stations, string pairs] => MadeUpStudy.Write(folder, (int)Number(stations), (int)Number(pairs)),
    _ => null,
};
Console.WriteLine(result is null ? "Run this through ./build.ps1 Bench." : JsonSerializer.Serialize(result));
return result is null ? 2 : 0;

static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
