using Hearth.Config.Conditions;
using Hearth.Config.Merging;
using Hearth.Config.Model;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Commands;
using Hearth.Shells.Compiler;

namespace Hearth.Shells.Setup;

/// <summary>Everything that a configuration has for shells, from all of its sources.</summary>
public sealed class ShellSetup
{
    private static readonly string[] SectionKeys =
    [
        "aliases",
        "functions",
        "dirs",
        "env",
        "path",
        "environments",
        "prompt",
    ];

    /// <param name="pwsh">Which of shaka's two names for PowerShell is meant.</param>
    /// <param name="above">Layers that win over the configuration.</param>
    /// <param name="standsAlone">The code is for a machine that has no hearth.</param>
    public ShellSetup(
        Configuration configuration,
        string pwsh = "pwsh",
        IReadOnlyList<TableNode>? above = null,
        bool standsAlone = false
    )
    {
        (Configuration, StandsAlone) = (configuration, standsAlone);
        OwnCommands = standsAlone ? [] : OwnCommand.In(OwnFolders("commands"), Machine.Places);
        foreach (var command in OwnCommands.Where(command => command.NameProblem is not null))
            Notices.Add(new(Severity.Warning, $"this is left out: {command.NameProblem}", new(command.Folder.Value)));
        OwnCommands.RemoveAll(command => command.NameProblem is not null || command.IsEmpty);
        // The packs ask what the user's own settings take, before they go underneath.
        Settings = configuration.Settings.WithBelow(ShakaFiles.Global(Machine, pwsh)).WithAbove(above ?? []);
        var packs = new PackLayers(this, Settings);
        (Settings, Withheld) = (Settings.WithBelow(packs.Layers), packs.Withheld);
        HandWritten =
        [
            .. OwnFolders("shell")
                .SelectMany(folder =>
                    FileSystem
                        .List(folder)
                        .Where(entry => entry.Name[0] != '.' && !entry.LeadsToFolder)
                        .Select(entry => folder / entry.Name)
                ),
        ];
    }

    public Configuration Configuration { get; }

    public Machine Machine => Configuration.Machine;

    public Settings Settings { get; }

    public List<Notice> Notices { get; } = [];

    /// <summary>The files of each repository's <c>shell</c> folder, in the order they load.</summary>
    public IReadOnlyList<AbsPath> HandWritten { get; }

    public List<OwnCommand> OwnCommands { get; }

    /// <summary>The packs' aliases that are not defined.</summary>
    public IReadOnlyList<Withheld> Withheld { get; }

    public bool StandsAlone { get; }

    public bool IsEmpty =>
        !SectionKeys.Any(key => HasContent(Settings.Root[key]))
        && OwnCommands.TrueForAll(command => command.Tool is not null)
        && !HandWritten.Any(file => KnownShells.All.Any(shell => shell.Reads(file)));

    /// <summary>The shells that <c>apply</c> hooks.</summary>
    public IEnumerable<Shell> Hooked =>
        KnownShells.All.Where(shell =>
            Settings.Root["shells"] is null
                ? Programs.Find(Machine, shell.Name) is not null
                : Settings.Root.Texts("shells").Contains(shell.Name)
        );

    /// <summary>The real commands, on the PATH that the configuration gives.</summary>
    public CommandIndex Commands => field ??= new(Variables.Read(new(Settings.Root), this).Adding(Machine));

    /// <summary>How shell code starts hearth.</summary>
    internal string Program => field ??= StandsAlone || Machine.HasCommand("hearth") ? "hearth" : Machine.Self.Value;

    internal CompileOptions Options =>
        field ??= new()
        {
            Fallback =
                StandsAlone || Machine.HasCommand("bash") ? "bash"
                : Machine.HasCommand("sh") ? "sh"
                : null,
            Abbreviations = Settings.Root.Table("fish").Flag("abbreviations") == true,
        };

    /// <param name="isApplied">Whether the code may count on the other files that an apply writes.</param>
    public CompiledShell For(Dialect dialect, bool isApplied = true) => new(this, dialect, isApplied);

    /// <summary>Where a relative folder starts from: a project's own folder, or else home.</summary>
    internal AbsPath FolderOf(Location at) =>
        Path.GetFileName(at.File) == ShellKeys.ProjectFileName ? AbsPath.From(at.File).Parent : Machine.Home;

    /// <summary>The folders of this name in the repositories of hearth's own layout, lowest first.</summary>
    internal IEnumerable<AbsPath> OwnFolders(string name) =>
        Configuration
            .Repositories.Where(repository =>
                repository.Layout == "hearth" && !repository.LeftOut.Any(each => each.Path == name + "/")
            )
            .Select(repository => repository.Root / name);

    private static bool HasContent(Node? node) =>
        node switch
        {
            TableNode table => table.Entries.Any(entry => HasContent(entry.Value)),
            ListNode list => list.Items.Count > 0,
            _ => node is { IsBlank: false },
        };
}
