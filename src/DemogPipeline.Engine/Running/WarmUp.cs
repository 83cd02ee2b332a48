using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Output;
using DemogPipeline.Engine.Output.Tables;
using DemogPipeline.Engine.Yaml;
using DemogPipeline.Tables.Writing;

namespace DemogPipeline.Engine.Running;

/// <summary>
/// A small run spends most of its time loading and compiling code, one piece after another. This sends one made-up census through
/// the graph and the writers into nothing, on a spare core, while the pipeline is still being checked. No result depends on it.
/// </summary>
internal static class WarmUp
{
    public static void Begin()
    {
        // A native program has no code to compile.
        if (Environment.ProcessorCount > 1 && RuntimeFeature.IsDynamicCodeCompiled)
            _ = Task.Run(RehearseAsync);
    }

    private static async Task RehearseAsync()
    {
        SHA256.HashData([]);
        var census = new Census(new CensusIdentity([CensusIdentity.DefaultColumn], [""]));
        census.Series.Add(new Series("", Measure.Population, new AgeSexTable(Sex.Both, new AgeDistribution(AgeLayout.AllAges, [0]))));
        census.Indicators.Add(new Indicator(RunSummary.Indices[0], Sex.Both, 0, AgeGroup.AllAges) { Series = "" });
        ResultTable[] tables = [new PopulationsTable(census.Identity.Columns, _ => true), new IndicatorsTable(census.Identity.Columns)];
        foreach (var table in tables)
        {
            table.WriteTo(TableFormat.Csv, Stream.Null);
            table.WriteTo(TableFormat.Parquet, Stream.Null);
        }

        await CensusFlow.RunAsync(_ => [census], [], [.. tables, new RunSummary()], jobs: 1, CancellationToken.None).ConfigureAwait(false);
        Array.ForEach(tables, table => table.Complete());
        using var json = new Utf8JsonWriter(Stream.Null, Manifest.JsonOptions);
        new Sequence([Scalar.OfText("é"), new Scalar("1", false, default)], default).WriteJson(json);
    }
}
