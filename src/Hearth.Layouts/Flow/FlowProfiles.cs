using Hearth.Config.Loading;
using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Flow;

internal sealed class FlowProfiles(TableNode config, LayoutContent content)
{
    private static readonly string[] Keys =
    [
        "os",
        "package-manager",
        "requires",
        "hostname",
        "locale",
        "shell",
        "packages",
        "ssh-keygen",
        "runcmd",
        "post-link",
        "configs",
        "description",
    ];
    private readonly FlowPackages packages = new(config["packages"]);

    public TableNode Read() =>
        config.At.Table(
            (
                "profiles",
                new TableNode(
                    config
                        .Table("profiles")
                        .Entries.Select(profile =>
                            profile with
                            {
                                Value = Read(profile.Key, profile.Value.AsTable, profile.At),
                            }
                        ),
                    config.At
                )
            )
        );

    private TableNode Read(string name, TableNode profile, Location at)
    {
        var notices = Nodes.Unknown(profile, "flow", Keys).ToList();
        var os = profile.Text("os")?.ToLowerInvariant() switch
        {
            "darwin" or "mac" or "macos" => "macos",
            "linux" => "linux",
            _ => null,
        };
        var parts = new List<Entry>();
        var templates = profile
            .Texts("requires")
            .Where(variable => variable.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
            .Select(variable =>
                at.Node(
                    $"{{{{ if go.env(\"{variable}\") != \"\" }}}}vars.{variable} = {{{{ go.toJson(env.{variable}) }}}}{{{{ end }}}}"
                )!
            )
            .ToList();

        // One faulty item must not stop the others, nor any other profile.
        void Attempt(Action action)
        {
            try
            {
                action();
            }
            catch (HearthException error)
            {
                notices.Add(new(Severity.Skipped, error.Message, error.At));
            }
        }
        void Set(string section, string key, TableNode value)
        {
            var entry = new Entry(
                key,
                os is null ? value : value.With(new("when", at.Table(("os", os)), at)),
                value.At
            );
            Documents.Check(new TableNode([new(section, new TableNode([entry]))]));
            parts.Add(
                new(section, (parts.FindLast(part => part.Key == section)?.Value.AsTable ?? new(at)).With(entry), at)
            );
        }
        void Setting(string key, Node value, string toml) =>
            templates.Add(
                value.At.Node($"{{{{ if {(os is null ? "true" : $"os == \"{os}\"")} }}}}{key} = {toml}{{{{ end }}}}")!
            );

        foreach (
            var (theirs, ours) in new[] { ("hostname", "hostname"), ("locale", "locale"), ("shell", "login-shell") }
        )
        {
            if (profile.Text(theirs) is { } text && FlowText.HasPlaceholder(text))
                Setting(ours, profile[theirs]!, FlowText.AsSetting(text));
            else if (profile.Text(theirs) is not null)
                Attempt(() => parts.AddRange(Documents.Check(at.Table((ours, profile[theirs]))).Entries));
        }
        foreach (var item in profile.List("packages"))
            Attempt(() =>
            {
                var (package, entry) = packages.Read(
                    item,
                    profile.Text("package-manager")?.Replace("apt-get", "apt", StringComparison.Ordinal),
                    notices
                );
                Set("packages", package, entry);
            });
        foreach (var key in profile.List("ssh-keygen"))
        {
            var (type, comment) = (key.AsText ?? key.AsTable.Text("type") ?? "ed25519", key.AsTable.Text("comment"));
            var file = key.AsTable.Text("filename")
                ?? key.AsTable.Text("path")
                ?? key.AsTable.Text("file")
                ?? $"id_{type}";
            if (FlowText.HasPlaceholder(file + comment))
                Setting(
                    $"ssh-keys.{FlowText.AsSetting(file)}",
                    key,
                    $"{{ type = {FlowText.AsSetting(type)}{(comment is null ? "" : $", comment = {FlowText.AsSetting(comment)}")} }}"
                );
            else
                Attempt(() => Set("ssh-keys", file, key.At.Table(("type", type), ("comment", comment))));
        }
        foreach (var (key, stage) in new[] { ("runcmd", "after-packages"), ("post-link", "after-files") })
        foreach (var (index, command) in profile.List(key).Index())
            Attempt(() =>
                Set(
                    "scripts",
                    $"{name} {key} {index + 1}",
                    command.At.Table(
                        (
                            "run",
                            FlowText.ForScript(
                                command.AsText ?? throw HearthException.Invalid("a command must be text", command.At),
                                command.At
                            )
                        ),
                        ("stage", stage)
                    )
                )
            );

        content.Sets.Add(
            new(
                "",
                scope =>
                {
                    scope.Notices.AddRange(notices);
                    if (os is not null && os != scope.Configuration.Machine.Facts.Os && !scope.IsPortable)
                        scope.Notices.Add(
                            new(
                                Severity.Warning,
                                $"the profile {name} is for {os}, so its packages and commands are left out",
                                profile["os"]!.At
                            )
                        );
                    return [];
                },
                Level.Profile,
                name
            )
        );
        return new(
            [
                .. at.Table(
                    ("about", profile.Text("description")),
                    ("requires", profile.List("requires").Where(item => item is ScalarNode).ToList()),
                    (
                        "skip",
                        profile
                            .Table("configs")
                            .Texts("skip")
                            .Where(skip => skip is not ("_shared" or "_profile" or "_root"))
                            .ToList()
                    ),
                    ("generated", at.Table(("settings", templates)))
                ).Entries,
                .. parts,
            ],
            at
        );
    }
}
