using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Stow;

/// <summary>Stow's ignore rules for one package: its own list, else the user's global one, else the built-in one.</summary>
internal sealed class StowIgnore
{
    public const string LocalFile = ".stow-local-ignore";

    private readonly List<(Regex Pattern, bool IsForName, Location At)> rules = [];
    private readonly int fromOptions;
    private readonly bool usesBuiltIn;

    public StowIgnore(AbsPath package, StowOptions options, Machine machine)
    {
        foreach (var (pattern, at) in options.Ignore)
            rules.Add((Compile($"(?:{pattern})\\z", pattern, at), false, at));
        AbsPath[] files = [package / LocalFile, machine.Home / ".stow-global-ignore"];
        var file = files.Where(FileSystem.IsFile).Cast<AbsPath?>().FirstOrDefault();
        usesBuiltIn = file is null;
        foreach (var (index, line) in (file is null ? [] : FileSystem.TryReadText(file.Value)!.Split('\n')).Index())
        {
            var pattern = line.Split([" #", "\t#"], StringSplitOptions.None)[0].Trim();
            if (pattern is "" or ['#', ..])
                continue;
            var at = new Location(file!.Value.Value, index + 1);
            rules.Add(
                pattern.Contains('/')
                    ? (Compile($"(?:^|/)(?:{pattern})(?:/|$)", pattern, at), false, at)
                    : (Compile($"^(?:{pattern})$", pattern, at), true, at)
            );
        }
        fromOptions = options.Ignore.Count;
    }

    /// <param name="path">From the package's folder.</param>
    public bool Ignores(string path)
    {
        var name = path.AsSpan(path.LastIndexOf('/') + 1);
        if (path == LocalFile || (usesBuiltIn && IsBuiltIn(path, name)))
            return true;
        for (var i = 0; i < rules.Count; i++)
        {
            var (pattern, isForName, at) = rules[i];
            try
            {
                if (
                    pattern.IsMatch(
                        isForName ? name
                        : i < fromOptions ? path
                        : "/" + path
                    )
                )
                    return true;
            }
            catch (RegexMatchTimeoutException)
            {
                throw HearthException.Invalid($"this pattern takes too long to match '{path}'", at);
            }
        }
        return false;
    }

    private static bool IsBuiltIn(string path, ReadOnlySpan<char> name) =>
        name
            is "RCS"
                or "CVS"
                or ".cvsignore"
                or ".svn"
                or "_darcs"
                or ".hg"
                or ".gitignore"
                or ".gitmodules"
                or [_, .., ',', 'v']
                or ['.', '#', _, ..]
                or [_, .., '~']
                or ['#', .., '#']
        || path == "COPYING"
        || path.StartsWith("README", StringComparison.Ordinal)
        || path.StartsWith("LICENSE", StringComparison.Ordinal);

    private static Regex Compile(string expression, string written, Location at)
    {
        try
        {
            // Perl lets a pattern start with a star or escape an underscore; .NET does not.
            var lenient = expression
                .Replace("(?:*", "(?:.*", StringComparison.Ordinal)
                .Replace("\\_", "_", StringComparison.Ordinal);
            return new(lenient, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(1));
        }
        catch (RegexParseException)
        {
            throw HearthException.Invalid($"'{written}' is not a regular expression", at);
        }
    }
}
