using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Hearth.Config.Model;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Downloads;
using Hearth.Remote.Hosts;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Shipping;

/// <summary>What travels to another machine: the repositories, hearth itself and, when asked, secrets.</summary>
public sealed partial class RemotePayload(Workspace workspace, Configuration configuration, RemoteOptions options)
    : IDisposable
{
    private readonly Session session = workspace.Session;
    private readonly Vault vault = new(configuration);
    private readonly Dictionary<string, Func<byte[]>> readers = [];
    private readonly ConcurrentDictionary<string, Lazy<(AbsPath, string)>> binaries = [];
    private readonly Lazy<Scratch> scratch = new(() => new());
    private HostRequest? packed;

    public Delivery For(RemoteAction action, bool dryRun)
    {
        var request = (action == RemoteAction.Undo ? new("", []) : packed ??= Pack()) with
        {
            Action = action.ToString().ToLowerInvariant(),
            Arguments = [.. options.ToArguments(workspace, dryRun)],
        };
        return new(request, Read, platform =>
            binaries.GetOrAdd(platform, _ => new(() => WithDigest(FindBinary(platform)))).Value
        );
    }

    public void Dispose()
    {
        if (scratch.IsValueCreated)
            scratch.Value.Dispose();
    }

    private static (AbsPath, string) WithDigest(AbsPath file) => (file, Digest.OfFile(file));

    [GeneratedRegex("""\bsecret\s*\(?\s*["']([^"'\n]+)["']""")]
    private static partial Regex SecretCall();

    private byte[] Read(SentFile sent) =>
        readers[sent.Path]() is var bytes && Digest.Of(bytes) == sent.Digest
            ? bytes
            : throw HearthException.Failed($"{sent.Path} changed while it was being sent");

    private HostRequest Pack()
    {
        if (workspace.Require().InPlace is not null)
            throw HearthException.Invalid(
                "an in-place repository cannot be sent to other machines",
                hint: "run 'hearth init --in-place URL' there"
            );
        var (sentFiles, secrets) = (new List<SentFile>(), new Dictionary<string, byte[]>());
        // The top layer keeps its folder, and so its links, when layers are added below it.
        var layers = workspace
            .Roots.Select(
                (_, index) => workspace.Roots.Count - 1 - index is > 0 and var depth ? $"layer-{depth}" : "dotfiles"
            )
            .ToList();
        foreach (var (root, layer) in workspace.Roots.Zip(layers))
            sentFiles.AddRange(
                FilesOf(root)
                    .Select(file => Describe(file, root, $"{layer}/{file.RelativeTo(root)}", secrets))
                    .OfType<SentFile>()
            );
        return new("", [])
        {
            Layers = layers,
            Files = sentFiles,
            Secrets = secrets,
        };
    }

    // What git ignores is this machine's own, and often private.
    private IEnumerable<AbsPath> FilesOf(AbsPath root)
    {
        var ignored = new HashSet<AbsPath>();
        return Enter(root) ? FileSystem.FilesBelow(root, Enter).Where(IsWanted) : [];

        bool IsWanted(AbsPath path) => path.Name != ".git" && !ignored.Contains(path);

        // A submodule has ignore rules of its own.
        bool Enter(AbsPath folder)
        {
            if (IsWanted(folder) && new GitRepository(session.Machine, folder) is { IsRepository: true } git)
                ignored.UnionWith(new WorkTreeListing(git).Ignored());
            return IsWanted(folder);
        }
    }

    private SentFile? Describe(AbsPath file, AbsPath root, string name, Dictionary<string, byte[]> secrets)
    {
        var (real, status) = (FileSystem.Resolve(file), FileSystem.Status(file));
        if (status.IsLink)
        {
            var text = FileSystem.ReadLink(file)!;
            return new(
                name,
                null,
                LinkTo: Path.IsPathRooted(text) && real.IsWithin(FileSystem.Resolve(root))
                    ? real.RelativeTo(FileSystem.Resolve(file.Parent))
                    : text
            );
        }
        if (
            !status.IsFile
            || SameFile.LeadsTo(real, session.Places.LocalConfig)
            || name.EndsWith("/hearth/local.toml", StringComparison.Ordinal)
        )
            return null;
        var bytes = FileSystem.TryRead(file)!;
        if (SameFile.LeadsTo(real, vault.Identity) || SecretScan.HoldsPrivateKey(file, bytes))
        {
            session.Warn($"{session.Show(file)} is a private key, and does not travel");
            return null;
        }

        var plain = bytes;
        readers[name] = () => FileSystem.TryRead(file) ?? [];
        if (file.Name.EndsWith(".age", StringComparison.Ordinal))
        {
            // A stand-in tells the host that the target is wanted, so that it leaves the one it has.
            var standIn = bytes = Encoding.UTF8.GetBytes($"withheld {Digest.Of(bytes)}\n");
            readers[name] = () => standIn;
            plain =
                options.SendsSecrets && file != root / Vault.FileName
                    ? secrets[Vault.KeyOfFile(standIn)] = vault.Decrypt(file)
                    : [];
        }
        if (options.SendsSecrets && plain.AsSpan().IndexOf("{{"u8) >= 0)
        {
            foreach (
                var secret in SecretCall()
                    .Matches(EncodedText.Decode(plain).Text)
                    .Select(match => match.Groups[1].Value)
            )
                AddNamed(secret, secrets);
        }
        return new(name, Digest.Of(bytes), bytes.Length, FileModes.IsExecutable(status.Mode));
    }

    private void AddNamed(string name, Dictionary<string, byte[]> secrets)
    {
        try
        {
            secrets[Vault.KeyOfName(name)] = Encoding.UTF8.GetBytes(vault.Find(name));
        }
        catch (HearthException missing)
        {
            session.Warn(missing.Message);
        }
    }

    private AbsPath FindBinary(string platform)
    {
        // A build that needs .NET cannot be sent by itself.
        if (platform == HostGreeting.OwnPlatform(session.Machine) && !RuntimeFeature.IsDynamicCodeSupported)
            return Machine.Self;
        var settings = configuration.Root.Table("remote");
        AbsPath? archive = null;
        if (settings.Text("binaries") is { } text && session.Places.Expand(text, session.Places.Home) is var folder)
        {
            if (FileSystem.IsFile(folder / $"hearth-{platform}"))
                return folder / $"hearth-{platform}";
            archive = FileSystem.IsFile(folder / Releases.ArchiveName(platform))
                ? folder / Releases.ArchiveName(platform)
                : null;
        }
        var url = session.Machine.Variable("HEARTH_RELEASE_URL") ?? settings.Text("release-url");
        if (archive is null && url is null)
            throw HearthException.Failed(
                $"there is no hearth for {platform} to send",
                $"put hearth-{platform} in the folder that remote.binaries names, or set remote.release-url"
            );
        var place = scratch.Value.Folder / platform;
        Disk.Local.MakeFolder(place, FileModes.PrivateFolder);
        return Releases.Unpack(archive ?? Releases.Download(session.Machine, url!, platform, place), place);
    }
}
