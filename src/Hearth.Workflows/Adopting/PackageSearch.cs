using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host.Machines;
using Hearth.Layouts.Programs;
using Hearth.Provisioning;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Packages;

namespace Hearth.Workflows.Adopting;

/// <summary>Finds the clones and programs that this machine has and the config lacks.</summary>
internal static class PackageSearch
{
    public static List<PackageProposal> Run(Configuration configuration, HomeSearch home, bool withPrograms)
    {
        var (machine, known) = (configuration.Machine, configuration.Root.Table("packages"));
        var recorded = known
            .All.Select(entry =>
                entry.Value.AsTable.Text("to") is { } to
                    ? machine.Places.Target(to)
                    : machine.Places.DataHome / entry.Key
            )
            .ToHashSet();
        var found = new List<PackageProposal>();
        // A clone inside another must come after it.
        foreach (var folder in home.Clones.Where(folder => !recorded.Contains(folder)).Order())
        {
            if (PluginClones.Propose(folder, machine) is { } clone)
                found.Add(clone);
            else
                home.Left.Add(new(folder, "a checkout with no remote"));
        }
        if (withPrograms)
            found.AddRange(Unrecorded(configuration));
        return WithOwnNames(found, configuration);
    }

    public static List<PackageProposal> Programs(Configuration configuration) =>
        WithOwnNames([.. Unrecorded(configuration)], configuration);

    private static List<PackageProposal> WithOwnNames(List<PackageProposal> found, Configuration configuration)
    {
        var names = configuration.Root.Table("packages").All.Select(entry => entry.Key).ToHashSet();
        return found.ConvertAll(package =>
            package with
            {
                Name = Enumerable
                    .Range(1, int.MaxValue)
                    .Select(number => number == 1 ? package.Name : $"{package.Name}-{number}")
                    .First(names.Add),
            }
        );
    }

    private static IEnumerable<PackageProposal> Unrecorded(Configuration configuration)
    {
        // Those of other profiles and hosts count too: the user has placed them already.
        var entries = configuration
            .Documents.SelectMany(document =>
                document
                    .Table("profiles")
                    .All.Concat(document.Table("hosts").All)
                    .Select(overlay => overlay.Value.AsTable)
                    .Append(document)
            )
            .SelectMany(scope => scope.Table("packages").All)
            .ToList();
        var bundled = Package
            .Read(configuration)
            .Where(package => package.Entry[PackageKeys.Brewfile] is not null)
            .SelectMany(package => Brewfile.Entries(Brewfile.FileOf(package, configuration.Machine.Places)))
            .ToLookup(entry => entry.Kind, entry => entry.Name);
        return from manager in KnownManagers.All(configuration.Machine)
            where manager is { SuitsSystem: true, IsInstalled: true }
            let recorded = entries
                .SelectMany(entry =>
                    entry.Value.AsTable.Texts(manager.Key).Concat(entry.Value.AsTable.Texts("system")).Append(entry.Key)
                )
                .Concat(bundled[manager.Key])
                .Select(manager.ListedAs)
                .ToHashSet()
            from package in manager.Chosen()
            where !recorded.Contains(manager.ListedAs(package.Name))
            select new PackageProposal(
                $"{manager.Key} packages",
                package.IsByHand ? "you installed it" : "may have come with the system",
                package.Name.Split('/')[^1],
                EntryFor(manager, package.Name, configuration.Machine)
            )
            {
                IsPreselected = package.IsByHand,
            };
    }

    // Under another system's manager the same name may be another program, or none.
    public static Node EntryFor(Manager manager, string name, Machine machine)
    {
        var isSystems = manager.NativeTo.Count > 0;
        var isSecondOnLinux = manager.Key == "brew" && machine.Facts.Os != "macos";
        if (isSystems && !isSecondOnLinux && ProgramCatalogue.HasOneNameEverywhere(name))
            return ScalarNode.Of(true);
        var when =
            machine.Facts.Os == "macos" && manager.Key is "brew" or "cask"
                ? TableNode.Of(("os", new ScalarNode("macos")))
            : isSystems ? TableNode.Of(("command", new ScalarNode(manager.Program)))
            : null;
        return TableNode.Of((manager.Key, new ScalarNode(name)), ("when", when));
    }
}
