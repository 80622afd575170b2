using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>Gives the shell code of a justfile's recipes, with its variables worked out.</summary>
internal sealed partial class Justfile(AbsPath file, Machine machine, Func<string, string> printed)
{
    private readonly Dictionary<string, string> variables = [];

    public IEnumerable<(string Code, int Line)> Recipes(Func<string, bool> isWanted)
    {
        var (lines, systems) = ((ScriptFiles.Read(file) ?? "").Replace("\r", "").Split('\n'), new List<string>());
        foreach (var (index, line) in lines.Index())
        {
            if (Assignment().Match(line) is { Success: true, Groups: var parts })
                variables[parts[1].Value] = Value(parts[2].Value);
            else if (line is ['[', .. var attributes, ']'])
                systems.AddRange(
                    attributes
                        .Split(',', StringSplitOptions.TrimEntries)
                        .Where(name => name is "linux" or "macos" or "windows" or "unix")
                );
            else if (Heading().Match(line) is { Success: true, Groups: var heading })
            {
                var isForHere =
                    systems.Count == 0
                    || systems.Contains(machine.Facts.Os)
                    || (systems.Contains("unix") && machine.Facts.Os != "windows");
                systems.Clear();
                foreach (Match parameter in Parameter().Matches(heading[2].Value))
                    variables[parameter.Groups[1].Value] = Value(parameter.Groups[2].Value);
                var body = lines
                    .Skip(index + 1)
                    .TakeWhile(each => each is "" or [' ' or '\t', ..])
                    .Select(each => each.TrimStart().TrimStart('@'));
                if (isForHere && isWanted(heading[1].Value))
                    yield return (
                        Interpolation().Replace(string.Join('\n', body), found => Value(found.Groups[1].Value)),
                        index + 2
                    );
            }
        }
    }

    private string Value(string expression) =>
        Term().Matches(expression) is { Count: > 0 } terms
            ? string.Concat(
                terms.Select(term =>
                    term.Value switch
                    {
                        "/" => "/",
                        ['"' or '\'', .. var text, _] => text,
                        ['`', .. var code, _] => printed(code),
                        "justfile_directory()"
                        or "justfile_dir()"
                        or "invocation_directory()"
                        or "source_directory()" => file.Parent.Value,
                        "home_directory()" or "home_dir()" => machine.Home.Value,
                        "config_directory()" or "config_dir()" => machine.Places.ConfigHome.Value,
                        "os()" => machine.Facts.Os,
                        ['e', 'n', 'v', .., ')'] call when call.Split('"', '\'') is [_, var name, ..] => printed(
                            $"echo \"${name}\""
                        ),
                        var name => variables.GetValueOrDefault(name, $"{ScriptState.Unknown}"),
                    }
                )
            )
            : $"{ScriptState.Unknown}";

    [GeneratedRegex(@"^(?:export )?([\w-]+) *:= *(.*)")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^@?([\w-]+)([^:\n]*):(?!=)")]
    private static partial Regex Heading();

    [GeneratedRegex(@"([\w-]+)(?:=(\S+))?")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"\{\{(.*?)\}\}")]
    private static partial Regex Interpolation();

    [GeneratedRegex("""'[^']*'|"[^"]*"|`[^`]*`|[\w-]+(?:\([^()]*\))?|/""")]
    private static partial Regex Term();
}
