using System.Text.RegularExpressions;
using Hearth.Config.Tree;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Flow;

/// <summary>flow's catalogue of packages, from which each profile picks.</summary>
internal sealed partial class FlowPackages(Node? packages)
{
    private static readonly string[] Managers = ["apt", "dnf", "yum", "pacman", "apk", "brew"];
    private static readonly string[] Keys =
    [
        "name",
        "type",
        "sources",
        "source",
        "version",
        "asset-pattern",
        "assets",
        "platform-map",
        "extract-dir",
        "install",
        "post-install",
        "allow_sudo",
        "allow-sudo",
        "description",
    ];

    private readonly List<TableNode> catalogue = packages is TableNode map
        ?
        [
            .. map.Entries.Select(entry => new TableNode(
                [new("name", entry.At.Node(entry.Key)!, entry.At), .. entry.Value.AsTable.Entries],
                entry.At
            )),
        ]
        : [.. (packages?.AsList ?? []).Select(item => item.AsTable)];

    /// <summary>One item of a profile's list, as an entry of <c>[packages]</c>.</summary>
    /// <exception cref="HearthException">It is not supported.</exception>
    public (string Name, TableNode Entry) Read(Node item, string? manager, List<Notice> notices)
    {
        var written = item.AsText
            ?? item.AsTable.Text("name")
            ?? throw new UnrenderedException("this package has no name", item.At);
        var (type, name) = written.Split('/', 2) is ["pkg" or "cask" or "binary", _] parts
            ? (parts[0], parts[1])
            : (item.AsTable.Text("type"), written);
        var listed = catalogue.FindLast(other =>
            other.Text("name") == name && (type is null || (other.Text("type") ?? "pkg") == type)
        );
        var package = new TableNode([.. listed?.Entries ?? [], .. item.AsTable.Entries], listed?.At ?? item.At);
        notices.AddRange(Nodes.Unknown(package, "flow", Keys));
        var (at, sources) = (package.At, package.Table("sources"));
        var entry = (type ?? package.Text("type") ?? "pkg") switch
        {
            "pkg" when manager is not null && Managers.Contains(manager) => at.Table(
                (manager, sources.Text(manager) ?? (manager == "apt" ? sources.Text("apt-get") : null) ?? name)
            ),
            "pkg" => at.Table([.. Managers.Select(key => (key, (object?)sources.Text(key))), ("system", name)]),
            "cask" => at.Table(("cask", sources.Text("cask") ?? sources.Text("brew") ?? name)),
            "binary" => Download(package),
            var other => throw new UnrenderedException($"packages of the type '{other}' are not supported", at),
        };
        return (
            name,
            new([.. entry.Entries, .. at.Table(("post-install", PostInstall(package, notices))).Entries], at)
        );
    }

    private static TableNode? PostInstall(TableNode package, List<Notice> notices)
    {
        if (package["post-install"] is not { IsBlank: false } script)
            return null;
        var code = string.Join('\n', package.Texts("post-install"));
        // allow_sudo lets the script call sudo; it does not run all of it as root.
        if (!Sudo().IsMatch(code) || (package.Flag("allow_sudo") ?? package.Flag("allow-sudo")) == true)
            return script.At.Table(
                ("run", FlowText.ForScript(code, script.At)),
                ("env", script.At.Table(("FLOW_VERSION", package.Text("version"))))
            );
        notices.Add(new(Severity.Skipped, "this post-install uses sudo, and the package has no allow_sudo", script.At));
        return null;
    }

    private static TableNode Download(TableNode package)
    {
        var (at, version, install) = (package.At, package.Text("version"), package.Table("install"));
        string? Fill(string? text) => text is null ? null : FlowText.ForDownload(text, version, at);
        if (package.Text("source")?.Split(':', 2) is not ["github", var repository])
            throw new UnrenderedException("a binary needs 'source: github:OWNER/REPO'", package["source"]?.At ?? at);
        var platforms = package
            .Table("platform-map")
            .Keys.Union(package.Table("assets").Keys)
            .Select(key =>
            {
                var names = package.Table("platform-map").Table(key);
                return (
                    key.Replace("amd64", "x64", StringComparison.Ordinal)
                        .Replace("x86_64", "x64", StringComparison.Ordinal)
                        .Replace("aarch64", "arm64", StringComparison.Ordinal),
                    (object?)
                        at.Table(
                            (
                                "asset",
                                Fill(package.Table("assets").Text(key) ?? package.Table("platform-map").Text(key))
                            ),
                            ("os", names.Text("os")),
                            ("arch", names.Text("arch"))
                        )
                );
            });
        return at.Table([
            ("github", repository),
            (
                "version",
                version is null or "latest" ? null
                : version is ['v', ..] ? version
                : "v" + version
            ),
            ("asset", Fill(package.Text("asset-pattern"))),
            ("platforms", at.Table(platforms)),
            ("extract-dir", Fill(package.Text("extract-dir")) is { } folder and not ("." or "") ? folder : null),
            .. "bin share man lib".Split(' ').Select(key => (key, (object?)install.Texts(key).Select(Fill).ToList())),
        ]);
    }

    [GeneratedRegex(@"(?m)^[^#\n]*?(?<![\w./-])sudo\s")]
    private static partial Regex Sudo();
}
