using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Generating;

/// <summary>Names the keys of chezmoi's config that are not followed, and makes scripts of its hooks.</summary>
internal static class ChezmoiSettings
{
    private static readonly string[] Followed = (
        "data env scriptEnv umask mode interpreters template scriptTempDir persistentState cacheDir encryption age gpg "
        + "awsSecretsManager azureKeyVault bitwarden bitwardenSecrets dashlane doppler ejson gopass keepassxc keeper lastpass "
        + "onepassword pass passhole protonPass rbw secret vault destDir sourceDir workingTree hooks"
    ).Split(' ');

    private static readonly string[] Events = ["read-source-state", "apply"];

    /// <summary>Why no file may be applied, if none may.</summary>
    public static string? Obstacle(ChezmoiConfig config) =>
        config.PathAt("destDir") is { } folder && !SameFile.LeadsTo(folder, config.Machine.Home)
            ? $"chezmoi's destDir is {config.Machine.Places.Show(folder)}, and hearth applies to home only"
            : null;

    public static void Name(Generator generator, ChezmoiConfig config, AbsPath repository)
    {
        var others = config
            .Table.Keys.Where(key => !Followed.Contains(key, StringComparer.OrdinalIgnoreCase))
            .Concat((config.Find("hooks")?.AsTable.Keys ?? []).Except(Events).Select(name => $"hooks.{name}"))
            .Concat(
                "keepassxc gopass"
                    .Split(' ')
                    .Where(key => config.Text(key, "mode") is "builtin" or "open")
                    .Select(key => key + ".mode")
            )
            .ToList();
        if (others.Count > 0)
            generator.NoteAtFirst(
                repository,
                $"chezmoi's {Words.List(others)} {(others is [_] ? "is" : "are")} for its own commands; hearth does without"
            );
        if (config.Find("env")?.AsTable.Count > 0 && config.Find("scriptEnv")?.AsTable.Count > 0)
            generator.Notices.Add(
                new(
                    Severity.Warning,
                    "chezmoi refuses a config with both env and scriptEnv; hearth sets the variables of both"
                )
            );
    }

    /// <summary>The hooks that come before all scripts, or those that come after them.</summary>
    public static TableNode Hooks(ChezmoiConfig config, Location at, bool isLast)
    {
        (string Event, string Time)[] hooks = isLast
            ? [("apply", "post")]
            : [("apply", "pre"), ("read-source-state", "pre"), ("read-source-state", "post")];
        var scripts =
            from hook in hooks
            let script = config.Text("hooks", hook.Event, hook.Time, "script")
            let program = script ?? config.Text("hooks", hook.Event, hook.Time, "command")
            where program is not null
            let words = (script is null ? [] : config.InterpreterFor(script) ?? [])
                .Append(program)
                .Concat(config.Texts("hooks", hook.Event, hook.Time, "args"))
            select (
                $"hooks.{hook.Event}.{hook.Time}",
                (object?)
                    at.Table(
                        ("run", string.Join(' ', words.Select(word => $"'{word.Replace("'", "'\\''")}'"))),
                        ("stage", isLast ? null : "before"),
                        ("repeat", "always"),
                        ("dir", "~"),
                        ("env", at.Table((ChezmoiConfig.Mark, "1")))
                    )
            );
        return at.Table(("scripts", at.Table(scripts)));
    }
}
