using System.Text;
using Hearth.Config.Conditions;
using Hearth.Config.Sections.Shells;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;
using Hearth.Shells.Posix;

namespace Hearth.Shells.Setup;

/// <summary>The variables and the folders of PATH that a scope sets, in the order they must be set.</summary>
internal sealed record Variables(List<Assignment> Assignments, List<Word> Prepend, List<Word> Append)
{
    private const string FirstValue = "HEARTH_WAS_";
    private const string OuterValue = "HEARTH_OUTSIDE_";
    private const int LongestChain = 64;

    /// <summary>The folders are not added in a login shell.</summary>
    public bool SparesLogin { get; init; }

    public bool IsEmpty => Assignments.Count + Prepend.Count + Append.Count == 0;

    /// <summary>The names to unset when they leave the configuration. A shell cannot do without the others.</summary>
    public IEnumerable<string> Removable =>
        Assignments
            .Select(each => each.Name)
            .Where(name => name is not ("PATH" or "HOME" or "TERM" or "SHELL" or "USER"));

    public static Variables Read(ShellScope scope, ShellSetup setup)
    {
        List<Word> Folders(IEnumerable<FolderSetting> settings) =>
            [
                .. settings
                    .Where(each => each.Path.Length > 0)
                    .DistinctBy(each => each.Path)
                    .Select(each => ValueText.ParsePath(each.Path, setup.FolderOf(each.At))),
            ];

        var variables = new Variables([], Folders(scope.Prepend), Folders(scope.Append))
        {
            SparesLogin = scope.Table.Flag("login-path") == false,
        };
        // On a first apply, the folders that the same configuration adds are not on PATH yet.
        bool IsInstalled(string name) => Programs.Find(variables.Adding(setup.Machine), name) is not null;
        foreach (var setting in scope.Variables(IsInstalled))
        {
            if (IsReadOnly(setting.Name))
                setup.Notices.Add(
                    new(
                        Severity.Warning,
                        $"{setting.Name} is left out: shells keep that variable for themselves",
                        setting.At
                    )
                );
            else if (setting is not { Name: "PATH", IsLiteral: false } || !variables.TakeAsFolders(setting.Text))
                variables.Assignments.Add(
                    new(setting.Name, setting.IsLiteral ? Word.Of(setting.Text) : ValueText.Parse(setting.Text))
                );
        }
        return variables with { Assignments = InOrderOfUse(variables.Assignments) };
    }

    /// <summary>What a later shell needs to take them back: the names, a colon, and the folders.</summary>
    public static Word Record(IReadOnlyList<Variables> all)
    {
        Part separator = new Literal(Path.PathSeparator.ToString(), Quoted: true);
        var folders = all.SelectMany(each => each.Prepend.Concat(each.Append));
        return new([
            new Literal(string.Join(' ', all.SelectMany(each => each.Removable).Distinct()) + ":", Quoted: true),
            .. folders.SelectMany(folder => folder.Parts.Append(separator)).SkipLast(1),
        ]);
    }

    /// <summary>The values that a project is about to cover, for the shells that are started in it.</summary>
    public static Variables Outside(IReadOnlyList<Variables> all) =>
        new(
            [
                .. all.SelectMany(each => each.Removable)
                    .Append("PATH")
                    .Distinct()
                    .Select(name => new Assignment(OuterValue + name, new([new Variable(name, Quoted: true)]))),
            ],
            [],
            []
        );

    /// <summary>As plain bash that needs no helper.</summary>
    public string AsExports()
    {
        var bash = new BashShell();
        string[] path = [.. Prepend.Select(bash.Value), "\"$PATH\"", .. Append.Select(bash.Value)];
        return string.Concat(Assignments.Select(each => bash.Export(each.Name, each.Value)))
            + (path.Length > 1 ? $"export PATH={string.Join(':', path)}\n" : "");
    }

    /// <summary>The machine as a shell sees it once these are set.</summary>
    public Machine Adding(Machine machine)
    {
        var values = new Dictionary<string, string>(machine.Env);
        string Expand(Word word) => ValueText.Expand(word, values.GetValueOrDefault);
        foreach (var (name, value) in Assignments.Where(each => each.Name != "HOME"))
            values[name] = Expand(value);
        values["PATH"] = string.Join(
            Path.PathSeparator,
            [.. Prepend.Select(Expand), values.GetValueOrDefault("PATH"), .. Append.Select(Expand)]
        );
        return new(values);
    }

    /// <summary>The code for a shell's start, which runs again in every nested shell.</summary>
    public string AtStart(Shell shell)
    {
        var code = new StringBuilder();
        if (Prepend.Count + Append.Count > 0)
            code.Append(shell.Call("__hearth_remember", "PATH"));
        foreach (var (name, value) in Assignments)
        {
            var itself = new Variable(name, Quoted: true);
            if (value.Parts.Contains(itself))
                code.Append(shell.Call("__hearth_remember", name));
            code.Append(
                shell.Export(
                    name,
                    new([
                        .. value.Parts.Select(part => part == itself ? itself with { Name = FirstValue + name } : part),
                    ])
                )
            );
        }
        return code + PathCode(shell, "front");
    }

    /// <summary>The code for entering a scope.</summary>
    public string Undoable(Shell shell) =>
        (Assignments.Count == 0 ? "" : shell.Call("__hearth_keep_variables", Assignments.Select(each => each.Name)))
        + string.Concat(Assignments.Select(each => shell.Export(each.Name, each.Value)))
        + PathCode(shell, "front");

    /// <param name="front"><c>front</c> moves a folder that is already there; <c>missing</c> leaves it.</param>
    public string PathCode(Shell shell, string front)
    {
        var lines = string.Concat(
            Enumerable
                .Reverse(Prepend)
                .Select(folder => Line(shell, front, folder))
                .Concat(Append.Select(folder => Line(shell, "back", folder)))
        );
        return SparesLogin && lines.Length > 0 ? shell.When("__hearth_is_login", "", lines) : lines;
    }

    // The variables follow, so that "$GOPATH/bin" does not become "/bin" where GOPATH is unset.
    private static string Line(Shell shell, string end, Word folder) =>
        $"__hearth_path {end} {string.Join(' ', folder.Parts.OfType<Variable>().Select(part => new Word([part])).Prepend(folder).Select(shell.Value))}\n";

    private static bool IsReadOnly(string name) =>
        name
            is "UID"
                or "EUID"
                or "PPID"
                or "PWD"
                or "SHLVL"
                or "SHELLOPTS"
                or "BASHOPTS"
                or "_"
                or "status"
                or "version"
                or "history"
                or "hostname"
                or "pipestatus"
                or "path"
                or "umask"
                or "config"
                or "FILE_PWD"
                or "CURRENT_FILE";

    private static List<Assignment> InOrderOfUse(List<Assignment> assignments)
    {
        var waiting = assignments.ToDictionary(each => each.Name);
        List<Assignment> ordered = [];
        void Take(string name, int depth)
        {
            if (depth > LongestChain || !waiting.Remove(name, out var assignment))
                return;
            foreach (var used in assignment.Value.Parts.OfType<Variable>())
                Take(used.Name, depth + 1);
            ordered.Add(assignment);
        }
        foreach (var assignment in assignments)
            Take(assignment.Name, 0);
        return ordered;
    }

    /// <summary>Reads <c>PATH = "a:$PATH:b"</c> as what it means, so that it adds nothing twice.</summary>
    private bool TakeAsFolders(string text)
    {
        var folders = text.Split(':', StringSplitOptions.RemoveEmptyEntries).Select(ValueText.Parse).ToList();
        var own = folders.FindIndex(folder => folder.Parts is [Variable { Name: "PATH" }]);
        if (own < 0)
            return false;
        Prepend.AddRange(folders[..own]);
        Append.AddRange(folders[(own + 1)..]);
        return true;
    }
}
