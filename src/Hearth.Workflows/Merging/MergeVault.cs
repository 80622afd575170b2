using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host.Disks;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Merging;

/// <summary>Opens the versions of an encrypted file, and encrypts their merge. Plain text only passes through pipes.</summary>
internal sealed class MergeVault(Workspace workspace, Merge merge)
{
    private Vault? vault;

    private Vault Vault => vault ??= ForMergedRecipients();

    public byte[] Decrypt(string name, byte[] stored)
    {
        using var scratch = new Scratch();
        var file = scratch.Folder / Path.GetFileName(name);
        File.WriteAllBytes(file.Value, stored);
        return ChezmoisFor(name) is { } cipher
            ? cipher.Decrypt(new(file, file, "", workspace.Root))
            : Vault.Decrypt(file);
    }

    public byte[] Encrypt(string name, byte[] plain) =>
        ChezmoisFor(name)?.Encrypt(new(workspace.Root / name, workspace.Root / name, "", workspace.Root), plain)
        ?? Vault.Encrypt(plain);

    // Its keys and recipients are in chezmoi's config.
    private ChezmoiCipher? ChezmoisFor(string name) =>
        Path.GetFileName(name).Contains("encrypted_", StringComparison.Ordinal)
        && workspace.Load() is { Chezmoi.Encryption: not null } configuration
            ? new Vault(configuration).Chezmois
            : null;

    private static List<string> RecipientsIn(IEnumerable<(string Name, byte[] Bytes)> configs) =>
        [
            .. configs.SelectMany(config =>
                Documents.Parse(config.Bytes, config.Name).AsTable.Table("secrets").Texts("recipients")
            ),
        ];

    // This machine's config would lock out a key that the other side added, and let in one that it took away.
    private Vault ForMergedRecipients()
    {
        var configuration = workspace.Load(settingsOnly: true);
        var secrets = configuration.Root.Table("secrets");
        var recipients = OrderedSets.Merge(
            RecipientsIn(merge.FilesBefore(IsConfig)),
            secrets.Texts("recipients"),
            RecipientsIn(merge.FilesAfter(IsConfig))
        );
        secrets = secrets.With(new("recipients", ListNode.Of(recipients)));
        return new(
            configuration with
            {
                Settings = new(configuration.Machine, null, [TableNode.Of(("secrets", secrets))]),
            }
        );
    }

    private bool IsConfig(string name) => OwnFiles.KindOf(workspace, name) == OwnFile.Config;
}
