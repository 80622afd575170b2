namespace Hearth.Cli.Reference;

/// <summary>One kind of line that <c>-o json</c> prints.</summary>
/// <param name="FieldList">Names between spaces. A name ending in <c>#</c> is a number, <c>?</c> a truth value, <c>*</c> a list, <c>%</c> a table.</param>
internal sealed record EventKind(string Name, string FieldList, string About)
{
    public IEnumerable<(string Name, string Type)> Fields =>
        FieldList
            .Split(' ')
            .Select(name =>
                (
                    name.TrimEnd('#', '?', '*', '%'),
                    name[^1] switch
                    {
                        '#' => "integer",
                        '?' => "boolean",
                        '*' => "array",
                        '%' => "object",
                        _ => "string",
                    }
                )
            );
}

/// <summary>Every event. The schema and the reference are made from this list, and the tests hold each event they see to it.</summary>
internal static class JsonEvents
{
    private const string Message = "message file line# column# hint";

    public static EventKind[] All =>
        [
            new(
                "change",
                "kind action target source topic state reason backup?",
                "One step of a plan. `kind` is file, shell, package, script or system; `action` is create, update, replace, remove, run, skip or keep. For a download, `target` is its program and `topic` its name."
            ),
            new(
                "summary",
                "changed# unchanged# skipped# backed_up# failed# transaction# dry_run? hosts#",
                "The counts of a whole command."
            ),
            new("error", Message, "Something failed. `file` is relative to the repository where it can be."),
            new("warning", Message, "Something was odd, or was skipped."),
            new("note", Message, "Something worth knowing."),
            new("repository", "path layout why profile left_out*", "A repository, and how it was read."),
            new("diff", "target action diff", "A unified diff of one target."),
            new("uncommitted", "file diff", "A unified diff of one file of the repository against the last commit."),
            new(
                "waiting",
                "direction state path from commits#",
                "Work that `status` found. To `take-in`: new, renamed (`from` is the old place), missing or edited. To `send`: uncommitted, ignored or unpushed. To `fetch`: unmerged."
            ),
            new(
                "proposal",
                "kind target program reason mode size# selected?",
                "A file or package that `adopt` proposes. `--yes` takes the selected ones."
            ),
            new("left", "path reason", "Something that `adopt` leaves alone, and what it is."),
            new("entry", "kind target source repository topic mode state", "One line of `list`."),
            new("transaction", "number# time command changes# undoes# undone?", "One line of `history`."),
            new("commit", "commit message files*", "A commit that hearth made."),
            new("push", "remote branch commits#", "A push that `sync` made."),
            new("sync", "branch upstream last_run outcome ahead# behind# dirty# auto?", "The answer of `sync status`."),
            new("last_push", "host time commit", "From `sync status`: one machine's newest commit on the remote."),
            new(
                "shortcut",
                "name kind body about file line#",
                "One line of `alias list`; `kind` is alias, dir, environment or command."
            ),
            new("count", "count#", "How many `alias list` found."),
            new("finding", "name kind message problem? shells* file line#", "One result of `alias check`."),
            new("passed-over", "name reason file line#", "Something that `alias import` did not take."),
            new("imported", "names* passed_over#", "What `alias import` took."),
            new(
                "which",
                "name kind body about file line# repository hides overrode* shells* notes*",
                "The answer of `which`."
            ),
            new("start", "shell login? microseconds#", "How long a shell takes to start, by `speed`."),
            new(
                "cost",
                "file line# text microseconds# inside fix",
                "One line's share of that; without a file, the shell's own."
            ),
            new(
                "speed",
                "shell before_microseconds# after_microseconds# rewritten# taken_back#",
                "The result of `speed --fix`."
            ),
            new("code", "shell code", "The output of `shell` or `completions`."),
            new(
                "output",
                "text exit_code#",
                "What git printed under `repo`, or CMD under `try` and `dev exec`; what `render` made; the man page."
            ),
            new(
                "suggestion",
                "kind name body uses# saves#",
                "One line of `alias suggest`; `kind` is alias, dir, spelled-out or unused."
            ),
            new("pack", "name about on?", "One line of `packs`."),
            new("sentence", "name reading", "One sentence of `grammar`."),
            new("trust", "file allowed?", "What `allow` or `deny` recorded."),
            new(
                "profile",
                "name active? why about extends* topics* skipped* packages* scripts* requires* settings*",
                "A profile, with the fields that the command prints."
            ),
            new("evidence", "kind sign points# found", "One sign that `profile detect` looked for."),
            new(
                "detected",
                "name remembered scarce",
                "The kind of machine that it found, and the one that an earlier apply found."
            ),
            new(
                "package",
                "name state wanted? source version about detected_by* hints*",
                "One line of `packages list`; `state` is installed, detected or missing."
            ),
            new("outdated", "name source version newer", "One line of `packages outdated`."),
            new(
                "host",
                "status exit_code# sent# message",
                "How one host ended: ok, changed, differs, attention, failed or unreachable. `sent` counts uploaded bytes."
            ),
            new("container", "name running? image project", "One line of `dev list`."),
            new("command", "arguments*", "A program that a dry run would have started."),
            new(
                "project",
                "path branch dirty# unpushed# behind# stashed# upstream? error",
                "One checkout of `projects`."
            ),
            new("check", "name status message fix", "One result of `doctor`; `status` is ok, note or problem."),
            new("migrated", "path source", "A file that `migrate` moves or makes."),
            new("migration", "layout path branch files#", "What `migrate` wrote, and where."),
            new("serving", "url", "Where `docs` serves the manual."),
            new("schema", "schema%", "The output of `schema`."),
            new("version", "version", "The output of `--version`."),
        ];
}
