using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Files.Capturing;
using Hearth.Files.Rendering;
using Hearth.Files.Secrets;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Adding;

/// <summary>Works out the sources that <c>add</c> writes, changes and drops.</summary>
public sealed class AddPlanner(CommandTransaction transaction, DesiredState desired, AddStyle style, Spool spool)
{
    private readonly Session session = desired.Workspace.Session;
    private readonly Configuration configuration = desired.Configuration;
    private readonly Repository repository = Targets.Destination(desired.Workspace, desired.Configuration);
    private readonly ILookup<AbsPath, FileEntry> managed = desired.Configuration.Files.ToLookup(entry => entry.Target);
    private readonly ILookup<AbsPath, Step> steps = desired.Plan().Steps.ToLookup(step => step.Target);
    private readonly IReadOnlyDictionary<AbsPath, ManifestEntry> manifest = transaction.Store.ReadManifest();
    private readonly Edits edits = new(transaction.Store);
    private readonly ConfigChanges options = new(desired.Configuration);
    private readonly List<(AbsPath File, FileEntry? Old)> fresh = [];
    private readonly List<FileEntry> edited = [];
    private readonly List<FileEntry> retired = [];
    private readonly List<(AbsPath Target, AbsPath Source)> stored = [];

    /// <summary>The sources that are written.</summary>
    public List<AbsPath> Sources => stored.ConvertAll(each => each.Source);

    public IReadOnlyList<(AbsPath Target, AbsPath Source)> Stored => stored;

    /// <summary>The targets to apply once the sources are written.</summary>
    public List<AbsPath> Added { get; } = [];

    public bool Drops { get; private set; }

    private bool NamesSayAll => repository.Writer?.NamesSayHowStored == true;

    private bool IsNative => repository.Layout == "hearth";

    public void Take(AbsPath path)
    {
        var ignore = new IgnoreList(configuration.Root.Texts("ignore"));
        var known = configuration.Files.Where(entry => entry.Target.IsWithin(path)).ToList();
        var files =
            FileSystem.Exists(path) || known.Count == 0
                ? LiveFiles.At(desired.Workspace, path, desired.Files.Vault.Identity)
                : [];
        foreach (
            var file in files.Where(file =>
                !managed.Contains(file) && (file == path || !ignore.Covers(file, isFolder: false, session.Places))
            )
        )
            fresh.Add((file, null));
        if (
            FileSystem.IsFolder(path)
            && files.Count + known.Count > 0
            && !known.Exists(entry => entry.Target == path && entry.Placement == Placement.Link)
        )
            options.Track(repository, path);
        foreach (var entry in known.Where(entry => !NamesSayAll || entry.Placement != Placement.Folder))
        {
            if (!FileSystem.Exists(entry.Target))
                DropIfOnceApplied(entry);
            else if (
                style.Converts(entry) || (session.Choice.Folder is not null && entry.Repository != repository.Root)
            )
                fresh.Add((entry.Target, entry));
            else if (steps[entry.Target].Any(Differs))
                edited.Add(entry);
        }
    }

    public Plan Plan()
    {
        var files = fresh
            .DistinctBy(item => item.File)
            .Select(item => (item.File, item.Old, Content: ContentOf(item.File, item.Old)))
            .ToList();
        SecretGate.Check(
            desired.Workspace,
            files
                .Where(item => !Encrypts(item.Old))
                .Select(item => new IncomingContent(
                    item.File,
                    SourceFor(item.File, item.Old, item.Content),
                    item.Content
                )
                {
                    Earlier = item.Old?.Repository == repository.Root ? item.Old.Source : null,
                }),
            "--encrypt stores it encrypted"
        );
        LiveFiles.WarnAboutUnfit(session, files.Select(item => item.File));
        Added.AddRange(SourceUpdates.Into(edits, options, spool, transaction, desired, edited.Distinct()));
        if (style.Encrypt && files.Count > 0 && !NamesSayAll)
            AgeKey.MakeIfFirst(desired.Workspace, configuration, desired.Files.Vault);
        foreach (var (file, old, content) in files)
            Store(file, old, content);
        if (!NamesSayAll)
            RecordClosedFolders(files.Select(item => item.File));
        edits.Follow(
            configuration,
            repository.Root,
            new() { Added = stored, Removed = [.. retired.Where(entry => !Added.Contains(entry.Target))] }
        );
        ReleasedFiles.Change(edits, desired.Workspace, [], Added);
        RetireSources();
        options.WriteTo(edits);
        return edits.ToPlan();
    }

    // A source that was pulled but never applied is missing too, and is not the user's doing.
    private void DropIfOnceApplied(FileEntry entry)
    {
        if (
            entry.Repository != repository.Root
            || entry.Placement is Placement.Block or Placement.Keys
            || manifest.GetValueOrDefault(FileSystem.Resolve(entry.Target)) is not { Written.Exists: true }
        )
            return;
        retired.Add(entry);
        edits.Remember(entry.Target, _ => null);
        options.Remove(entry.Target);
        Drops = true;
    }

    // A managed file may lag behind its source, and may hold pieces of other sources, so only its edits are taken.
    private Content ContentOf(AbsPath file, FileEntry? old)
    {
        if (old is null)
            return Content.Snapshot(file);
        if (
            old.Placement is not (Placement.Link or Placement.Copy or Placement.Template)
            || old.Modifier is not null
            || FileSystem.IsFolder(file)
        )
            throw HearthException.Invalid(
                $"{session.Show(file)} is not managed as one whole file, so add cannot change how it is stored"
            );
        if (!steps[file].Any(Differs))
            return SourceContent(old);
        var captured = new Capture(desired.Files, transaction.Store, session.Machine).Of(old);
        return captured.Problem is null
            ? captured.Plain ?? SourceContent(old)
            : throw HearthException.NeedsUser(
                $"{session.Show(file)}: {captured.Problem}",
                "nothing was changed; 'hearth capture' shows the difference"
            );
    }

    private static bool Differs(Step step) => step.Verb != Verb.Keep && step.State != TargetState.Outdated;

    private Content SourceContent(FileEntry old) =>
        old.Text is not null || !FileSystem.IsFile(old.Source) ? Content.Of(desired.Files.ReadSource(old))
        : old.IsEncrypted ? desired.Files.Vault.Open(old)
        : Content.Snapshot(old.Source);

    private bool Encrypts(FileEntry? old) => style.Encrypt || old?.IsEncrypted == true;

    // A name that ends like a template's or a secret's would be taken for one.
    private bool IsTemplate(AbsPath file, FileEntry? old) =>
        style.Template || old?.IsTemplate == true || (IsNative && Path.GetExtension(file.Name) is ".tmpl" or ".age");

    private AbsPath SourceFor(AbsPath file, FileEntry? old, Content content)
    {
        if (repository.Writer is { } writer)
            return writer.SourceFor(
                configuration,
                new(file, style.Topic ?? TopicNames.For(file, session.Places))
                {
                    Old = old,
                    Mode = FileSystem.Follow(file).Mode,
                    IsBlank = content.IsBlank,
                    IsTemplate = IsTemplate(file, old),
                    IsEncrypted = Encrypts(old),
                }
            ) ?? throw NoPlaceFor(file);
        var place = PlaceFor(file, old);
        return IsNative
            ? place.Parent / (place.Name + (IsTemplate(file, old) ? ".tmpl" : "") + (Encrypts(old) ? ".age" : ""))
            : place;
    }

    private void RecordClosedFolders(IEnumerable<AbsPath> files)
    {
        foreach (
            var (folder, mode) in PrivateSources
                .ModesToRecord(files, session.Places)
                .Where(each => FileSystem.IsFolder(each.Path) && !managed.Contains(each.Path))
        )
            options.SetFolder(repository, folder, mode);
    }

    private void RetireSources()
    {
        foreach (var source in Targets.SourcesOnlyOf(configuration, retired).Except(Sources))
            edits.Delete(source, tidyUpTo: repository.Root);
    }

    private void Store(AbsPath file, FileEntry? old, Content content)
    {
        RequireStorable(file, old);
        var (source, mode) = (SourceFor(file, old, content), FileSystem.Follow(file).Mode & FileModes.Everyone);
        if (source != old?.Source && FileSystem.Exists(source))
            throw HearthException.Invalid(
                $"{session.Show(source)} already exists, but is not applied here",
                hint: "choose another --topic, or switch that topic on"
            );
        edits.Replace(
            source,
            AsStored(file, source, old, content),
            mode | FileModes.PrivateFile,
            isSecret: Encrypts(old)
        );
        if (old is not null)
            Supersede(old, source);
        if (!NamesSayAll)
            RecordPlacement(file, old, mode);
        Added.Add(file);
        stored.Add((file, source));
    }

    private void RequireStorable(AbsPath file, FileEntry? old)
    {
        if (Encrypts(old) && !IsNative && !NamesSayAll)
            throw HearthException.Invalid(
                $"the {repository.Layout} layout has no place for encrypted files",
                hint: "'hearth migrate' rewrites the repository in hearth's layout"
            );
        if (session.Places.Target(session.Places.Portable(file)) is var applied && applied != file)
            throw HearthException.Invalid(
                $"{session.Show(file)} would be applied to {session.Show(applied)}, since XDG_CONFIG_HOME is set",
                hint: "move it there first"
            );
    }

    private Content AsStored(AbsPath file, AbsPath source, FileEntry? old, Content content)
    {
        if (IsTemplate(file, old) && old is not { IsTemplate: true } && EncodedText.Decode(content.Read()) is var text)
            content = Content.Of(text.Encode(Escaping.AsTemplate(text.Text)));
        return !Encrypts(old) ? content
            : session.DryRun ? Content.Of("")
            : desired.Files.Vault.Encrypt(
                new(file, source, "", repository.Root) { IsChezmois = repository.Layout == "chezmoi" },
                content,
                spool
            );
    }

    private void Supersede(FileEntry old, AbsPath source)
    {
        if (old.Source != source && old.Repository == repository.Root)
            Retire(old, Encrypts(old));
        if (desired.Workspace.Roots.SkipWhile(root => root != repository.Root).Skip(1).Contains(old.Repository))
            session.Warn(
                $"{session.Show(old.Source)} is in a later repository, and still wins on this machine",
                "delete it there to use the new one"
            );
    }

    /// <summary>Writes to the config what the source's name does not say: how the file is placed, and a mode that git would forget.</summary>
    private void RecordPlacement(AbsPath file, FileEntry? old, int mode)
    {
        var (isTemplate, isReadOnly) = (IsTemplate(file, old), (mode & FileModes.OwnerWrite) == 0);
        var isPlain = !isTemplate && !Encrypts(old);
        var isCopy =
            isPlain && (style.Copy || isReadOnly || !FileSystem.CanWrite(file) || !FileSystem.CanWrite(file.Parent));
        var hasOwnMode =
            !Encrypts(old)
            && (isReadOnly || PrivateSources.ModesToRecord([file], session.Places).Any(each => each.Path == file));
        if (isCopy && !style.Copy)
            session.Note($"{session.Show(file)} is copied, not linked, because you cannot write it");
        var placement =
            isCopy ? (session.Places.IsPersonal(file) ? "copy" : null)
            : isTemplate ? (IsNative ? null : "template")
            : hasOwnMode ? "link"
            : null;
        if (placement is not null)
            options.Set(repository, file, "mode", placement);
        if (hasOwnMode)
            options.Set(repository, file, "perm", FileModes.Octal(mode));
    }

    private void Retire(FileEntry old, bool encrypts)
    {
        // The live file must not depend on its old source for a moment after that is gone.
        if (old.Placement == Placement.Link)
            edits.Replace(old.Target, Content.OfFile(old.Source));
        retired.Add(old);
        options.Remove(old.Target, "source");
        if (old is { Placement: Placement.Link, Perm: not null } && !style.Copy && (encrypts || style.Template))
            options.Remove(old.Target, "mode");
        if (encrypts && !old.IsEncrypted)
            session.Warn($"if {session.Show(old.Source)} was ever committed, its plain text is still in git's history");
    }

    private AbsPath PlaceFor(AbsPath file, FileEntry? old)
    {
        // A file stays in its profile's or host's tree unless it is told to move.
        if (
            old is not null
            && style.Topic is null
            && old.Repository == repository.Root
            && old.Source.Name.StartsWith(file.Name, StringComparison.Ordinal)
        )
            return old.Source.Parent / file.Name;
        var sibling = configuration.Files.FirstOrDefault(entry =>
            entry.Repository == repository.Root
            && entry.Target.Parent != session.Places.Home
            && TopicNames.For(entry.Target, session.Places) == TopicNames.For(file, session.Places)
        );
        return repository.PlaceFor(
            file,
            style.Topic ?? (sibling is { Topic.Length: > 0 } ? sibling.Topic : TopicNames.For(file, session.Places))
        ) ?? throw NoPlaceFor(file);
    }

    private HearthException NoPlaceFor(AbsPath file) =>
        HearthException.Invalid(
            $"the {repository.Layout} layout has no place for {session.Show(file)}",
            hint: "add it with that tool, or run 'hearth migrate'"
        );
}
