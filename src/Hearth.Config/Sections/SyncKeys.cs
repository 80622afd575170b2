using Hearth.Config.Schema;

namespace Hearth.Config.Sections;

public static class SyncKeys
{
    public static IReadOnlyList<Field> Fields { get; } =
    [
        new(
            "secrets",
            new RecordShape(
                new("identity", Shape.Text, "The age key. Default: ~/.config/hearth/key.txt."),
                new("recipients", Shape.Texts, "More age public keys to encrypt to."),
                new(
                    "command",
                    Shape.Texts,
                    "A program that prints the secret it is asked for. Only local.toml may set it."
                )
            ),
            "How secrets are encrypted and found."
        ),
        new(
            "sync",
            new RecordShape(
                new("require-clean", Shape.Flag, "Apply only what is committed."),
                new(
                    "auto",
                    Shape.Flag,
                    "Pull and apply in the background once a day. 'hearth sync on' sets it in local.toml."
                )
            ),
            "How the repository is kept in step."
        ),
    ];
}
