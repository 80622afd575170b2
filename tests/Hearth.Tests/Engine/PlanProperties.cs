using Hearth.Engine.Parts;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Tests.Engine;

/// <summary>Random resources against a home that its user keeps changing, in a small tree where everything collides.</summary>
public class PlanProperties
{
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("HEARTH_TEST_SEEDS") ?? "150");
    private static readonly Disk Quick = new(write =>
    {
        if (write.Kind is not (WriteKind.Flush or WriteKind.FlushFileSystem))
            Disk.Local.Perform(write);
    });

    [Fact]
    public void An_apply_settles_keeps_every_text_spares_the_repository_and_undoes_exactly()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            using var game = new Game(seed);
            for (var round = 0; round < 6; round++)
            {
                game.Meddle();
                var (home, resources, options) = (Snapshot.Of(game.Home), game.Wishes(), game.Options());
                var number = game.Run(Planner.Plan(game.Store, resources, options), "apply");
                game.Check(!Planner.Plan(game.Store, resources, options).HasChanges, "a repeat has changes");
                if (number == 0 || game.Random.Next(3) > 0)
                    continue;
                var applied = Snapshot.Of(game.Home);
                number = game.Undo(number);
                game.Same(home, "undo");
                if (game.Random.Next(2) == 0)
                    continue;
                game.Undo(number);
                game.Same(applied, "redo");
                game.Check(!Planner.Plan(game.Store, resources, options).HasChanges, "a repeat after redo has changes");
            }
            game.Reset();
        }
    }

    [Fact]
    public void A_reset_after_any_applies_gives_the_first_home()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            using var game = new Game(seed);
            game.Meddle();
            game.Meddle();
            var home = Snapshot.Of(game.Home);
            for (var round = 0; round < 4; round++)
                game.Run(Planner.Plan(game.Store, game.Wishes(), game.Options()), "apply");
            game.Reset();
            game.Same(home, "reset");
        }
    }

    private sealed class Game : Sandbox
    {
        private static readonly string[] Names = ["a", "a/b", "a/c", "a/b/d", "a/b/e", "f", "f/g"];
        private readonly List<string> log = [];
        private readonly HashSet<string> texts = [];
        private readonly SortedDictionary<string, string> repository;

        public Game(int seed)
        {
            (Random, Store) = (new(seed), new(Machine.Places, [Repo]));
            log.Add($"seed {seed}");
            Write(Repo, ("one", "source 1"), ("two", "source 2"), ("folder/b/d", "source 3"), ("folder/c", "source 4"));
            repository = Snapshot.Of(Repo);
        }

        public Random Random { get; }

        public StateStore Store { get; }

        public PlanOptions Options() => new() { Overwrite = Random.Next(3) == 0, NoBackup = Random.Next(6) == 0 };

        public List<Resource> Wishes()
        {
            var wishes = new List<Resource>();
            foreach (var target in Names.Where(_ => Random.Next(3) == 0).Select(name => Home / name))
            {
                var wish = Random.Next(8) switch
                {
                    0 => new LinkResource(target, (Repo / "one").Value),
                    1 => new LinkResource(target, (Repo / "two").Value),
                    2 => new LinkResource(target, (Repo / "folder").Value),
                    3 or 4 => new FileResource(target, Content.Of($"rendered {Random.Next(2)}")),
                    5 => new FolderResource(target),
                    7 => new PartResource(target, new BlockFormat(), "part", $"body {Random.Next(2)}"),
                    _ => (Resource)new AbsentResource(target),
                };
                wishes.Add(wish with { Topic = "t" });
                // Resources that contradict each other are a config error, and no concern here.
                if (Record.Exception(() => Overlaps.Settle(wishes, Machine.Places)) is not null)
                    wishes.RemoveAt(wishes.Count - 1);
            }
            log.Add(
                $"want {string.Join(", ", wishes.Select(wish => $"{wish.Target.RelativeTo(Home)}={Path.GetFileName((wish as LinkResource)?.To) ?? wish.GetType().Name}"))}"
            );
            return wishes;
        }

        /// <summary>The user saves, links or deletes something, but never through a link.</summary>
        public void Meddle()
        {
            var (path, choice) = (Home / Names[Random.Next(Names.Length)], Random.Next(6));
            if (
                path.Ancestors()
                    .TakeWhile(folder => folder != Home)
                    .Any(folder => FileSystem.Status(folder) is { Exists: true, IsFolder: false })
            )
                return;
            texts.ExceptWith(TextsIn(path));
            Disk.Local.DeleteTree(path);
            var text = $"the user's {log.Count}.";
            if (choice < 3 && texts.Add(text))
                Write(path, text);
            else if (choice < 5)
                Link(path, choice == 3 ? (Repo / "folder").Value : (Root / "nowhere").Value);
            log.Add(
                $"user: {path.RelativeTo(Home)} {(choice < 3 ? "file" : choice == 3 ? "link to folder" : choice == 4 ? "broken link" : "deleted")}"
            );
        }

        public int Run(Plan plan, string command, int undoes = 0)
        {
            log.Add(
                $"{command}: {string.Join(", ", plan.Operations.Select(step => $"{step.Path.RelativeTo(Home)} {step.Before.Type}>{step.After.Type}"))} | {string.Join(", ", plan.Steps.Select(step => $"{step.Verb} {step.Target.RelativeTo(Home)}"))}"
            );
            var live = TextsIn(Home, withState: false).Intersect(texts).ToList();
            var transaction = new Transaction(Store, Quick, new(command, undoes));
            Check(Record.Exception(() => transaction.Run(plan)) is var error && error is null, $"{error}");
            Check(
                Snapshot
                    .Of(Repo)
                    .Select(pair => KeyValuePair.Create(pair.Key, WithoutPart(pair.Value)))
                    .SequenceEqual(repository),
                "the repository changed"
            );
            Check(texts.IsSubsetOf(TextsIn(Home)), "a text of the user's is lost");
            Check(
                command != "apply"
                    || !live.Except(TextsIn(Home, withState: false)).Any()
                    || plan.Steps.Any(step => step.BacksUp),
                "a text was displaced without a word"
            );
            return transaction.Number;
        }

        public int Undo(int number) =>
            Run(UndoPlanner.Plan(Store, History.JournalsOf(Store, History.Find(Store, number))), "undo", number);

        public void Reset()
        {
            for (var more = true; more; )
            {
                var plan = ResetPlanner.Plan(Store, new());
                Run(plan, "reset");
                more = plan.Operations.Any(operation => operation.After.IsTree);
            }
        }

        public void Same(SortedDictionary<string, string> expected, string what) =>
            Check(
                Snapshot.Of(Home).SequenceEqual(expected),
                $"after {what}: {string.Join("; ", Snapshot.Of(Home))}\nexpected: {string.Join("; ", expected)}"
            );

        public void Check(bool holds, string failure) =>
            Assert.True(holds, holds ? "" : $"{failure}\n{string.Join('\n', log)}");

        private IEnumerable<string> TextsIn(AbsPath path, bool withState = true) =>
            (
                FileSystem.Status(path).IsFolder
                    ? FileSystem.FilesBelow(path, folder => withState || folder != Store.Root)
                    : [path]
            )
                .Where(file => FileSystem.Status(file).IsFile)
                .Select(file => WithoutPart(Read(file)));

        private static string WithoutPart(string text) => text.Split("\n# >>> part")[0];
    }
}
