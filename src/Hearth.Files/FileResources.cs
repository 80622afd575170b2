using System.Text;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Resources;
using Hearth.Files.Rendering;
using Hearth.Files.Secrets;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files;

/// <summary>Turns a configuration's file entries into resources. All rendering and decryption happens here.</summary>
public sealed class FileResources(Configuration configuration)
{
    private Vault? vault;
    private Renderer? renderer;

    /// <summary>Copy what would be linked.</summary>
    public bool CopyAll { get; init; }

    /// <summary>Entries outside this are not read, rendered or decrypted.</summary>
    public Func<AbsPath, Kind, string, bool> Covers { get; init; } = (_, _, _) => true;

    public Vault Vault => vault ??= new(configuration);

    public Renderer Renderer => renderer ??= new(configuration, Vault);

    public List<Resource> Build()
    {
        var resources = new List<Resource>(configuration.Files.Count);
        foreach (var entry in configuration.Files)
        {
            if (entry.Placement == Placement.Link && CopyAll && FileSystem.IsFolder(entry.Source))
                resources.AddRange(FilesOf(entry).Select(Build).OfType<Resource>());
            else if (Build(entry) is { } resource)
                resources.Add(resource);
        }

        if (
            configuration.Chezmoi is not null
            && configuration.Files.Where(entry => entry.IsImplied).Select(entry => entry.Target).ToHashSet()
                is { Count: > 0 } implied
        )
        {
            var filled = resources
                .Where(resource => resource is not AbsentResource)
                .Select(resource => resource.Target.Parent)
                .ToHashSet();
            resources.RemoveAll(resource =>
                resource is FolderResource && implied.Contains(resource.Target) && filled.Contains(resource.Target)
            );
        }
        return resources;
    }

    /// <inheritdoc cref="Renderer.SaveCache"/>
    public void SaveCache() => renderer?.SaveCache();

    /// <summary>The resource for one entry; null if it comes to nothing.</summary>
    public Resource? Build(FileEntry entry)
    {
        var kind = configuration.Machine.Places.IsPersonal(entry.Target) ? Kind.File : Kind.System;
        if (
            entry is { Placement: Placement.Link, Held: null }
            && kind == Kind.File
            && !(CopyAll && FileSystem.IsFile(entry.Source))
        )
            return new LinkResource(entry.Target, entry.Source.Value) { Topic = entry.Topic, Source = entry.Source };

        Resource? resource;
        try
        {
            resource =
                entry.Held is { } reason ? new HeldResource(entry.Target, reason)
                : Covers(entry.Target, kind, entry.Topic) ? Produce(entry)
                : new HeldResource(entry.Target, "not selected", NeedsUser: false);
        }
        catch (SecretUnavailableException missing)
        {
            resource = new HeldResource(entry.Target, missing.Message);
        }
        catch (WithheldException withheld)
        {
            // The plan lists the program itself, as something that will run.
            var isAwaited = configuration.Code.For(entry.Repository) == Permit.AfterThePlan;
            resource = new HeldResource(entry.Target, withheld.Describe(entry.Repository), NeedsUser: !isAwaited);
        }
        catch (UnrenderedException failure)
        {
            resource = new HeldResource(entry.Target, failure.Describe(entry.Repository));
        }
        if (resource is HeldResource held && entry.Placement is Placement.Block or Placement.Keys)
            resource = PartFormats.Describe(entry, "") with { Held = held.Reason };
        return resource is null ? null : resource with { Kind = kind, Topic = entry.Topic, Source = entry.Source };
    }

    /// <summary>An entry's source as plain bytes, before any rendering.</summary>
    public byte[] ReadSource(FileEntry entry) =>
        entry.Text is { } text ? Encoding.UTF8.GetBytes(text)
        : entry.IsEncrypted ? Vault.Decrypt(entry)
        : FileSystem.TryRead(entry.Source) ?? throw NotAFile(entry);

    private static HearthException NotAFile(FileEntry entry) =>
        HearthException.Invalid("this source is missing, or is not a file", new(entry.Source.Value));

    private static IEnumerable<FileEntry> FilesOf(FileEntry folder) =>
        FileSystem
            .FilesBelow(folder.Source, inner => inner.Name != ".git")
            .Where(file => file.Name != ".git")
            .Select(file => folder with { Source = file, Target = folder.Target / file.RelativeTo(folder.Source) });

    private Resource? Produce(FileEntry entry)
    {
        if (entry.Placement == Placement.Folder)
            return new FolderResource(entry.Target, entry.Perm);
        if (entry.Placement == Placement.Absent)
            return new AbsentResource(entry.Target);
        if (entry.Modifier is not null)
            return new Modifying(configuration, Renderer, entry).Apply(ReadSource(entry));
        if (
            entry is { IsChezmois: true, OnlyIfAbsent: true }
            && FileSystem.Follow(entry.Target) is { IsFile: true } first
            && (entry.IsTemplate || entry.IsEncrypted || first.Mode != entry.Perm)
        )
            return Modifying.Unchanged(entry, first);

        var source = FileSystem.Follow(entry.Source);
        if (source.Type == FileType.Unknown)
            throw new UnreadableException(entry.Source);
        // A link in the repository that leads to no file is copied as the link that it is.
        if (
            entry is { Placement: Placement.Copy or Placement.Link, Text: null }
            && !source.IsFile
            && FileSystem.ReadLink(entry.Source) is { } text
        )
            return new LinkResource(entry.Target, text);

        var made =
            entry.IsTemplate || entry.Placement == Placement.Template ? Render(entry, source)
            : entry.Text is not null ? new Rendered(Content.Of(ReadSource(entry)), entry.IsEncrypted)
            : entry.IsEncrypted ? new Rendered(Vault.Open(entry), IsSecret: true)
            : source.IsFile ? new Rendered(Content.OfFile(entry.Source, source), IsSecret: false)
            : throw NotAFile(entry);
        var (content, isSecret) = made;
        if (entry.Placement == Placement.Symlink)
            return TextOf(content).Trim() is { Length: > 0 } to ? new LinkResource(entry.Target, to) : Nothing(entry);
        if (entry.Placement is Placement.Block or Placement.Keys)
            return PartFormats.Checked(entry, TextOf(content), isSecret);
        if (entry.OmitIfEmpty && made.IsBlank)
            return entry.OnlyIfAbsent && FileSystem.Follow(entry.Target) is { IsFile: true } there
                ? Modifying.Unchanged(entry, there)
                : Nothing(entry);
        return new FileResource(entry.Target, content)
        {
            Mode = entry is { Placement: Placement.Link, Perm: { } perm }
                ? FileModes.WithExecutable(perm, FileModes.IsExecutable(source.Mode))
                : entry.Perm,
            IsExecutable = entry.IsExecutable ?? (source.IsFile && FileModes.IsExecutable(source.Mode)),
            IsPrivate = source.IsFile && (source.Mode & ~FileModes.PrivateFolder) == 0,
            IsSecret = isSecret,
            OnlyIfAbsent = entry.OnlyIfAbsent,
        };
    }

    private Rendered Render(FileEntry entry, FileStatus source) =>
        Renderer.Render(entry, source, () => ReadSource(entry));

    private static AbsentResource? Nothing(FileEntry entry) =>
        entry.IsChezmois && FileSystem.Exists(entry.Target) ? new(entry.Target) : null;

    private static string TextOf(Content content) => EncodedText.Decode(content.Read()).Text;
}
