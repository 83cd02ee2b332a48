using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>The identity that the user gives a file, outright or by a pattern of its name.</summary>
internal static class GivenIdentity
{
    /// <summary>What its name says comes before what was given outright.</summary>
    /// <exception cref="InputException">Its name does not fit the pattern.</exception>
    public static List<(string Column, string Value)> Of(InputFile file, LoadOptions options)
    {
        if (options.FileName is not { } pattern)
            return [.. options.Identity];

        // As many folders as the pattern has, and the extension only where the pattern has one.
        var folders =
            file.Name.Replace('\\', '/').Split('/')[..^1].TakeLast(pattern.Text.Count(letter => letter == '/'));
        string[]? Match(string name) => pattern.Match(string.Join('/', folders.Append(name)));
        var values = Match(IdentityPlan.Stem(file.Name)) ?? Match(Path.GetFileName(file.Name))
            ?? throw new InputException(
            $"The file's name does not fit `file-name`, which is '{pattern.Text}'. Rename the file, or change that "
                + "pattern.",
            file.Name,
            null);
        return [.. pattern.Fields.Zip(values), .. options.Identity];
    }
}
