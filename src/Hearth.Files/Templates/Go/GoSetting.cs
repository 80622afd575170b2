using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Machines;
using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>What all the Go templates of one configuration share.</summary>
/// <param name="RenderPart">Renders a template that another calls.</param>
internal sealed record GoSetting(
    Configuration Configuration,
    Vault Vault,
    Func<FileEntry, string, GoRuntime, string> RenderPart
)
{
    private readonly Dictionary<AbsPath, ScriptObject> roots = [];

    public ChezmoiConfig Config => field ??= Configuration.Chezmoi ?? new(TableNode.Empty, Configuration.Machine);

    /// <summary>The machine with the variables that chezmoi would have set.</summary>
    public Machine Machine => field ??= Configuration.Machine.With(Config.Variables.Value);

    public GoOptions Options =>
        field ??= new(
            Config
                .Texts("template", "options")
                .FindLast(option => option.StartsWith("missingkey=", StringComparison.Ordinal))
                is not (null or "missingkey=error")
                || Config.Find("template", "options") is ListNode { Items: [] }
        );

    /// <summary>The variables, and the machine as <c>chezmoi</c>, for one template to change as it likes.</summary>
    public ScriptObject NewRoot(FileEntry entry)
    {
        if (!roots.TryGetValue(entry.Repository, out var shared))
        {
            shared = roots[entry.Repository] = (ScriptObject)GoData.Of(Configuration.Vars)!;
            shared["chezmoi"] = GoCollections.Merge(
                ChezmoiNames.For(Config, entry.Repository),
                shared["chezmoi"] as ScriptObject ?? [],
                overwrite: true
            );
        }
        var root = (ScriptObject)GoValues.Copy(shared)!;
        var names = (ScriptObject)root["chezmoi"]!;
        names["sourceFile"] = entry.Source.RelativeTo(AbsPath.From(GoValues.Show(names["sourceDir"])));
        names["targetFile"] = entry.Target.Value;
        return root;
    }
}
