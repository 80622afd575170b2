using System.Text;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Fish;
using Hearth.Shells.Generating;
using Hearth.Shells.Nu;
using Hearth.Shells.Parsing;
using Hearth.Shells.Posix;
using Hearth.Shells.Pwsh;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Startup;

/// <summary>What one interactive shell loads: <c>init.EXT</c>, and the files that it reads.</summary>
internal sealed class InitFile(CompiledShell compiled, Shell shell, IEnumerable<Snippet> snippets)
{
    /// <summary>From this many shortcuts on, a shell starts sooner if it need not read them as text.</summary>
    private const int ManyShortcuts = 200;

    private readonly Sections sections = new(compiled, shell);
    private readonly ShellFolders folders = new(compiled.Setup.Machine.Places);
    private readonly List<GeneratedFile> files = [];

    /// <summary>The helpers that are called, by the code that loads later too.</summary>
    private readonly HashSet<string> needed = [];

    public List<GeneratedFile> Build()
    {
        var early = new StringBuilder(Traced("env and path", sections.InteractiveEnvironment()));
        var late = new StringBuilder(Traced("environments", sections.AlwaysUsed()));
        foreach (var snippet in snippets.Where(snippet => snippet.Shell == shell.Name))
        {
            // A file of its own keeps a syntax error or a 'return' from ending the rest.
            files.Add(
                new(folders.Snippet(snippet.Name, shell), Starship.Lightened(shell, snippet.Code).TrimEnd('\n') + "\n")
            );
            early.Append(Traced(snippet.Name, shell.Source(files[^1].Path.Value)));
        }
        late.Append(Traced("prompt", Prompts.Code(compiled, shell, isCached: true)));
        late.AppendJoin("", compiled.Setup.OwnCommands.Select(command => command.ToolCompletion(shell)));
        foreach (var file in sections.HandWritten)
            late.Append(Traced(folders.Places.Abbreviate(file), shell.Source(file.Value)));

        var definitions = compiled.Definitions.Where(definition => definition.Route != Route.LeftOut).ToList();
        // These may run to megabytes, and so are kept apart rather than copied into one text.
        string[] shortcuts =
            definitions.Count == 0
                ? []
                : [.. Shortcuts(definitions), shell.Trace(Words.Count(definitions.Count, "shortcut"))];
        string[] body = shell switch
        {
            NuShell =>
            [
                .. shortcuts,
                $"if ($env.HEARTH_OFF? | %is-not-empty) {{ __hearth_off; return }}\n{early}{late}",
            ],
            PwshShell =>
            [
                $"if (!(__hearth_is_interactive)) {{\n{sections.ScriptEnvironment()}return\n}}\n{early}",
                .. shortcuts,
                $"{late}",
            ],
            _ => [$"{early}", .. shortcuts, $"{late}"],
        };

        // An open shell compares this line at each prompt, so it stands for everything that is loaded.
        var read = files
            .Select(file => file.Content.Digest)
            .Concat(sections.HandWritten.Where(FileSystem.IsFile).Where(FileSystem.CanRead).Select(Digest.OfFile));
        var stamp =
            $"{GeneratedFile.Heading} {Digest.Of(string.Concat(body.Select(piece => Digest.Of(piece)).Concat(read)))[..16]}";
        string[] code = [shell.Trace("start"), .. body, Watch(stamp)];
        needed.UnionWith(code.SelectMany(Helpers.NamedIn));
        // As sh, bash refuses the names of many shortcuts.
        var guard = shell is BashShell ? "case :$SHELLOPTS: in *:posix:*) return 0 ;; esac\n" : "";
        var names = string.Join(' ', needed);
        var helpers = shell is BashShell ? Helpers.Lazily(shell, names) : Helpers.For(shell, names);
        if (shell is PwshShell)
            helpers = WithFailureApart(helpers);
        files.Add(new(folders.Init(shell), [$"{stamp}\n{guard}", shell.Shielded(helpers), .. code]));
        return files;
    }

    /// <summary>PowerShell takes far longer over a file that uses reflection, so that helper is read at the first failure.</summary>
    private string WithFailureApart(string helpers)
    {
        var helper = Helpers.For(shell, "__hearth_fail");
        if (!helpers.Contains(helper, StringComparison.Ordinal))
            return helpers;
        files.Add(new(folders.Generated / "fail.ps1", $"{GeneratedFile.Heading}\n{helper}"));
        var path = shell.Quote(files[^1].Path.Value);
        return helpers.Replace(
            helper,
            $"$global:__hearth_fail = {{ if ([IO.File]::Exists({path})) {{ . {path}; $global:__hearth_fail.Invoke() }} }}\n"
        );
    }

    private string Traced(string step, string code) => code.Length == 0 ? "" : code + shell.Trace(step);

    private string[] Shortcuts(List<Definition> all)
    {
        if (all.Count >= ManyShortcuts && shell is PwshShell pwsh)
        {
            var (start, later) = pwsh.WriteLazily(all, folders.Aliases(shell).Value);
            Defer(later.Prepend(GeneratedFile.Heading + "\n"));
            return [start, shell.CompleteAndRegister(all), sections.AliasTable()];
        }
        if (all.Count < ManyShortcuts || shell is not (ZshShell or FishShell))
            return [shell.Write(all), shell.CompleteAndRegister(all), sections.AliasTable()];

        // fish autoloads functions, but not abbreviations.
        List<Definition> now =
        [
            .. all.Where(each => each.Abbreviation is not null)
                .Select(each => each with { Form = Form.Abbreviation, Completion = null }),
        ];
        var functions = all.Where(each => each.Form == Form.Function).Select(each => each with { Abbreviation = null });
        var deferred = Defer(
            shell is FishShell
                ? FishCache.Pieces(shell, functions).Append(shell.Register(all))
                : ZshCache.Pieces(all, sections.Shortcuts, shell.Register(all))
        );
        var cache = folders.Cached(shell, deferred.Content.Digest);
        var fast =
            shell is FishShell
                ? shell.Call("__hearth_autoload", folders.FishFunctions.Value) + shell.Register(now)
                : shell.Source(cache.Value);
        // fish never autoloads a name that has been erased, as a reload does with the old ones.
        var isUsable =
            $"test -r {shell.Quote(cache.Value)}{(shell is FishShell ? "; and not set -q __hearth_init" : "")}";
        return
        [
            shell.When(isUsable, fast, shell.Source(folders.Aliases(shell).Value)),
            sections.Shortcuts(now),
            sections.AliasTable(),
        ];
    }

    private GeneratedFile Defer(IEnumerable<string> pieces)
    {
        string Noted(string piece)
        {
            needed.UnionWith(Helpers.NamedIn(piece));
            return piece;
        }

        files.Add(new(folders.Aliases(shell), pieces.Select(Noted)));
        return files[^1];
    }

    private string Watch(string stamp) =>
        shell.Call(
            "__hearth_watch",
            shell.Name,
            folders.Init(shell).Value,
            stamp,
            folders.Trust.Value,
            compiled.Setup.Program
        );
}
