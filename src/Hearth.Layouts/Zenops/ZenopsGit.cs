using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Files.Templates;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Zenops;

/// <summary>The two files that zenops generates for git. They have no source file, which 'hearth remove' would delete.</summary>
internal static class ZenopsGit
{
    public static IEnumerable<FileEntry> Entries(RepositoryFolder repository, TableNode config, LayoutContent content)
    {
        var (user, signing) = (config.Table("user"), config.Table("git").Table("signing"));
        var listed = config.Table("ssh").List("allowed_signers").Select(item => item.AsTable).ToList();
        var signers = "";
        foreach (var signer in listed)
        {
            if (signer.Text("type") == "manual" && signer.Text("key") is not null)
                signers += $"{signer.Text("principal")} {signer.Text("key_type")} {signer.Text("key")}\n";
            else
                content.Skip(
                    "only manual signers are supported",
                    signer.At,
                    "write the key out, with type = \"manual\""
                );
        }
        var (isSigned, isSsh) = (signing.Text("key") is not null, signing.Text("type") == "ssh");
        var git =
            Section(
                "user",
                ("name", user.Text("name")),
                ("email", user.Text("email")),
                ("signingkey", signing.Text("key"))
            )
            + Section(
                "gpg",
                (
                    "format",
                    !isSigned ? null
                    : isSsh ? "ssh"
                    : "openpgp"
                )
            )
            + Section(
                "gpg \"ssh\"",
                ("allowedSignersFile", isSsh && listed.Count > 0 ? "~/.ssh/allowed_signers" : null)
            )
            + Section("commit", ("gpgsign", isSigned ? "true" : null));
        return new[] { (Path: ".gitconfig", Text: git), (Path: ".ssh/allowed_signers", Text: signers) }
            .Where(file => file.Text != "")
            .Select(file => new FileEntry(repository.Machine.Home / file.Path, repository.Root, "git", repository.Root)
            {
                Placement = Placement.Copy,
                Text = file.Text,
                IsExecutable = false,
            });
    }

    private static string Section(string name, params (string Key, string? Value)[] settings) =>
        string.Concat(
            settings
                .Where(setting => setting.Value is not null)
                .Select(setting =>
                    $"\t{setting.Key} = {(setting.Value.AsSpan().ContainsAny("#;\"\\\n") ? Escaping.AsLiteral(setting.Value!) : setting.Value)}\n"
                )
        )
            is { Length: > 0 } body
            ? $"[{name}]\n{body}"
            : "";
}
