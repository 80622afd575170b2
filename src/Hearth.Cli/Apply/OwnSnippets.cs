using Hearth.Cli.Commands.Assistance;
using Hearth.Cli.Commands.Sync;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Shells.Startup;

namespace Hearth.Cli.Apply;

/// <summary>The start-up code that hearth's own commands need.</summary>
internal static class OwnSnippets
{
    public static IEnumerable<Snippet> For(Workspace workspace, Configuration configuration)
    {
        foreach (var shell in Shell.All)
            yield return new(shell.Name, "completions", CompletionsCommand.Script(shell.Name)) { IsIncidental = true };
        if (!AutoSync.IsOn(configuration))
            yield break;
        var program = configuration.Machine.FindCommand("hearth") ?? Machine.Self;
        foreach (var shell in Shell.All)
        {
            var code = Product.Assets.Text($"sync/daily.{(shell.Name is "bash" or "zsh" ? "sh" : shell.Extension)}");
            var pieces = code.Split("@RECORDS@")
                .Select(piece => piece.Replace("@PROGRAM@", shell.Quote(program.Value)));
            yield return new(
                shell.Name,
                "daily-sync",
                string.Join(shell.Quote((workspace.Store.Places.State / "records/sync").Value), pieces)
            );
        }
    }
}
