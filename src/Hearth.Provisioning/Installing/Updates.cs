using System.Text;
using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Installing;

/// <summary>Finds newer versions, with one question per source. Answers are kept for an hour.</summary>
/// <param name="mayCache">False in a dry run.</param>
public sealed class Updates(Machine machine, bool mayCache)
{
    private const int FreshSeconds = 3600;

    private AbsPath File => machine.Places.Cache / "outdated-1.toml";

    /// <summary>Fetches the index of each manager that needs root for that. The others do so as they are asked.</summary>
    public static void RefreshIndexes(IEnumerable<PackageStatus> statuses, Sudo sudo, ProvisioningContext context)
    {
        foreach (
            var source in statuses
                .Select(status => status.Source)
                .OfType<ManagedSource>()
                .Distinct()
                .Where(source => source.Manager.Refresh is { AsRoot: true })
        )
        {
            if (sudo.Acquire())
                source.Refresh(context);
        }
    }

    /// <param name="fresh">Ignores what is cached.</param>
    /// <param name="fail">Told of each source that could not be asked.</param>
    public List<(PackageStatus Status, string Newer)> Find(
        IEnumerable<PackageStatus> statuses,
        bool fresh,
        Action<string> asking,
        Action<HearthException> fail
    )
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var answers = ReadCache()
            .Entries.Where(entry =>
                long.TryParse(entry.Value.AsTable.Text("at"), out var at) && now - at is >= 0 and < FreshSeconds
            )
            .ToDictionary(entry => entry.Key, entry => entry.Value.AsTable);
        var said = new HashSet<string>();
        void Attempt(Action ask)
        {
            try
            {
                ask();
            }
            catch (HearthException error)
            {
                if (said.Add(error.Message))
                    fail(error);
            }
        }

        var candidates = statuses.Where(status => status.Source?.IsPinned(status.Package) == false).ToList();
        foreach (
            var group in candidates
                .Where(status => fresh || !answers.ContainsKey(Key(status)))
                .GroupBy(status => status.Source!)
        )
        {
            asking(group.Key.Key);
            Func<Package, string?>? newer = null;
            Attempt(() => newer = group.Key.Newer([.. group.Select(status => status.Package)], mayCache));
            foreach (var status in group.Where(_ => newer is not null))
                Attempt(() => answers[Key(status)] = Ledger.Row(("at", $"{now}"), ("newer", newer!(status.Package))));
        }
        if (mayCache && answers.Count > 0)
        {
            Disk.Local.MakeFolders(File.Parent, FileModes.PrivateFolder);
            Disk.Local.Replace(
                File,
                Encoding.UTF8.GetBytes(TomlWriter.Write(new(answers.Select(pair => new Entry(pair.Key, pair.Value))))),
                durable: false
            );
        }
        return
        [
            .. from status in candidates
            let newer = answers.GetValueOrDefault(Key(status))?.Text("newer")
            where newer is not null && newer != status.Found!.Version
            select (status, newer),
        ];
    }

    // With the installed version in the key, an update by any means makes the answer lapse.
    private static string Key(PackageStatus status) =>
        $"{status.Name} {status.Source!.Describe(status.Package)} {status.Found!.Version}";

    private TableNode ReadCache()
    {
        try
        {
            return Documents.Read(File).AsTable;
        }
        catch (HearthException)
        {
            return TableNode.Empty;
        }
    }
}
