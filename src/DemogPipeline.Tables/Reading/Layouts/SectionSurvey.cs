using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>Looks at the headings between the rows of a sample, to learn whether they name censuses.</summary>
internal sealed class SectionSurvey
{
    private readonly bool agesRunDown;
    private readonly int[] sectionOfRow;
    private readonly List<int> rowsUnderNames = [];

    public SectionSurvey(Survey survey, AgeAxis axis, Body body, List<SampleRow> rows, List<Column> counts)
    {
        agesRunDown = axis.Column >= 0;
        FirstAge = rows.Select(row => survey.Ages.Of(row[axis.Column])).FirstOrDefault(age => age.IsStated);
        sectionOfRow = new int[rows.Count];
        var countColumns = counts.ConvertAll(column => column.Index);
        var headings = new List<SampleRow>();
        var (next, section) = (0, 0);
        foreach (var row in survey.Rows[body.First..body.End])
        {
            if (next == rows.Count || !ReferenceEquals(row, rows[next]))
            {
                // An age that has lost its counts is no heading.
                if (!survey.Ages.Of(row[axis.Column]).IsExplicit)
                    headings.Add(row);
                continue;
            }

            if (headings.Count > 0 && (!agesRunDown || StartsSection(survey.Ages.Of(row[axis.Column]), FirstAge)))
            {
                section++;
                var texts = headings.ConvertAll(heading => !heading.HasNumber(countColumns) || heading.Filled == 1 ? heading.Text
                    : survey.Ages.Of(heading[axis.Column]).Kind == AgeKind.Unrecognised && SectionLabel.MayHaveTotals(heading[axis.Column])
                        ? heading[axis.Column]
                    : "");
                if (texts.Exists(text => SectionLabel.Parse(text) is { Name.Length: > 0 }))
                    rowsUnderNames.Add(next);
                if (next == 0)
                    FirstLabels = texts;
            }

            headings.Clear();
            sectionOfRow[next++] = section;
        }
    }

    public AgeLabel FirstAge { get; }

    /// <summary>The lines between the header and the first counts.</summary>
    public List<string> FirstLabels { get; } = [];

    /// <summary>Whether ages begin anew with this one.</summary>
    public static bool StartsSection(AgeLabel age, AgeLabel first) =>
        age.Kind == AgeKind.Total || (age.IsStated && age.Kind != AgeKind.Rest && age.From == first.From);

    public int SectionOf(int row) => sectionOfRow[row];

    /// <summary>Where rows have labels of their own, headings name censuses only if those labels come again under another.</summary>
    public bool NameCensuses(List<Column> identity, bool hasRowLabels, Column? sex)
    {
        if (rowsUnderNames.Count == 0 || (!hasRowLabels && agesRunDown))
            return rowsUnderNames.Count > 0;
        var sectionOfLabels = new Dictionary<string, int>();
        var (named, nextNamed) = (0, 0);
        for (var row = 0; row < sectionOfRow.Length; row++)
        {
            if (nextNamed < rowsUnderNames.Count && rowsUnderNames[nextNamed] == row)
                named = ++nextNamed;
            var labels = string.Join('\n', identity.Select(column => column.Cells[row])) + sex?.Cells[row];
            if (!sectionOfLabels.TryAdd(labels, named) && sectionOfLabels[labels] != named)
                return true;
        }

        return false;
    }
}
