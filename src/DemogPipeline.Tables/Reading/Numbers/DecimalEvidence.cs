using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Numbers;

/// <summary>
/// Decides the decimal mark from all the counts of a table together. Most cells show it, by reading one way only.
/// <c>12.345</c> reads both ways, and a table of nothing else is refused.
/// </summary>
internal sealed class DecimalEvidence
{
    // Where zeros are trimmed from three decimals, one number in ten is shorter; so these many with none shorter are not decimals.
    private const int ManyUntrimmed = 40;
    private const int Enough = 2_000;

    private readonly MarkEvidence point = new();
    private readonly MarkEvidence comma = new();
    private readonly Dictionary<int, ColumnSum> sums = [];
    private bool marksATotal;
    private int smallWholeNumbers;
    private double largestWholeNumber;

    /// <summary>The first cell that reads both ways.</summary>
    public (string Text, long Line)? Doubt { get; private set; }

    /// <summary>Whether further cells could not change the answer.</summary>
    public bool IsEnough => point.AsDecimal + comma.AsDecimal > Enough;

    /// <summary>Whether any cell reads one way only.</summary>
    public bool ShowsAMark => point.AsDecimal + comma.AsDecimal > 0;

    /// <summary>The mark that such cells show, if they agree.</summary>
    public char? Shown => point.AsDecimal > 0 == comma.AsDecimal > 0 ? null : point.AsDecimal > 0 ? '.' : ',';

    public void Add(ReadOnlySpan<byte> cell, long line, int column)
    {
        var sum = sums.GetValueOrDefault(column);
        var isPointNumber = NumberText.Parse(cell, '.', out var withPoint) == CellKind.Number;
        if (!cell.ContainsAny((byte)'.', (byte)','))
        {
            smallWholeNumbers += withPoint is > 0 and < 1000 ? 1 : 0;
            if (isPointNumber && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            {
                largestWholeNumber = Math.Max(largestWholeNumber, withPoint);
                sums[column] = sum with { Below = sum.Below + withPoint };
            }

            return;
        }

        var isCommaNumber = NumberText.Parse(cell, ',', out var withComma) == CellKind.Number;
        if (isPointNumber && isCommaNumber)
        {
            var mark = cell.Contains((byte)'.') ? point : comma;
            mark.EitherWay++;
            mark.SmallestAsDecimal = Math.Min(mark.SmallestAsDecimal, Math.Abs(Math.Min(withPoint, withComma)));
            mark.KeepsZeros |= NumberText.WithoutFlags(cell)[^1] == '0';
            var asThousands = Math.Max(withPoint, withComma);
            marksATotal |= sum.IsTotal || (sum.Below > 0 && sum.Below == asThousands);
            sums[column] = new ColumnSum(asThousands, 0);
            Doubt ??= (CellText.Decode(cell), line);
        }
        else if (isPointNumber || isCommaNumber)
        {
            var (mark, other) = isPointNumber ? (point, (byte)',') : (comma, (byte)'.');
            mark.AsDecimal++;
            mark.HasBothMarks |= cell.Contains(other);
            mark.IsProven |= cell.Contains(other) || (isPointNumber ? withPoint : withComma) >= 1000;
        }
    }

    /// <summary>The decimal mark, or null where the numbers have two readings.</summary>
    /// <param name="isCommaSeparated">In such a file, a comma within a number is for thousands unless some number shows otherwise.</param>
    /// <param name="expectsFractions">Whether the numbers are rates or are in thousands.</param>
    public char? Decide(bool isCommaSeparated, bool expectsFractions)
    {
        var pointsAreFractions = expectsFractions && (isCommaSeparated || (smallWholeNumbers == 0 && largestWholeNumber == 0));
        if (pointsAreFractions && Shown == '.')
            return '.';
        if (ShowsAMark)
        {
            var (mark, shown, other) = point.AsDecimal >= comma.AsDecimal ? ('.', point, comma) : (',', comma, point);
            return shown.EitherWay + other.EitherWay == 0 || (shown.EitherWay == 0 && shown.AsDecimal > other.AsDecimal) || IsConvincing(shown, other)
                ? mark
                : null;
        }

        if (point.EitherWay > 0 == comma.EitherWay > 0)
            return Doubt is null ? '.' : null;
        var (seen, doubtful, opposite) = point.EitherWay > 0 ? ('.', point, ',') : (',', comma, '.');
        if (marksATotal || sums.Values.Any(sum => sum.IsTotal))
            return opposite;
        if (isCommaSeparated && (seen == ',' || expectsFractions))
            return '.';
        if (AreThousands(doubtful))
            return opposite;
        return pointsAreFractions && seen == '.' ? '.' : null;
    }

    // One slip such as 12,34 must not turn every 12,345 into a fraction. Nor must a spreadsheet that trimmed 12.340 to 12.34.
    private bool IsConvincing(MarkEvidence shown, MarkEvidence other)
    {
        if (other.AsDecimal * 10 > shown.AsDecimal)
            return false;
        var looksTrimmed = !shown.HasBothMarks
            && shown.EitherWay > shown.AsDecimal
            && smallWholeNumbers * 20 > shown.EitherWay
            && largestWholeNumber > 10 * shown.SmallestAsDecimal;
        return !looksTrimmed && (shown.IsProven || (shown.EitherWay < 30 * shown.AsDecimal && !(shown.AsDecimal == 1 && shown.KeepsZeros)));
    }

    /// <summary>Counts under 1,000 have no mark, so whole numbers beside the marked ones show that the mark is for thousands.</summary>
    private bool AreThousands(MarkEvidence mark)
    {
        // Spanish and Portuguese style leaves four digits ungrouped.
        if (largestWholeNumber >= 1000)
            return largestWholeNumber < 10_000 && mark.SmallestAsDecimal >= 10;
        return smallWholeNumbers > 0 && (mark.KeepsZeros || mark.EitherWay >= ManyUntrimmed || largestWholeNumber > 10 * mark.SmallestAsDecimal);
    }

    /// <summary>A number that equals the sum of the whole numbers above or below it has a mark for thousands.</summary>
    /// <param name="Marked">The last cell of a column that reads both ways, taken as a whole number.</param>
    /// <param name="Below">The sum of the whole numbers since.</param>
    private readonly record struct ColumnSum(double Marked, double Below)
    {
        public bool IsTotal => Marked > 0 && Marked == Below;
    }

    private sealed class MarkEvidence
    {
        /// <summary>Cells that are numbers only if this is the decimal mark.</summary>
        public long AsDecimal { get; set; }

        /// <summary>Whether one of those is too long to be a slip in a number grouped with this mark.</summary>
        public bool IsProven { get; set; }

        /// <summary>Whether one of those is grouped with the other mark too.</summary>
        public bool HasBothMarks { get; set; }

        /// <summary>Cells where this mark could be either.</summary>
        public long EitherWay { get; set; }

        public double SmallestAsDecimal { get; set; } = double.PositiveInfinity;

        public bool KeepsZeros { get; set; }
    }
}
