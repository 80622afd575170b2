using Hearth.Config.Model;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

/// <summary>A config marks a repository as written for hearth. One that a command makes must not switch its code on.</summary>
public static class FirstConfig
{
    /// <summary>The change to a new <c>hearth.toml</c> that keeps out what is left out now; null if it needs none.</summary>
    public static Func<string, string>? For(Repository repository) =>
        // With sources of its own, a config would be taken to name all that is applied.
        repository is { IsPlain: true, ConfigFile: null, Layout: "plain" or "hearth" }
            ? text => ConfigEditor.Set(text, "hearth.toml", ["layout"], new ScalarNode("plain"))
        : repository is { Layout: "hearth", ConfigFile: null, LeftOut: [_, ..] folders }
            ? text =>
                ConfigEditor.Set(
                    text,
                    "hearth.toml",
                    ["ignore"],
                    new ListNode([.. folders.Select(folder => new ScalarNode("/" + folder.Path))])
                )
        : null;
}
