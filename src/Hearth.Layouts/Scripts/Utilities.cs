using System.Text.RegularExpressions;
using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Scripts;

/// <summary>Says what the small programs that scripts compute paths with would print. None is started.</summary>
internal sealed partial class Utilities(Machine machine, ScriptState state, ScriptFiles files)
{
    public static string NameOf(string path) => path.TrimEnd('/').Split('/')[^1];

    public static string FolderOf(string path) =>
        !ScriptState.IsKnown(path) ? path
        : path.TrimEnd('/').LastIndexOf('/') is >= 0 and var slash ? path[..Math.Max(slash, 1)]
        : ".";

    public static string Unescaped(string text) =>
        text.Replace("\\n", "\n").Replace("\\t", "\t").Replace("\\b", "\b").Replace("\\0", "\n");

    /// <summary>A POSIX regular expression; null if it is more than .NET can match in linear time.</summary>
    public static Regex? Expression(string pattern, bool isExtended, bool ignoresCase = false)
    {
        pattern = pattern.Replace("[:space:]", @"\s").Replace("[:alnum:]", "a-zA-Z0-9").Replace("[:digit:]", "0-9");
        if (!isExtended)
            pattern = BasicOperator()
                .Replace(pattern, match =>
                    match.Value is ['\\', var c] ? ("(){}|+?".Contains(c) ? $"{c}" : match.Value) : "\\" + match.Value
                );
        try
        {
            return new(pattern, ignoresCase ? RegexOptions.IgnoreCase : RegexOptions.None, TimeSpan.FromSeconds(1));
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <returns>Null if there is no telling.</returns>
    public IEnumerable<string>? Lines(string name, List<string> arguments, IEnumerable<string> input)
    {
        var flags = string.Concat(arguments.Where(word => word is ['-', not '-', ..]));
        var plain = arguments.FindAll(word => word is not ['-', _, ..]);
        return (name, plain) switch
        {
            ("echo" or "print", _) => Echoed(arguments).Split('\n'),
            ("printf", [var format, .. var values]) => Formatted(format, values).TrimEnd('\n').Split('\n'),
            ("pwd", _) => [state.Folder],
            ("dirname", [var path]) => [FolderOf(path)],
            ("basename", [var path]) => [NameOf(path)],
            ("basename", [var path, var end]) =>
            [
                NameOf(path).EndsWith(end, StringComparison.Ordinal) ? NameOf(path)[..^end.Length] : NameOf(path),
            ],
            ("realpath" or "grealpath", _) => RealPath(new(arguments, "--relative-to --relative-base")),
            ("readlink" or "greadlink", [var path])
                when flags.AsSpan().ContainsAny("fem")
                    || arguments.Exists(word => word.StartsWith("--canonicalize", StringComparison.Ordinal)) =>
                ScriptFiles.PathOf(path, state.Folder) is { } full ? [full.Value] : null,
            ("uname" or "arch", []) => [Uname(name == "arch" ? "-m" : flags)],
            ("hostname", []) => [machine.Facts.Host],
            ("whoami", []) => [machine.Facts.User],
            ("id", []) when flags.Contains('n') => [machine.Facts.User],
            ("ls", _) when !flags.Contains('l') => Listing(new(arguments, "-I --ignore --hide")),
            ("cat", [_, ..]) => Contents(plain),
            ("cat" or "uniq" or "tee", _) => input,
            ("sort", []) => input.Order(StringComparer.Ordinal),
            ("head", _) when flags.Contains('1') || plain is ["1"] => input.Take(1),
            ("tr", [var from, var to]) => Translated(input, from, to),
            ("cut", _) => Cut(input, string.Join(' ', arguments)),
            ("sed", [_, ..]) when !flags.AsSpan().ContainsAny("in") => Substituted(input, plain, flags),
            ("grep" or "egrep", [_, ..]) when !flags.AsSpan().ContainsAny("oclr") => Selected(
                input,
                new(arguments, "-e --regexp"),
                name == "egrep" ? flags + "E" : flags
            ),
            _ => null,
        };
    }

    public IEnumerable<string>? Contents(List<string> paths) =>
        paths.ConvertAll(path => files.Find(path, state.Folder) is { } real ? ScriptFiles.Read(real) : null)
            is var texts
        && !texts.Contains(null)
            ? texts.SelectMany(text => text!.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n'))
            : null;

    private static string Echoed(List<string> arguments)
    {
        var flags = arguments.TakeWhile(word => word is "-n" or "-e" or "-r" or "-en" or "-ne").ToList();
        var text = string.Join(' ', arguments.Skip(flags.Count));
        return flags.Exists(flag => flag.Contains('e')) ? Unescaped(text) : text;
    }

    private static string Formatted(string format, List<string> values)
    {
        var (text, used) = ("", 0);
        do text += Placeholder().Replace(Unescaped(format), _ => values.ElementAtOrDefault(used++) ?? "");
        while (used > 0 && used < values.Count);
        return text;
    }

    private string[]? RealPath(CommandFlags flags) =>
        flags.Operands is not [var path]
        || flags.Has("--relative-base")
        || ScriptFiles.PathOf(path, state.Folder) is not { } full
            ? null
        : flags.Values("--relative-to") is not [.., var start] ? [full.Value]
        : ScriptFiles.PathOf(start, state.Folder) is { } folder ? [Path.GetRelativePath(folder.Value, full.Value)]
        : null;

    private string Uname(string flags)
    {
        var isMac = machine.Facts.Os == "macos";
        var system =
            isMac ? "Darwin"
            : machine.Facts.Os == "windows" ? "MINGW64_NT"
            : "Linux";
        var release = (FileSystem.TryReadText(AbsPath.From("/proc/sys/kernel/osrelease")) ?? "").Trim();
        return flags switch
        {
            "-m" or "-p" => machine.Facts.Arch == "x64" ? "x86_64"
            : isMac ? "arm64"
            : "aarch64",
            "-n" => machine.Facts.Host,
            "-r" => release,
            "-o" when system == "Linux" => "GNU/Linux",
            "-a" => $"{system} {machine.Facts.Host} {release}",
            _ => system,
        };
    }

    private IEnumerable<string> Listing(CommandFlags flags) =>
        flags
            .Operands.DefaultIfEmpty(".")
            .SelectMany(path =>
                files.Find(path, state.Folder) is not { } real ? [$"{ScriptState.Unknown}"]
                : flags.Has("-d", "--directory") || FileSystem.IsFile(real) ? [path]
                : files
                    .List(real)
                    .Select(entry => entry.Name)
                    .Where(name => name[0] != '.' || flags.Has("-a", "-A", "--all", "--almost-all"))
                    .Where(name => !flags.Values("-I", "--ignore", "--hide").Exists(glob => Glob.Matches(glob, name)))
            );

    private static IEnumerable<string>? Translated(IEnumerable<string> input, string from, string to) =>
        (from.Trim('[', ']'), to.Trim('[', ']')) switch
        {
            (":upper:" or "A-Z", ":lower:" or "a-z") => input.Select(line => line.ToLowerInvariant()),
            ([var old], [var other]) => input.Select(line => line.Replace(old, other)),
            _ => null,
        };

    private static IEnumerable<string>? Cut(IEnumerable<string> input, string arguments)
    {
        if (CutRange().Match(arguments) is not { Success: true, Groups: var range })
            return null;
        var (skipped, count) = (int.Parse(range[2].Value) - 1, range[3].Success ? int.MaxValue : 1);
        var separator = CutSeparator().Match(arguments) is { Success: true } given ? given.Groups[1].Value : "\t";
        return input.Select(line =>
            range[1].Value == "c" ? string.Concat(line.Skip(skipped).Take(count))
            : !line.Contains(separator) ? line
            : string.Join(separator, line.Split(separator).Skip(skipped).Take(count))
        );
    }

    private static IEnumerable<string>? Substituted(IEnumerable<string> input, List<string> scripts, string flags)
    {
        foreach (var script in scripts.SelectMany(script => script.Split(';', StringSplitOptions.TrimEntries)))
        {
            if (
                SedCommand().Match(script) is not { Success: true, Groups: var parts }
                || Expression(parts[2].Value, flags.AsSpan().ContainsAny("Er")) is not { } expression
            )
                return null;
            input = input.Select(line =>
                expression.Replace(
                    line,
                    found =>
                        SedReference()
                            .Replace(parts[3].Value, each =>
                                each.Value is ['\\', var c]
                                    ? (char.IsAsciiDigit(c) ? found.Groups[c - '0'].Value : $"{c}")
                                    : found.Value
                            ),
                    parts[4].Length > 0 ? -1 : 1
                )
            );
        }
        return input;
    }

    private IEnumerable<string>? Selected(IEnumerable<string> input, CommandFlags given, string flags)
    {
        var (patterns, paths) = given.Values("-e", "--regexp") is [_, ..] several
            ? (several, given.Operands)
            : ([.. given.Operands.Take(1)], [.. given.Operands.Skip(1)]);
        var (isFixed, isKnown) = (flags.Contains('F'), patterns.TrueForAll(ScriptState.IsKnown));
        var expressions = patterns
            .Select(pattern => isFixed ? Regex.Escape(pattern) : pattern)
            .Select(pattern => flags.Contains('x') ? $"^{pattern}$" : pattern)
            .Select(pattern => Expression(pattern, isFixed || flags.Contains('E'), flags.Contains('i')))
            .ToList();
        bool IsSelected(string line) => expressions.Exists(each => each!.IsMatch(line)) != flags.Contains('v');
        return expressions.Contains(null)
            ? null
            : (paths.Count > 0 ? Contents(paths) : input)
                ?.Where(line => !isKnown || !ScriptState.IsKnown(line) || IsSelected(line))
                .Select(line => isKnown ? line : $"{ScriptState.Unknown}");
    }

    [GeneratedRegex(@"\\.|[(){}|+?]")]
    private static partial Regex BasicOperator();

    [GeneratedRegex("%[sbdq]")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"-([cf]) ?([1-9]\d{0,3})(-)?(?: |$)")]
    private static partial Regex CutRange();

    [GeneratedRegex("-d ?(.)")]
    private static partial Regex CutSeparator();

    [GeneratedRegex(@"^s(.)((?:\\.|(?!\1)[^\\])*)\1((?:\\.|(?!\1)[^\\])*)\1(g?)$")]
    private static partial Regex SedCommand();

    [GeneratedRegex(@"\\.|&")]
    private static partial Regex SedReference();
}
