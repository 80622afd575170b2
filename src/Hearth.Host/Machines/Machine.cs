using System.Collections;
using Hearth.Host.Storage;

namespace Hearth.Host.Machines;

/// <summary>The machine as one environment sees it. Only this class reads the process's own environment.</summary>
public sealed class Machine(IReadOnlyDictionary<string, string> env)
{
    private Facts? facts;

    public IReadOnlyDictionary<string, string> Env { get; } = env;

    public Places Places { get; } = Places.From(env);

    public AbsPath Home => Places.Home;

    public Facts Facts
    {
        get => facts ??= Facts.Read(Env);
        init => facts = value;
    }

    /// <summary>The running hearth program.</summary>
    public static AbsPath Self => AbsPath.From(Environment.ProcessPath!);

    /// <summary>The absolute folders on PATH, in order.</summary>
    public IEnumerable<AbsPath> SearchPath =>
        (Variable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted).Select(AbsPath.From);

    public static Machine Current()
    {
        var variables = new Dictionary<string, string>(
            OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        );
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
            variables[(string)entry.Key] = (string?)entry.Value ?? "";
        return new(variables);
    }

    /// <summary>A variable's value, or null when it is unset or empty.</summary>
    public string? Variable(string name) => Env.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    /// <summary>The same machine with some variables set, or unset by null.</summary>
    public Machine With(params IEnumerable<(string Name, string? Value)> changes)
    {
        var variables = new Dictionary<string, string>(Env, (Env as Dictionary<string, string>)?.Comparer);
        foreach (var (name, value) in changes)
        {
            if (value is null)
                variables.Remove(name);
            else
                variables[name] = value;
        }
        return new(variables) { facts = facts };
    }

    /// <summary>The program that a shell would run for this name, or null.</summary>
    public AbsPath? FindCommand(string name)
    {
        if (name.Length == 0 || name.Contains('\0'))
            return null;
        string[] endings = OperatingSystem.IsWindows()
            ? $"{Variable("PATHEXT") ?? ".com;.exe;.bat;.cmd"};".Split(';')
            : [""];
        var folders = Path.GetFileName(name) != name ? [AbsPath.From(".")] : SearchPath;
        foreach (var folder in folders)
        foreach (var ending in endings)
        {
            var candidate = Places.Expand(name + ending, folder);
            if (FileSystem.IsProgram(candidate) && !DeveloperTools.IsStub(candidate, this))
                return candidate;
        }
        return null;
    }

    public bool HasCommand(string name) => FindCommand(name) is not null;
}
