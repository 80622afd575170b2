using System.Text;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Tests.Safety;

/// <summary>
/// Two homes and a remote, and a user who edits, renames, and runs git and hearth at random. Every line that the user
/// writes is unique, so it can be looked for afterwards.
/// </summary>
internal sealed class TwoMachineModel : Sandbox
{
    private const string SecretFile = ".secretrc";

    private static readonly string[] Managed = [".linked", ".copied", ".config/app/rc", ".rendered", SecretFile];

    private readonly Random random;
    private readonly AbsPath[] homes;
    private readonly string url;
    private readonly HashSet<string> written = [];
    private readonly HashSet<string> secrets = [];
    private readonly List<string> log = [];

    // Homes whose state was deleted, and with it all memory of what hearth had decrypted there.
    private readonly HashSet<AbsPath> erased = [];
    private readonly Dictionary<string, string> plainTexts = [];
    private readonly (int Weight, Action Do)[] moves;
    private AbsPath here;
    private int serial;

    public TwoMachineModel(int seed)
    {
        (random, homes) = (new(seed), [Home, Root / "other"]);
        var body = string.Concat(Enumerable.Range(1, 8).Select(line => $"{line}\n"));
        Write(
            Repo,
            ("hearth.toml", "shells = []\ntrack = ['~/.config/app']\nfiles.\"~/.copied\".mode = 'copy'\n"),
            (".gitignore", "*.local\n"),
            ("files/a/.linked", body),
            ("files/a/.copied", body),
            ("files/a/.rendered.tmpl", "{{ os }}\n" + body),
            ("files/app/.config/app/rc", body)
        );
        Write(Bin / "typist", $"#!/bin/sh\necho \"$TEXT\" >> \"$1\" && touch '{Root}/typed'\nexit \"$CODE\"\n");
        (url, here, Env["EDITOR"]) = (Publish(), Home, "typist");
        Hearth("apply", url).Ok();
        Write(Home / SecretFile, NewLine(isSecret: true) + "\n");
        Hearth("add", "--encrypt", SecretFile).Ok();
        Hearth("sync").Ok();
        here = homes[1];
        Write(here / ".config/hearth/key.txt", Read(".config/hearth/key.txt"));
        Hearth("apply", url).Ok();
        SyncBoth();
        Assert.Equal(1, Agreements);
        moves =
        [
            (6, () => Append(here / Pick(Managed))),
            (2, SaveOverLink),
            (2, AddFile),
            (2, () => Append(here / $".config/app/made{random.Next(3)}")),
            (1, DeleteLink),
            (1, () => Hearth("mv", Pick(Managed[..^1]), $".moved{++serial}")),
            (4, SyncBoth),
            (1, RenameSource),
            (1, RenameTarget),
            (1, () => Append(Clone / "files/a/notes.local")),
            (1, PasteSecret),
            (2, EditThroughHearth),
            (2, () =>
                PlainGit(
                    "update-index",
                    Pick("--skip-worktree", "--assume-unchanged", "--no-skip-worktree"),
                    "files/a/.linked"
                )
            ),
            (2, () => PlainGit("commit", "-qam", "by hand")),
            (1, () => PlainGit("stash", "-q")),
            (1, () => PlainGit("pull", "-q", "--ff-only")),
            (6, () => Hearth("sync", "--force")),
            (2, () => Hearth("sync", "--take", Pick("mine", "theirs"))),
            (2, () => Hearth("apply", Pick("--pull", "--overwrite", "--copy"))),
            (3, () => Hearth("capture")),
            (3, () => Hearth("undo")),
            (1, () => Hearth("remove", Pick(Managed))),
            (1, () => AddAgain()),
            (2, ResetAndStartAgain),
        ];
    }

    /// <summary>How often the two homes were compared.</summary>
    public int Agreements { get; private set; }

    private AbsPath Clone => here / ".dotfiles";

    public void Step()
    {
        here = Pick(homes);
        var roll = random.Next(moves.Sum(move => move.Weight));
        moves.First(move => (roll -= move.Weight) < 0).Do();

        var kept = string.Concat(homes.Select(TextBelow).Concat(Repositories().Select(TextInGit)));
        kept += Decrypted(kept);
        Assert.All(written, line =>
            Assert.True(kept.Contains(line), $"{line} is lost after:\n{string.Join('\n', log)}")
        );
        var shared = string.Concat(
            Repositories().Select(TextInGit).Concat(homes.Select(home => TextBelow(home / ".dotfiles")))
        );
        Assert.All(secrets, line =>
            Assert.False(shared.Contains(line), $"{line} is in a repository after:\n{string.Join('\n', log)}")
        );
    }

    private static string TextBelow(AbsPath folder) =>
        string.Concat(
            FileSystem
                .FilesBelow(folder, inner => inner.Name != ".git")
                .Where(file => FileSystem.Status(file).IsFile)
                .Select(Read)
        );

    private IEnumerable<AbsPath> Repositories() =>
        homes.Select(home => home / ".dotfiles").Append(Root / "origin.git").Where(FileSystem.Exists);

    // What is staged counts; what only the reflog leads to does not, as git will drop it.
    private string TextInGit(AbsPath repository) =>
        Run(
                "sh",
                "-ec",
                "cd \"$0\"; git rev-list --objects --no-object-names --all --indexed-objects $(git log -g --format=%H stash -- 2>/dev/null) | git cat-file --batch",
                repository.Value
            )
            .Ok()
            .Output;

    private string Decrypted(string text)
    {
        const string opening = "-----BEGIN AGE ENCRYPTED FILE-----\n",
            closing = "-----END AGE ENCRYPTED FILE-----\n";
        return string.Concat(
            text.Split(opening)
                .Skip(1)
                .Select(piece => opening + piece.Split(closing)[0] + closing)
                .Distinct()
                .Select(Decrypt)
        );

        string Decrypt(string armored) =>
            plainTexts.TryGetValue(armored, out var plain)
                ? plain
                : plainTexts[armored] = (
                    Command("age", "-d", "-i", ".config/hearth/key.txt") with
                    {
                        Input = Encoding.UTF8.GetBytes(armored),
                    }
                )
                    .Capture()
                    .Output;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string NewLine(bool isSecret)
    {
        var line = isSecret ? $"vault{++serial} = q{random.NextInt64():x16}Z" : $"line-{++serial}-of-mine";
        written.Add(line);
        if (isSecret)
            secrets.Add(line);
        return line;
    }

    private string LineFor(AbsPath file) =>
        NewLine(isSecret: file.Name == SecretFile && !FileSystem.Status(file).IsLink);

    private void Append(AbsPath file)
    {
        // A link that leads nowhere cannot be written through.
        if (FileSystem.Exists(file) && !FileSystem.IsFile(file))
            return;
        var (lines, line) = ((FileSystem.TryReadText(file) ?? "").Split('\n').ToList(), LineFor(file));
        lines.Insert(random.Next(lines.Count), line);
        log.Add($"write {line} to {file.RelativeTo(Root)}");
        Write(file, string.Join('\n', lines));
    }

    private void SaveOverLink()
    {
        var file = here / Pick(Managed);
        if (FileSystem.TryReadText(file) is not { } text)
            return;
        File.Delete(file.Value);
        Write(file, text);
        log.Add($"save over {file.RelativeTo(Root)}");
        Append(file);
    }

    private void AddFile()
    {
        var name = $".config/app/new{random.Next(3)}";
        Append(here / name);
        Hearth(["add", name, .. Pick<string[]>([], ["--copy"], ["--template"])]);
    }

    private void AddAgain()
    {
        if (Pick(Managed) is var name && (name != SecretFile || !erased.Contains(here)))
            Hearth("add", name);
    }

    private void RenameSource()
    {
        if (FileSystem.FilesBelow(Clone / "files/app").ToArray() is [_, ..] sources && Pick(sources) is var source)
            Rename(source, source.Parent / $"{++serial}{source.Name}");
    }

    private void RenameTarget() => Rename(here / Pick(Managed[..^1]), here / $".moved{++serial}");

    private void Rename(AbsPath from, AbsPath to)
    {
        log.Add($"rename {from.RelativeTo(Root)} to {to.Name}");
        Run("mv", from.Value, to.Value);
    }

    private void DeleteLink()
    {
        if (here / Pick(Managed) is var file && FileSystem.Status(file).IsLink)
        {
            log.Add($"delete {file.RelativeTo(Root)}");
            File.Delete(file.Value);
        }
    }

    private void PasteSecret()
    {
        var known = FileSystem.TryReadText(here / SecretFile) ?? "";
        var line = secrets.Order(StringComparer.Ordinal).First();
        if (!known.Contains(line) || erased.Contains(here))
            return;
        var name = $".pasted{++serial}";
        Write(here / name, $"# notes\n{line}\n");
        log.Add($"paste {line} into {name}");
        Hearth("add", name);
    }

    private void EditThroughHearth()
    {
        var name = Pick(Managed);
        var line = NewLine(
            isSecret: name == SecretFile
                && FileSystem.FilesBelow(Clone / "files").Any(file => file.Name == $"{SecretFile}.age")
        );
        (Env["TEXT"], Env["CODE"]) = (line, Pick("0", "0", "1"));

        File.Delete((Root / "typed").Value);
        log.Add($"type {line}, and exit {Env["CODE"]}");
        Hearth("edit", name);
        if (!FileSystem.Exists(Root / "typed"))
            written.Remove(line);
    }

    /// <summary>Whenever both machines report success and have nothing left to send, they must agree.</summary>
    private void SyncBoth()
    {
        string[] sync =
        [
            "sync",
            "--force",
            .. Pick<string[]>([], ["--capture", "--take", "mine"], ["--capture", "--take", "theirs"]),
        ];
        if (!Everywhere([.. homes, homes[0]], () => Hearth(sync).Succeeded) || !Everywhere(homes, HasNothingToSend))
            return;
        var shared = SharedTargets(homes[0]).Intersect(SharedTargets(homes[1])).ToList();
        foreach (var target in shared)
            Assert.True(
                Read(homes[0] / target) == Read(homes[1] / target),
                $"{target} differs after:\n{string.Join('\n', log)}"
            );
        Agreements += Math.Sign(shared.Count);
    }

    private bool HasNothingToSend() =>
        Hearth("status", "-o", "json").Ok().Events("waiting").TrueForAll(each => each.Field("state") == "ignored");

    // What the user has told git to overlook is meant to differ.
    private List<string> SharedTargets(AbsPath home)
    {
        here = home;
        var watched = Git(Clone, "ls-files", "-v")
            .Lines.Where(line => line[0] == 'H')
            .Select(line => (Clone / line[2..]).Value)
            .ToHashSet();
        return
        [
            .. from entry in Hearth("list", "-o", "json").Ok().Events("entry")
            where entry.Field("source") is { } source && watched.Contains((Clone / source).Value)
            select AbsPath.From(entry.Field("target")!).RelativeTo(home),
        ];
    }

    private bool Everywhere(AbsPath[] machines, Func<bool> holds) =>
        machines.All(home =>
        {
            here = home;
            return holds();
        });

    private void ResetAndStartAgain()
    {
        Hearth("reset", Pick("--soft", "--nuclear", "--nuclear"));
        if (!FileSystem.Exists(Clone))
            erased.Add(here);
        Hearth("apply", url);
    }

    private void PlainGit(params string[] arguments)
    {
        var before = TextBelow(Clone);
        log.Add($"{here.Name}: git {string.Join(' ', arguments)}");
        Run("git", ["-C", Clone.Value, .. arguments]);
        // What git itself drops on the user's word is no loss of hearth's making.
        var after = TextBelow(Clone) + TextInGit(Clone);
        written.RemoveWhere(line => before.Contains(line) && !after.Contains(line));
    }

    private Outcome Hearth(params string[] arguments)
    {
        var outcome = (
            Command(Binary.Value, arguments[0] is "status" or "list" ? arguments : [.. arguments, "-y"]) with
            {
                Machine = Machine.With(("HOME", here.Value)),
                Folder = FileSystem.Exists(here) ? here : Root,
            }
        ).Capture();
        log.Add($"{here.Name}: hearth {string.Join(' ', arguments)}: exit {outcome.ExitCode} {outcome.Error.Trim()}");
        Assert.True(outcome.ExitCode is >= 0 and <= 3 && !outcome.Error.Contains("unexpected"), string.Join('\n', log));
        return outcome;
    }
}
