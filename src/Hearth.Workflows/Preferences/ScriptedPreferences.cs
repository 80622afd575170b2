using System.Text.RegularExpressions;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Scripts;
using Hearth.Provisioning.Preferences;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Preferences;

/// <summary>The preferences that some scripts would set. The scripts are read, and never run.</summary>
public sealed partial class ScriptedPreferences
{
    private readonly OrderedDictionary<PreferenceName, (Node Value, Location At)> found = [];
    private readonly Dictionary<Location, string> left = [];
    private readonly HashSet<Location> taken = [];

    public ScriptedPreferences(Machine machine, IEnumerable<AbsPath> scripts)
    {
        foreach (var script in scripts)
        {
            var lines = (FileSystem.TryReadText(script) ?? "").Split('\n');
            // Each is read as the system that it is for would run it, so that a check for that system passes.
            foreach (var (program, os) in new[] { ("defaults", "macos"), ("gsettings", "linux") })
            {
                var there = new Machine(machine.Env) { Facts = machine.Facts with { Os = os } };
                if (lines.Any(line => line.Contains(program, StringComparison.Ordinal)))
                    new Reader(there, script.Parent, call => Take(call, program, lines)).Source(script);
            }
            foreach (var (index, _) in lines.Index().Where(line => LiteralWrite().IsMatch(line.Item)))
            {
                if (new Location(script.Value, index + 1) is var at && !taken.Contains(at))
                    left.TryAdd(at, "reading the script does not get there");
            }
        }
    }

    /// <summary>The lines that cannot become preferences, and why.</summary>
    public IEnumerable<(Location At, string Why)> Left =>
        left.OrderBy(line => (line.Key.File, line.Key.Line)).Select(line => (line.Key, line.Value));

    public static bool IsScript(AbsPath file) =>
        file.Name is ".macos" or ".osx" ? FileSystem.IsFile(file) : ScriptReader.IsShellScript(file);

    /// <summary>Those that the config does not mention yet.</summary>
    public List<(PreferenceName Name, Node Value, Location At)> NewTo(Configuration configuration) =>
        [
            .. from each in found
            where !configuration.Settings.Layers.Any(layer => layer.Dig(PathOf(each.Key)) is not null)
            select (each.Key, each.Value.Value, each.Value.At),
        ];

    public void WriteTo(ConfigChanges changes, Repository repository, Configuration configuration)
    {
        foreach (var domain in NewTo(configuration).GroupBy(each => (each.Name.Store, each.Name.Domain)))
            changes.SetAll(
                repository,
                [PreferenceKeys.Section, domain.Key.Store, domain.Key.Domain],
                new(domain.Select(each => new Entry(each.Name.Key, each.Value)))
            );
    }

    private static string[] PathOf(PreferenceName name) => [PreferenceKeys.Section, name.Store, name.Domain, name.Key];

    private void Take(ProgramCall call, string program, string[] lines)
    {
        if (call.Name != program || !call.Arguments.Take(3).Any(word => word is "write" or "set"))
            return;
        var why =
            !call.Arguments.TrueForAll(Reader.IsLiteral) ? "only running the script would tell its value"
            : lines.ElementAtOrDefault(call.At.Line - 1) is { } line && AsRoot().IsMatch(line) ? "it runs as root"
            : call.Doubts > 0 ? "it depends on a test that only running the script would decide"
            : null;
        try
        {
            if (
                why is null
                && PreferenceCommands.Read(program, [.. call.Arguments], name => found.GetValueOrDefault(name).Value)
                    is var (name, value)
            )
                found[name] = (value, call.At);
        }
        catch (HearthException unfit)
        {
            why = unfit.Message;
        }
        taken.Add(call.At);
        if (why is not null)
            left.TryAdd(call.At, why);
    }

    [GeneratedRegex(@"^\s*(sudo )?(defaults (-currentHost )?write|gsettings set) [^$]*$")]
    private static partial Regex LiteralWrite();

    [GeneratedRegex(@"^[^#]*\bsudo\s")]
    private static partial Regex AsRoot();

    private sealed class Reader : ScriptReader
    {
        private readonly Action<ProgramCall> observe;

        public Reader(Machine machine, AbsPath folder, Action<ProgramCall> observe)
            : base(machine, folder)
        {
            this.observe = observe;
            // A value that holds one of these is right for this machine only.
            foreach (var name in new[] { "HOME", "USER", "HOSTNAME", "XDG_CONFIG_HOME", "XDG_DATA_HOME" })
                this[name] = Unknown;
        }

        public static bool IsLiteral(string word) => !word.Contains(Unknown, StringComparison.Ordinal);

        protected override AbsPath? Visible(AbsPath path) => null;

        protected override bool Enters(AbsPath file, Location from) => false;

        protected override string? Observe(ProgramCall program)
        {
            observe(program);
            return program.Name is "whoami" or "id" or "hostname" or "pwd" or "dirname" ? Unknown : null;
        }
    }
}
