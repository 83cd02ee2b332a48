using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>The names of the identity columns that headers, headings and sheets give.</summary>
internal static class HeadingColumns
{
    public const string Year = "year";
    public const string Group = "group";
    public const string Section = "section";
    public const string Sheet = "sheet";

    /// <summary>Whether <c>where</c> or <c>id</c> may give that name though no column has it.</summary>
    public static bool Has(string name) => Words.Fold(name) is Year or Group or Section;
}
