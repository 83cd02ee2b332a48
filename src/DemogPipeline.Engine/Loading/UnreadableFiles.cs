using DemogPipeline.Engine.Checking;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine.Loading;

/// <summary>Finds every file of a <c>load</c> entry that cannot be read, by trying each alone.</summary>
internal static class UnreadableFiles
{
    private const int MostListed = 50;

    /// <param name="entry">Its files are tried.</param>
    /// <param name="readsRows">Whether to read each to its end, which finds damage after a sound start too.</param>
    /// <param name="token">Stops the work.</param>
    public static Dictionary<InputFile, InputException> In(LoadEntry entry, bool readsRows, CancellationToken token)
    {
        var found = new Dictionary<InputFile, InputException>();
        foreach (var file in entry.Files)
        {
            try
            {
                using var reader = CensusReader.Open([file], entry.Options, token);
                _ = readsRows ? reader.Read(RowOrder.Any, token).Count() : 0;
            }
            catch (InputException error)
            {
                if (!error.IsAllFilteredOut)
                    found[file] = error;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                found[file] = new InputException($"The file cannot be read. {error.Message}", file.Name, null);
            }
        }

        return found;
    }

    /// <summary>One error that names them all.</summary>
    public static InputException Together(IReadOnlyCollection<InputException> errors, string advice)
    {
        var others = errors.Skip(1).Take(MostListed).Select(error => $" Also {error.Describe()}");
        var rest = errors.Count - 1 > MostListed ? $" There are {errors.Count - 1 - MostListed:N0} more." : "";
        var first = errors.First();
        return new InputException($"{first.Message}{string.Concat(others)}{rest} {advice}", first.File, first.Line);
    }
}
