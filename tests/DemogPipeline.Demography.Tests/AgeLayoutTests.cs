using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Demography.Tests;

public sealed class AgeLayoutTests
{
    [Theory]
    [InlineData("0:1 1-4:1 5-9:1 10+:1", "0-4, 5-9, 10+")]
    [InlineData("18:1 19:1 20-24:1 25:1 26-29:1 30:1 31:1", "18-19, 20-24, 25-29, 30-31")]
    [InlineData("90-94:1 95:1 96:1 97:1 98+:1", "90-94, 95+")]
    [InlineData("0-9:1 10-14:1 15+:1", "0-9, 10-14, 15+")]
    public void Five_year_groups_are_reached_by_sums_alone(string counts, string expected)
    {
        var fine = ByAge.Parse(counts);

        Assert.Equal(expected, fine.InFiveYears().Ages.ToString());
        Assert.Equal(fine.Total, fine.InFiveYears().Total, 0.0);
    }

    [Fact]
    public void The_open_group_is_never_one_age()
    {
        var counts = ByAge.Parse("63:1 64:2 65+:40");

        Assert.False(counts.TrySum(AgeGroup.Single(65), out _));
        Assert.False(counts.TrySum(new AgeGroup(63, 65), out _));
        Assert.Equal(42, counts.Sum(AgeGroup.Open(64)), 0.0);
    }

    [Theory]
    [InlineData("0-4:1 6-9:1")]
    [InlineData("0-4:1 4-9:1")]
    [InlineData("0+:1 5-9:1")]
    [InlineData("0-4:-1")]
    [InlineData("0-4:NaN")]
    public void An_invalid_table_cannot_be_built(string counts) => Assert.ThrowsAny<ArgumentException>(() => ByAge.Parse(counts));

    // Origin: 21 March is day 80 of a year of 365, so 79 days have passed. A bare year stands for its middle.
    [Theory]
    [InlineData("country,year", "Nigeria,2006", "Nigeria", 2006.5)]
    [InlineData("country,year,date", "Nigeria,2006,2006-03-21", "Nigeria", 2006 + (79 / 365.0))]
    [InlineData("census", "Kenya 2009/Bomet", "Kenya/Bomet", 2009.5)]
    public void An_identity_has_a_place_and_a_date(string columns, string values, string place, double years)
    {
        var identity = new CensusIdentity(columns.Split(','), values.Split(','));

        Assert.Equal(place, identity.PlaceName);
        Assert.Equal(years, identity.Date.Value.Years, 1e-9);
    }
}
