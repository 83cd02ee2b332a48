using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using DemogPipeline.Demography.Reconstruction.Model;

namespace DemogPipeline.Demography.Tests;

public class SpecificationTests
{
    // Origin: the page itself. Both are written to three significant digits, so they must agree exactly.
    [Fact]
    public void The_page_of_the_model_gives_every_parameter_as_it_ships()
    {
        var rows = File.ReadLines(Repository.File("docs/methods/reconstruction-model.md"))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Replace('−', '-').Split('|'))
            .ToLookup(cells => cells[1].Trim(' ', '`').Split('.')[0], cells => string.Join(' ', cells[4..]));
        IEnumerable<double> OnPage(string name) => rows[name]
            .SelectMany(cells => Regex.Matches(cells, @"-?\d[\d.]*"))
            .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));
        var parameters = ModelParameters.Fitted;
        var others = typeof(ModelParameters).GetProperties().Where(each => each.Name is not ("Components" or "Fitted"));

        Assert.All(
            Enum.GetValues<VarianceComponent>(),
            each => Assert.Equal(Numbers(parameters.Components[each]), OnPage($"{each}")));
        Assert.All(others, each => Assert.Equal(Numbers(each.GetValue(parameters)).Order(), OnPage(each.Name).Order()));
    }

    private static IEnumerable<double> Numbers(object value) => value switch
    {
        double number => [number],
        IEnumerable items => items.Cast<object>().SelectMany(Numbers),
        _ => value.GetType().GetProperties().Where(each => each.CanWrite)
            .SelectMany(each => Numbers(each.GetValue(value))),
    };
}
