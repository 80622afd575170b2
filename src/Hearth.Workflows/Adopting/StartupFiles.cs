using System.Text.RegularExpressions;
using Hearth.Config.Patterns;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Layouts.Scripts;

namespace Hearth.Workflows.Adopting;

/// <summary>Finds the files that settings name: what a shell sources, and what git, tmux and others include.</summary>
internal sealed partial class StartupFiles : ScriptReader
{
    private const int LargestSearched = 1 << 17;

    private static readonly string[] OfBash = [".profile", ".bash_profile", ".bash_login", ".bashrc"];
    private static readonly string[] OfZsh = [".zshenv", ".zprofile", ".zshrc", ".zlogin"];

    private readonly Places places;

    public StartupFiles(Machine machine)
        : base(machine, machine.Home)
    {
        places = machine.Places;
        this["ZDOTDIR"] = machine.Variable("ZDOTDIR");
        Source(places.Home / ".zshenv");
        if (this["ZDOTDIR"] is { } named && Path.IsPathRooted(named))
            ZshFolder = AbsPath.From(named);
        else if (FileSystem.IsFile(places.ConfigHome / "zsh/.zshrc") && !FileSystem.Exists(places.Home / ".zshrc"))
            ZshFolder = places.ConfigHome / "zsh";
        else
            ZshFolder = places.Home;
        All =
        [
            .. OfZsh
                .Select(name => ZshFolder / name)
                .Concat(OfBash.Select(name => places.Home / name))
                .Where(FileSystem.IsFile),
        ];
        All.ForEach(Source);
    }

    public AbsPath ZshFolder { get; }

    /// <summary>The start-up files of bash and zsh that are there.</summary>
    public List<AbsPath> All { get; }

    /// <summary>Each file that they read, and the line that first does.</summary>
    public OrderedDictionary<AbsPath, Location> Sourced { get; } = [];

    /// <summary>The paths that a file of any language includes by a name from home.</summary>
    public static IEnumerable<(AbsPath Path, Location At)> IncludedBy(AbsPath file, Places places)
    {
        if (FileSystem.Follow(file).Size > LargestSearched || FileSystem.TryReadText(file) is not { } text)
            return [];
        return from line in text.Split('\n').Index()
            where line.Item.Contains('/')
            let match = Inclusion().Match(line.Item)
            where match.Success
            from path in Glob.Find(places.Home, match.Groups[1].Value)
            select (path, new Location(file.Value, line.Index + 1));
    }

    protected override AbsPath? Visible(AbsPath path) =>
        places.IsPersonal(path) && !path.IsWithin(places.Data) ? path : null;

    // What a framework or a tool's installation reads in turn is its own business.
    protected override bool Enters(AbsPath file, Location from) =>
        FileSystem.IsFile(file)
        && Sourced.TryAdd(file, from)
        && PluginClones.Around(file, places) is null
        && ProgramCatalogue.WhatElse(places.Portable(file)) is null;

    [GeneratedRegex(
        """(?i)^[^#"]*?(?:\b(?:source(?:-file)?|so|includes?|import|path|excludesfile|attributesfile|template(?:dir)?|hookspath|dofile|load(?:-file)?|dircolors|xrdb|zsh_custom|inputrc|pythonstartup|\w+_config(?:_file|_path)?)\b(?!=.*:)|^\s*\.)[^~$#\n]{0,24}(?:~|\$HOME"?|\$\{HOME\}"?)/((?:(?!\*\*)[^\s"';:)$`])+)"""
    )]
    private static partial Regex Inclusion();
}
