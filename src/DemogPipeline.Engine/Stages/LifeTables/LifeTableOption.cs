using DemogPipeline.Demography;
using DemogPipeline.Demography.Models;
using DemogPipeline.Demography.Mortality;

namespace DemogPipeline.Engine.Stages;

/// <summary>The one way in which a stage takes a life table.</summary>
internal static class LifeTableOption
{
    private static readonly Option<SideTable> File = Option.Table("file", "Your own table, with a column of ages and one of lx, nqx, nmx or nLx. It may have sex and identity columns.");
    private static readonly Option<SideTable> SecondFile = Option.Table("second-file", "The other sex's table, where each has a file of its own, as in the Human Mortality Database.").OnlyWith(File);
    private static readonly Option<string> Series = Option.Text("series", "Which table to take, where the file has a 'series' column with several.").OnlyWith(File);
    private static readonly Option<LifeTableColumn> Holds = Option.Choice(
        "holds", "What the numbers are, where the file's columns are named only after the sexes.",
        ("lx", LifeTableColumn.Survivors), ("nqx", LifeTableColumn.Probability), ("nmx", LifeTableColumn.Rate), ("nLx", LifeTableColumn.PersonYears)).OnlyWith(File);

    private static readonly Option<IReadOnlyList<(string Key, string Value)>> Where = Option
        .MapOf(Option.Text("where", "Picks the rows with these values in these columns, in place of those with the census's own identity."))
        .Example("{ country: Ghana, year: 2010 }").OnlyWith(File);

    private static readonly Option<bool> EachSex = Option.Flag("each-sex", "Uses a file with no split by sex for males and females alike.").OnlyWith(File);

    /// <summary>An option that takes <c>{ family: north, level: 15 }</c>, <c>{ file: table.csv }</c>, or the name of a life table made earlier.</summary>
    public static Option<LifeTableChoice> Create(string name, string meaning) => Option.Either(
        Option.Group(name, meaning, [ModelKeys.Family, .. ModelKeys.Figures, File, SecondFile, Series, Where, Holds, EachSex], Rules.ExactlyOne(ModelKeys.Family, File), ModelKeys.Rule)
            .Select(Choose, "a model such as { family: north, level: 15 }, or { file: table.csv }"),
        Option.LifeTableName(name, meaning).Select(LifeTableChoice (table) => new EarlierChoice(table))).Example("{ family: north, level: 15 }");

    /// <summary>For a methods section: words that complete "Mortality followed ...", and their citations.</summary>
    public static MethodText Describe(Settings settings, Option<LifeTableChoice> option) => settings.TryGetFixed(option, out var choice)
        ? new(choice.Description, choice.Sources)
        : new("a life table chosen for each census");

    /// <summary>A sentence around those words, with their citations after <paramref name="sources"/>.</summary>
    public static MethodText Describe(Settings settings, Option<LifeTableChoice> option, Func<string, string> sentence, params string[] sources)
    {
        var table = Describe(settings, option);
        return new(sentence(table.Text), [.. sources, .. table.Sources]);
    }

    private static LifeTableChoice Choose(OptionValues keys)
    {
        if (!keys.TryGet(File, out var file))
            return ModelKeys.Choose(keys);
        return keys.TryGet(SecondFile, out var second) ? new FilesBySex(Read(file, keys), Read(second, keys)) : Read(file, keys);
    }

    private static LifeTableFile Read(SideTable file, OptionValues keys) => new(
        file,
        new LifeTableColumns(file, keys.TryGet(Holds, out var holds) ? holds : null),
        keys.TryGet(Where, out var where) ? where : [],
        keys.TryGet(Series, out var series) ? series : null,
        keys.TryGet(ModelKeys.OfSex, out var sex) ? sex : null,
        keys.Get(EachSex));

    private static class ModelKeys
    {
        public static readonly Option<ModelFamily> Family = Option.Choice<ModelFamily>("family", "A family of model life tables.");

        public static readonly Option<Sex> OfSex = Option.Choice<Sex>("sex", "Whose e0, q1, q5 or l5 it is, or whom a file with no sex column covers. Default: both.");

        private static readonly Option<double> Level = Figure("level", "Its level, whole or not. The female e0 is 17.5 + 2.5 x level.", ModelLifeTables.LowestLevel, ModelLifeTables.HighestLevel);
        private static readonly Option<double> Expectation = Figure("e0", "The expectation of life at birth of both sexes together.", 10, 100);
        private static readonly Option<double> FemaleExpectation = Figure("female-e0", "The expectation of life at birth of females.", 10, 100);
        private static readonly Option<double> MaleExpectation = Figure("male-e0", "That of males. With female-e0, each sex has a level of its own.", 10, 100);
        private static readonly Option<double> InfantMortality = Figure("q1", "The probability of dying by age 1.", 0, 1);
        private static readonly Option<double> ChildMortality = Figure("q5", "The probability of dying by age 5.", 0, 1);
        private static readonly Option<double> ChildSurvival = Figure("l5", "The probability of surviving to age 5.", 0, 1);

        public static Option[] Figures => [Level, Expectation, FemaleExpectation, MaleExpectation, InfantMortality, ChildMortality, ChildSurvival, OfSex];

        public static string? Rule(Settings keys)
        {
            if (!keys.Has(Family))
                return null;
            var bySex = keys.Has(FemaleExpectation) ? FemaleExpectation : MaleExpectation;
            if (keys.Has(OfSex) && (keys.Has(Level) || keys.Has(bySex)))
                return "Remove 'sex', which goes only with e0, q1, q5 or l5.";
            Option[] figures = [Level, Expectation, bySex, InfantMortality, ChildMortality, ChildSurvival];
            var mayStandAlone = keys.Fixed(Family) == ModelFamily.BrassGeneral && !keys.Has(OfSex);
            return (mayStandAlone ? Rules.AtMostOne(figures) : Rules.ExactlyOne(figures))(keys);
        }

        public static ModelChoice Choose(OptionValues keys)
        {
            var family = keys.Get(Family);
            if (keys.TryGet(Level, out var level))
                return new(ModelLifeTables.AtLevel(family, level), $"at level {level}");
            var targets = Targets(keys);
            var words = $"with {string.Join(" and ", targets)}";
            if (targets is [var females, var males])
            {
                var (male, female) = (ModelLifeTables.Matching(family, males), ModelLifeTables.Matching(family, females));
                return new(female with { Tables = new LifeTableSet(male.Tables[Sex.Male], female.Tables[Sex.Female]) }, words) { MaleLevel = male.Level };
            }

            return targets is [var target]
                ? new(ModelLifeTables.Matching(family, target), words)
                : new(ModelLifeTables.BrassStandard, "(the standard itself)");
        }

        private static List<ModelTarget> Targets(OptionValues keys)
        {
            var sex = keys.TryGet(OfSex, out var given) ? given : Sex.Both;
            var targets = new List<ModelTarget>();
            if (keys.TryGet(FemaleExpectation, out var figure))
                targets.Add(ModelTarget.Expectation(Sex.Female, figure));
            if (keys.TryGet(MaleExpectation, out figure))
                targets.Add(ModelTarget.Expectation(Sex.Male, figure));
            if (keys.TryGet(Expectation, out figure))
                targets.Add(ModelTarget.Expectation(sex, figure));
            if (keys.TryGet(InfantMortality, out figure))
                targets.Add(ModelTarget.ChildMortality(sex, 1, figure));
            if (keys.TryGet(ChildMortality, out figure))
                targets.Add(ModelTarget.ChildMortality(sex, 5, figure));
            if (keys.TryGet(ChildSurvival, out figure))
                targets.Add(ModelTarget.ChildMortality(sex, 5, 1 - figure));
            return targets;
        }

        private static Option<double> Figure(string name, string meaning, double min, double max) => Option.Number(name, meaning, min, max).OnlyWith(Family);
    }
}
