using Hearth.Config.Loading;
using Hearth.Config.Merging;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Files.Rendering;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Targets;

namespace Hearth.Layouts.Generating;

/// <summary>Renders what <c>[generated]</c> names, and the scripts that are templates. What fails is named and skipped.</summary>
/// <param name="withLayers">The settings with more layers, above the repositories and below <c>local.toml</c>.</param>
internal sealed class Generator(
    Configuration configuration,
    List<LayoutContent> contents,
    Func<List<TableNode>, Settings> withLayers,
    List<Notice> notices
)
{
    private readonly TableNode keys = configuration.Root.Table("generated");
    private readonly List<TableNode> layers = [];
    private readonly TargetPatterns ignored = new();
    private Renderer? renderer;
    private TableNode first = TableNode.Empty;

    public Configuration Configuration { get; private set; } = configuration;

    public List<Notice> Notices => notices;

    public static bool IsNeeded(Configuration configuration) =>
        configuration.Root["generated"] is not null
        || (
            configuration.Root["scripts"] is { } scripts
            && scripts.AsTable.Entries.Any(script => GeneratedScripts.IsTemplate(script.Value))
        );

    public Configuration Run(bool settingsOnly)
    {
        foreach (var template in keys.List("settings"))
            Attempt("this setting", () => Add(RenderSettings(template)));
        if (settingsOnly)
            return Configuration;
        if (keys["data"] is { } data)
            GeneratedData.Add(this, data);
        foreach (var list in keys.Table("ignore").Entries)
        {
            var folder = list.Key.TrimStart('~', '/');
            if (!Attempt("what this list may leave out", () => ignored.Add(folder, Render(list.Value))))
                AddInDoubt(folder, list.Value);
        }
        foreach (var list in keys.Table("externals").Entries)
        {
            var file = new ScalarNode(list.Key, at: list.At);
            if (!Attempt("this list", () => Add(Externals.Read(this, file, list.Value.AsText!, ignored))))
                Configuration = Configuration with { LacksPackages = true };
        }
        Add(GeneratedScripts.Render(this, ignored));
        if (Configuration.Chezmoi is { } chezmoi && chezmoi.Find("hooks") is not null)
        {
            first = Documents.Check(ChezmoiSettings.Hooks(chezmoi, keys["data"]!.At, isLast: false));
            Add(ChezmoiSettings.Hooks(chezmoi, keys["data"]!.At, isLast: true));
            Merge();
        }
        var places = Configuration.Machine.Places;
        return Configuration = Configuration with
        {
            LeavesOut = target =>
                places.Portable(target) is ['~', '/', .. var path]
                && (ignored.Has(path) || ignored.Doubt(path) is not null),
        };
    }

    /// <summary>Takes out the targets that are ignored, and adds those to remove.</summary>
    public void Amend(Claims claims)
    {
        var places = Configuration.Machine.Places;
        foreach (var list in keys.Table("remove").Entries)
        {
            var removed = new TargetPatterns();
            Attempt("this list", () => removed.Add(list.Key.TrimStart('~', '/'), Render(list.Value)));
            foreach (var target in removed.Find(places.Home))
                claims.Add(
                    new(target, FileOf(list.Value), TopicNames.For(target, places), Configuration.FolderOf(list.At))
                    {
                        Placement = Placement.Absent,
                    },
                    Claims.Weakest
                );
        }
        var obstacle = Configuration.Chezmoi is { } chezmoi ? ChezmoiSettings.Obstacle(chezmoi) : null;
        if (!ignored.IsEmpty || obstacle is not null)
            claims.Change(entry =>
                places.Portable(entry.Target) is not ['~', '/', .. var path] ? entry
                : ignored.Has(path) ? null
                : (obstacle ?? ignored.Doubt(path)) is { } doubt
                    ? (entry.Placement is Placement.Folder or Placement.Absent ? null : entry with { Held = doubt })
                : entry
            );
        FolderClaims.Settle(claims, places);
    }

    /// <summary>Takes chezmoi's config for all that is rendered from here on.</summary>
    public void Follow(TableNode table, AbsPath? file, AbsPath repository)
    {
        var config = new ChezmoiConfig(table, Configuration.Machine);
        config = config with { File = file ?? config.File };
        (Configuration, renderer) = (
            Configuration with
            {
                Chezmoi = config with { Variables = new(() => ChezmoiNames.Environment(config, repository)) },
            },
            null
        );
    }

    /// <summary>Says something that will always be true of a repository, until it has been applied.</summary>
    public void NoteAtFirst(AbsPath repository, string message, Location? at = null)
    {
        if (Configuration.Code.For(repository) != Permit.Granted)
            notices.Add(new(Severity.Note, message, at));
    }

    public void Add(TableNode layer)
    {
        if (layer.Count == 0)
            return;
        layers.Add(Documents.Check(layer));
        Merge();
    }

    private void Merge() =>
        (Configuration, renderer) = (
            Configuration with
            {
                Settings = withLayers(layers).WithBelow(first.Count == 0 ? [] : [first]),
            },
            null
        );

    public void SkipPackages(Notice why)
    {
        notices.Add(why);
        Configuration = Configuration with { LacksPackages = true };
    }

    public AbsPath FileOf(Node path) => Configuration.FolderOf(path.At) / path.AsText!;

    public string Render(Node path, Guesses? guesses = null, AbsPath? target = null) =>
        Render(FileOf(path), TextOf(path), guesses, target);

    /// <summary>Does something that a faulty template can stop, and says so if it does.</summary>
    public bool Attempt(string what, Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (HearthException error)
        {
            notices.Add(new(Severity.Skipped, $"{what}: {error.Message}", error.At, error.Hint));
            return false;
        }
    }

    public string TextOf(Node path) =>
        contents
            .Select(content => content.Support.GetValueOrDefault(FileOf(path))?.Text)
            .FirstOrDefault(text => text is not null)
            ?.Invoke()
        ?? FileSystem.TryReadText(FileOf(path))
        ?? throw HearthException.Invalid($"there is no '{path.AsText}' in the repository", path.At);

    public void LeaveUnanswered(IEnumerable<string> variables, IEnumerable<Question> questions) =>
        (Configuration, renderer) = (
            Configuration with
            {
                UnansweredVars = [.. variables],
                Questions = [.. questions],
            },
            null
        );

    /// <summary>A list that cannot be rendered is tried with every answer. What only some of them leave out is skipped.</summary>
    private void AddInDoubt(string folder, Node list)
    {
        var doubt =
            $"{FileOf(list).RelativeTo(Configuration.FolderOf(list.At))} may leave it out, and cannot be rendered";
        var text = "{{ anything }}";
        try
        {
            text = TextOf(list);
            if (Guesses.Outcomes(guesses => Render(FileOf(list), text, guesses)) is { } outcomes)
            {
                ignored.AddOutcomes(folder, outcomes, doubt);
                return;
            }
        }
        catch (HearthException)
        {
            // The first attempt has told the user.
        }
        ignored.AddInDoubt(folder, text, doubt);
    }

    private string Render(AbsPath file, string text, Guesses? guesses, AbsPath? target = null) =>
        (renderer ??= new(Configuration, new(Configuration))).RenderText(
            new(target ?? file, file, "", Configuration.FolderOf(new(file.Value)))
            {
                IsGoTemplate =
                    Configuration.Chezmoi is not null && contents.Exists(content => content.Support.ContainsKey(file)),
            },
            text,
            guesses
        );

    // Blank lines put what the template says on the line where it is written.
    private TableNode RenderSettings(Node template) =>
        Documents.Check(
            Documents.Parse(
                Render(
                    AbsPath.From(template.At.File),
                    new string('\n', Math.Max(0, template.At.Line - 1)) + template.AsText,
                    null
                ),
                template.At.File,
                Syntax.Toml
            )
        );
}
