using Hearth.Config.Tree;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Flow;

/// <summary>What flow's config says for <c>enter</c>, <c>projects</c> and <c>dev</c>.</summary>
internal static class FlowRemotes
{
    public static TableNode Read(TableNode config, LayoutContent content)
    {
        var (at, defaults) = (config.At, Plain(config.Table("defaults")));
        var listed = config["targets"] is ListNode list
            ? list.Items.Select(item => new Entry(
                item.AsTable.Text("name") ?? item.AsTable.Text("namespace") ?? "",
                item,
                item.At
            ))
            : config.Table("targets").Entries;
        var targets = new List<(string, object?)>();
        foreach (var (key, value, place) in listed)
        {
            // The short forms are "HOST [IDENTITY]" under NAME@PLATFORM, and "PLATFORM HOST [IDENTITY]" under NAME.
            var words = (value.AsText ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var parts = key.Contains('@') || words.Length < 2 ? ["", .. words] : words;
            var target = Plain(value.AsTable);
            var platform = target.Text("platform") ?? parts[0];
            if ((target.Text("host") ?? parts.ElementAtOrDefault(1)) is not { } host || key == "")
            {
                content.Skip("a target needs a name and a host", place);
                continue;
            }
            var fields = place.Table(
                ("host", host),
                ("user", target.Text("user")),
                ("identity", target.Text("identity") ?? parts.ElementAtOrDefault(2)),
                ("port", target.Text("port")),
                ("session", target.Text("session") ?? defaults.Text("session"))
            );
            targets.Add((key.Contains('@') || platform == "" ? key : $"{key}@{platform}", fields));
        }
        return at.Table(
            ("targets", at.Table(targets)),
            ("projects", at.Table(("dir", Plain(config.Table("paths")).Text("projects-dir")))),
            (
                "dev",
                at.Table(
                    ("engine", defaults.Text("runtime") is "docker" or "podman" ? defaults.Text("runtime") : null),
                    ("registry", defaults.Text("registry")),
                    ("tag", defaults.Text("tag"))
                )
            )
        );
    }

    /// <summary>A table with dashes in its keys, and without the prefixes that only say what a key is for.</summary>
    private static TableNode Plain(TableNode table) =>
        new(
            table.Entries.Select(entry =>
                entry with
                {
                    Key =
                        entry.Key.Replace('_', '-') is var key
                        && key.Split('-', 2) is ["ssh" or "container" or "tmux", var rest]
                            ? rest
                            : key,
                }
            ),
            table.At
        );
}
