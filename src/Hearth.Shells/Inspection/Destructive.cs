using Hearth.Shells.Parsing;

namespace Hearth.Shells.Inspection;

/// <summary>Recognises commands that throw work away without asking.</summary>
public static class Destructive
{
    /// <summary>The first such command in a body, in a few words.</summary>
    /// <param name="strict">Also count whatever removes or stops anything at all, however carefully.</param>
    public static string? In(string body, bool strict = false) =>
        CommandLines
            .Of(body)
            .Select(words => Reason(words) ?? (strict ? Removal(words) : null))
            .FirstOrDefault(reason => reason is not null);

    private static string? Reason(string[] words)
    {
        bool Has(params string[] any) => words.Skip(1).Any(any.Contains);
        bool Flag(string letters) =>
            words.Skip(1).Any(word => word is ['-', not '-', ..] && word.Any(letters.Contains));

        var program = Path.GetFileName(words[0]);
        return program switch
        {
            "rm" when (Flag("rRf") || Has("--recursive", "--force")) && (Flag("f") || !Flag("iI")) => "rm -r or -f",
            "shred" or "wipefs" or "truncate" or "dropdb" or "mkfs" or "blkdiscard" or "mkswap" => program,
            ['m', 'k', 'f', 's', '.', ..] => program,
            "dd" when words.Any(word => word.StartsWith("of=", StringComparison.Ordinal)) => "dd of=",
            "find" when Has("-delete") => "find -delete",
            "rsync" when words.Any(word => word.StartsWith("--delete", StringComparison.Ordinal)) => "rsync --delete",
            "chmod" or "chown" when Flag("R") && Has("777", "/") => program + " -R",
            "crontab" when Flag("r") => "crontab -r",
            "git"
                when Has("push")
                    && (
                        Flag("fd")
                        || Has("--force", "--delete", "--mirror")
                        || words.Any(word => word is ['+' or ':', _, ..])
                    ) => "git push --force or --delete",
            "git" when Has("reset") && Has("--hard") => "git reset --hard",
            "git" when Has("clean") && (Flag("f") || Has("--force")) => "git clean -f",
            "git" when Has("branch") && Flag("D") => "git branch -D",
            "git" when Has("stash") && Has("drop", "clear") => "git stash drop or clear",
            "git" when Has("checkout", "restore") && (Has(".", "--force", "-f") && !Has("--staged")) =>
                "git checkout or restore of everything",
            "docker"
            or "podman"
                when Has("prune")
                    || (Has("rm", "rmi") && (Flag("f") || Has("volume")))
                    || (Has("down") && Has("-v", "--volumes")) => $"{program} prune or rm",
            "kubectl" when Has("delete") => "kubectl delete",
            "terraform" or "tofu" or "pulumi" or "vagrant" or "zfs" when Has("destroy") => program + " destroy",
            _ when words.Any(word =>
                    word.Contains("drop table", StringComparison.OrdinalIgnoreCase)
                    || word.Contains("drop database", StringComparison.OrdinalIgnoreCase)
                ) => "DROP",
            _ => null,
        };
    }

    private static string? Removal(string[] words) =>
        Path.GetFileName(words[0])
            is "rm"
                or "rmdir"
                or "unlink"
                or "mv"
                or "dd"
                or "kill"
                or "pkill"
                or "killall"
                or "reboot"
                or "shutdown"
                or "poweroff"
                or "halt"
                or "fdisk"
                or "parted"
                or "userdel"
                or "chown"
                or "chmod"
            ? words[0]
            : words
                .Skip(1)
                .FirstOrDefault(word =>
                    word.ToLowerInvariant()
                        is "rm"
                            or "rmi"
                            or "remove"
                            or "delete"
                            or "del"
                            or "destroy"
                            or "drop"
                            or "purge"
                            or "prune"
                            or "reset"
                            or "uninstall"
                            or "autoremove"
                            or "clean"
                            or "kill"
                            or "restore"
                            or "flushall"
                            or "--delete"
                            or "--force"
                            or "--force-with-lease"
                );
}
