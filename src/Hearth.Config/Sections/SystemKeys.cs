using Hearth.Config.Schema;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Config.Sections;

public sealed record SshKey(AbsPath File, string Type, string Comment, Location At);

/// <summary>Settings of the machine itself.</summary>
public static class SystemKeys
{
    private static readonly RecordShape Key = new(
        new("type", Shape.OneOf("ed25519", "ecdsa", "rsa"), "The kind of key. Default: ed25519."),
        new("comment", Shape.Text, "The comment in the public key. Default: user.email, else USER@HOST.")
    )
    {
        AcceptsTrue = true,
        IsConditional = true,
    };

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new("hostname", Spelt("host name", "-."), "The machine's name."),
        new("locale", Spelt("locale", "-._@"), "The system's locale, such as en_US.UTF-8. It is generated if need be."),
        new(
            "login-shell",
            Spelt("shell", "-._/+"),
            "Your login shell, by name or path. It is installed first, and added to /etc/shells."
        ),
        new(
            "ssh-keys",
            new MapShape(Key),
            "Key pairs to make, by file name in ~/.ssh. One that exists is never replaced."
        ),
    ];

    public static IEnumerable<SshKey> SshKeys(TableNode root, Machine machine) =>
        root.Table("ssh-keys")
            .Entries.Select(entry => new SshKey(
                machine.Places.Expand(entry.Key, machine.Home / ".ssh"),
                entry.Value.AsTable.Text("type") ?? "ed25519",
                entry.Value.AsTable.Text("comment")
                    ?? root.Table("user").Text("email")
                    ?? $"{machine.Facts.User}@{machine.Facts.Host}",
                entry.At
            ));

    private static TextShape Spelt(string what, string symbols) =>
        new()
        {
            Problem = text =>
                text is not ("" or ['-' or '.', ..])
                && text.All(c => char.IsAsciiLetterOrDigit(c) || symbols.Contains(c))
                    ? null
                    : $"'{text}' is not a {what}",
        };
}
