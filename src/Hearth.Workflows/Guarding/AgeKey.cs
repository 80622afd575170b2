using Hearth.Config.Model;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Guarding;

public static class AgeKey
{
    /// <summary>Makes a key for a repository's first secret. It is made outside the transaction, so that no undo takes it away.</summary>
    public static void MakeIfFirst(Workspace workspace, Configuration configuration, Vault vault)
    {
        var session = workspace.Session;
        if (FileSystem.Exists(vault.Identity))
            return;
        if (
            configuration.Files.Any(entry => entry.IsEncrypted)
            || configuration.Repositories.Any(repository => FileSystem.Exists(repository.Root / Vault.FileName))
        )
            throw HearthException.Invalid(
                $"the repository has encrypted files, but there is no key at {session.Show(vault.Identity)}",
                hint: "copy the key there from a machine that has it"
            );
        if (!session.Machine.HasCommand("age-keygen"))
            throw HearthException.Failed("encrypting needs the age program, which is not installed");
        if (workspace.Roots.Any(root => SameFile.LeadsInto(vault.Identity, root)))
            throw HearthException.Invalid(
                $"a key at {session.Show(vault.Identity)} would be inside the repository",
                hint: "set secrets.identity to another place"
            );
        if (session.DryRun)
            return;
        Disk.Local.MakeFolders(vault.Identity.Parent, FileModes.PrivateFolder);
        Disk.Local.Replace(vault.Identity, vault.GenerateKey());
        session.Warn(
            $"made a new key, {session.Show(vault.Identity)}",
            "keep a copy somewhere safe: without it nothing can be decrypted, and it is never synced"
        );
    }
}
