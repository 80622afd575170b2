using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>Gives the tasks of an Ansible playbook that copy or link files, as the shell code that does the same.</summary>
/// <param name="isWanted">Is given the name of each playbook and role.</param>
internal sealed class Playbook(RepositoryFolder repository, Func<string, bool> isWanted)
{
    private const int DeepestNesting = 8;

    private readonly AbsPath root = repository.Root;
    private int tasksLeft = 5000;

    /// <summary>The one with a usual name, or else the only one: others are for a server, or for one chore.</summary>
    public AbsPath? Find()
    {
        var files = repository
            .Entries.Where(entry => Documents.SyntaxOf(entry.Name) == Syntax.Yaml && isWanted(entry.Name))
            .Select(entry => root / entry.Name)
            .Where(file =>
                ScriptFiles.Read(file) is { } text
                && (text.Contains("hosts:") || text.Contains("import_playbook:"))
                && PlaysOf(file).Any()
            )
            .ToList();
        var usual = files.FindAll(file =>
            file.Name.Split('.')[0] is "main" or "site" or "local" or "playbook" or "dotfiles" or "setup" or "install"
        );
        return (usual.Count > 0 ? usual : files) is [var only] ? only : null;
    }

    public IEnumerable<(string Code, Location At)> Commands(AbsPath file)
    {
        foreach (var play in PlaysOf(file))
        {
            var values = PlayValues.Of(repository).With(Yaml(root, "group_vars/all").AsTable).With(play.Table("vars"));
            values = play.Texts("vars_files").Aggregate(values, (all, name) => all.With(Yaml(root, name).AsTable));
            var roles = play.List("roles")
                .Where(role => values.Holds(role.AsTable["when"]))
                .SelectMany(role =>
                    Role(role.AsText ?? role.AsTable.Text("role") ?? role.AsTable.Text("name") ?? "", values, 0)
                );
            foreach (var command in roles.Concat(Tasks(play.List("tasks"), root, values, 0)))
                yield return command;
        }
    }

    private IEnumerable<TableNode> PlaysOf(AbsPath file) =>
        from item in ForeignDocument.Read(file) is ListNode items ? items.Items : []
        let imported = item.AsTable.Text("import_playbook") ?? item.AsTable.Text("ansible.builtin.import_playbook")
        from play in imported is null ? [item]
        : isWanted(imported) && item.AsTable["when"] is null ? Yaml(root, imported).AsList
        : []
        where
            play
                .AsTable.Texts("hosts")
                .Any(host =>
                    host is "all" or "local" or "localhost" or "127.0.0.1" || host == repository.Machine.Facts.Host
                )
        select play.AsTable;

    private IEnumerable<(string, Location)> Role(string name, PlayValues values, int depth)
    {
        if (ScriptFiles.PathOf(name, (root / "roles").Value) is not { } folder || !isWanted(name))
            return [];
        values = values
            .WithDefaults(Yaml(folder, "defaults/main").AsTable)
            .With(Yaml(folder, "vars/main").AsTable)
            .With("role_path", new ScalarNode(folder.Value));
        return Tasks(Yaml(folder, "tasks/main").AsList, folder, values, depth + 1);
    }

    /// <param name="folder">The role's, or the playbook's.</param>
    private IEnumerable<(string, Location)> Tasks(
        IEnumerable<Node> tasks,
        AbsPath folder,
        PlayValues values,
        int depth
    ) =>
        from task in depth > DeepestNesting ? [] : tasks.Select(node => node.AsTable)
        from round in values.Rounds(task).TakeWhile(_ => --tasksLeft > 0)
        where round.Holds(task["when"])
        from module in task.Entries
        from command in Module(module, folder, round, depth)
        select command;

    private IEnumerable<(string, Location)> Module(Entry module, AbsPath folder, PlayValues values, int depth)
    {
        var arguments = module.Value.AsText is { } line ? PlayValues.Pairs(line) : module.Value.AsTable;
        string? Argument(string key) => arguments.Text(key) is { } text ? values.Render(text) : null;
        var (source, target) = (Argument("src"), Argument("dest") ?? Argument("path"));
        switch (module.Key.Split('.')[^1])
        {
            case "block":
                return Tasks(module.Value.AsList, folder, values, depth + 1);
            case "include_tasks" or "import_tasks" when (module.Value.AsText ?? arguments.Text("file")) is { } file:
                var included = Yaml(folder == root ? root : folder / "tasks", values.Render(file));
                return Tasks(included.AsList, folder, values, depth + 1);
            case "include_role" or "import_role" when Argument("name") is { } name:
                // Such a list is mostly one of the variables, less what the command line takes out.
                return (ScriptState.IsKnown(name) ? [name] : values.Listed()).SelectMany(role =>
                    Role(role, values, depth)
                );
            case "file" when source is not null && target is not null && Argument("state") == "link":
                return [($"ln -sT {Quoted(source)} {Quoted(target)}", module.At)];
            case "copy" or "synchronize" when source is [_, ..] && target is not null:
                var inFiles = source[0] is '/' or '~' ? null : ScriptFiles.PathOf(source, (folder / "files").Value);
                var from = inFiles is { } path && FileSystem.Exists(path) ? $"{folder.Value}/files/{source}" : source;
                return [($"rsync {Quoted(from)} {Quoted(target)}", module.At)];
            default:
                return [];
        }
    }

    private static string Quoted(string path) =>
        path is ['~', .. var rest] ? $"\"$HOME\"{Quoted(rest)}" : $"'{path.Replace("'", @"'\''")}'";

    private Node Yaml(AbsPath folder, string name) =>
        new[] { name, name + ".yml", name + ".yaml" }
            .Select(each => ScriptFiles.PathOf(each, folder.Value))
            .OfType<AbsPath>()
            .Where(file => file.IsBelow(root) && FileSystem.IsFile(file))
            .Select(ForeignDocument.Read)
            .FirstOrDefault(TableNode.Empty);
}
