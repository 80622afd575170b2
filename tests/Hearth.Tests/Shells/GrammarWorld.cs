using Hearth.Config.Loading;
using Hearth.Host.Processes;
using Hearth.Shells.Grammar;

namespace Hearth.Tests.Shells;

/// <summary>
/// A home in which exactly one thing of each kind is called zqx. git and fzf are real; the desktop's programs and sudo
/// are stand-ins that print what they were given.
/// </summary>
public abstract class GrammarWorld : ShellSandbox
{
    protected const string Settings =
        "packs = ['grammar']\n[grammar]\nprefix = ','\nroot = '~'\njira-url = 'https://jira.example/'\n";

    protected GrammarWorld()
    {
        foreach (var name in new[] { "editor", "window", "xdg-open" })
            Write(Bin / name, $"#!/bin/sh\nshow {name} \"$@\"\n");
        Write(
            Bin,
            ("sudo", "#!/bin/sh\necho \"$1\" >>\"$HOME/../sudo.log\"\nexec \"$@\"\n"),
            ("pbcopy", "#!/bin/sh\ncat >\"$HOME/../clipboard\"\n"),
            ("pbpaste", "#!/bin/sh\ncat \"$HOME/../clipboard\"\n")
        );
        (Env["EDITOR"], Env["GUI_EDITOR"], Env["GIT_EDITOR"], Env["FZF_DEFAULT_OPTS"]) = (
            "editor",
            "window --wait",
            "true",
            "--filter=zqx"
        );
        Write(Work, ("zqx.txt", "first\na zqx row\n"), ("zqx dir/it's.md", "other\n"), ("dirty", "1\n"));
        Write(Home / "code/zqx-repo/keep", "");
        Run(
                "sh",
                "-ec",
                """
                cd code/zqx-repo && git init -qb main --template= && git remote add origin https://gitlab.example/group/other.git
                cd ../work && git init -qb main --template= && git remote add origin git@github.com:ada/work.git
                git add -A && git commit -qm 'ABC-3 zqx start' && git tag v1-zqx && git branch develop
                git switch -qc zqx-ABC-2 && git commit -q --allow-empty -m side
                git switch -qc feature/abc-1 main && git commit -q --allow-empty -m 'ABC-1 last' -m 'Its body.' && git tag v2
                echo 2 >>dirty
                """
            )
            .Ok();
        Configure(Settings);
    }

    protected AbsPath Work => Home / "code/work";

    protected string Clipboard
    {
        get => Read(Root / "clipboard");
        set => Write(Root / "clipboard", value);
    }

    protected List<Phrase> Phrases() =>
        new Vocabulary(new(Machine, null, [Documents.Load(Repo / "hearth.toml")])).Phrases();

    /// <summary>Runs lines in the work tree.</summary>
    protected Outcome Say(string shell, params IEnumerable<string> lines) => Script(shell, Compile(shell), lines, Work);

    protected string Ask(params string[] arguments) => Git(Work, arguments).Line;
}
