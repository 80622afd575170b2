using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Settings;

/// <summary>A key is made by ssh-keygen and is not hearth's afterwards, so no undo or reset can take it away.</summary>
internal static class SshKeys
{
    public static Setting Make(SshKey key, Configuration configuration, bool mayAsk)
    {
        var machine = configuration.Machine;
        var setting = new Setting($"ssh-key {machine.Places.Abbreviate(key.File)}", key.Type, key.At)
        {
            StaysInHome = true,
        };
        if (FileSystem.Exists(key.File) || configuration.Files.Any(file => file.Target == key.File))
            return setting with { Change = null };
        if (FileSystem.Exists(AbsPath.From(key.File + ".pub")))
            return setting with { Obstacle = "its public half is there without it; move that away first" };
        if (configuration.Repositories.Any(repository => SameFile.LeadsInto(key.File, repository.Root)))
            return setting with
            {
                Obstacle = "its folder is a link into the repository, where a private key could be committed",
            };
        string[] passphrase = mayAsk ? [] : ["-N", ""];
        Command[] folder =
            FileSystem.IsFolder(key.File.Parent) || machine.Facts.Os == "windows"
                ? []
                : [new("mkdir", "-p", "-m", "700", key.File.Parent.Value)];
        return setting with
        {
            Commands =
            [
                .. folder,
                new(["ssh-keygen", "-q", "-t", key.Type, "-C", key.Comment, .. passphrase, "-f", key.File.Value])
                {
                    NeedsTerminal = mayAsk,
                },
            ],
        };
    }
}
