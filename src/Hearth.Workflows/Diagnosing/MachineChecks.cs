using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Diagnosing;

public static class MachineChecks
{
    private static readonly string[] Backdoored = ["5.6.0", "5.6.1"];

    public static IEnumerable<Diagnosis> Git(Session session) =>
        [
            session.Machine.HasCommand("git")
                ? Diagnosis.Ok(new Invocation(session.Machine, "git", "--version").Capture().OrFail("run git").Line)
                : Diagnosis.Problem(
                    "git is not installed, so nothing can be cloned or synced",
                    DeveloperTools.HintFor("git", session.Machine) ?? "install git with your package manager"
                ),
        ];

    public static IEnumerable<Diagnosis> SearchPath(Session session)
    {
        var entries = (session.Machine.Variable("PATH") ?? "").Split(Path.PathSeparator);
        var folders = session.Machine.SearchPath.ToList();
        var findings = new List<Diagnosis>();
        if (entries.Where(entry => !Path.IsPathRooted(entry)).ToList() is [_, ..] loose)
        {
            var what = Words.List(
                loose.Distinct().Select(entry => entry.Length == 0 ? "an empty entry" : $"the relative entry '{entry}'")
            );
            findings.Add(
                Diagnosis.Problem(
                    $"PATH has {what}, so programs run from whatever folder you are in",
                    "take it out where PATH is set; an empty one is a colon at either end, or two in a row"
                )
            );
        }
        if (
            folders
                .GroupBy(folder => folder)
                .Where(group => group.Count() > 1)
                .Select(group => session.Show(group.Key))
                .ToList()
            is [_, ..] repeated
        )
            findings.Add(
                Diagnosis.Note(
                    $"repeated on PATH: {Words.List(repeated, most: 5)}",
                    "add folders through [path] in the config, which never repeats one"
                )
            );
        if (
            folders.Distinct().Where(folder => !FileSystem.IsFolder(folder)).Select(session.Show).ToList()
            is [_, ..] missing
        )
            findings.Add(
                Diagnosis.Note(
                    $"on PATH, but missing: {Words.List(missing, most: 5)}",
                    "make them, or take them out where PATH is set"
                )
            );
        if (!session.Machine.HasCommand("hearth"))
            findings.Add(
                Diagnosis.Note(
                    "hearth itself is not on PATH, so it has no completions",
                    $"add {session.Show(Machine.Self.Parent)} to path.prepend in the config"
                )
            );
        return findings.DefaultIfEmpty(
            Diagnosis.Ok($"{Words.Count(folders.Count, "folder")}, none repeated, empty or missing")
        );
    }

    public static IEnumerable<Diagnosis> Packages(Session session, DesiredState? desired)
    {
        var managers = KnownManagers
            .All(session.Machine)
            .Where(manager => manager.IsInstalled && manager.SuitsSystem)
            .Select(manager => manager.Key)
            .ToList();
        yield return managers.Count > 0
            ? Diagnosis.Ok($"can use {Words.List(managers)}")
            : Diagnosis.Note(
                "no package manager that hearth knows is installed",
                "give packages a github or url source, which need none"
            );
        var packages = (desired?.Actions ?? []).Where(action => action.Kind == Kind.Package).ToList();
        foreach (var stuck in packages.Where(action => action.Verb == Verb.Skip))
            yield return Diagnosis.Problem(
                $"{stuck.Target} cannot be installed by hearth",
                stuck.Reason ?? "see 'hearth packages list'"
            );
        if (
            packages.Where(action => action.Verb == Verb.Create).Select(action => action.Target).ToList()
            is [_, ..] missing
        )
            yield return Diagnosis.Problem(
                $"not installed: {Words.List(missing, most: 8)}",
                "run 'hearth packages install'"
            );
        else if (packages.Count(action => action.Verb == Verb.Keep) is > 0 and var count)
            yield return Diagnosis.Ok($"{Words.Count(count, "package")} installed");
    }

    public static IEnumerable<Diagnosis> Xz(Session session)
    {
        if (!session.Machine.HasCommand("xz"))
            return [Diagnosis.Ok("not installed")];
        // The backdoor is in liblzma, whose version is on a line of its own.
        var versions = new Invocation(session.Machine, "xz", "--version")
            .Capture()
            .Lines.Select(line => line.Split(' ')[^1])
            .Distinct()
            .ToList();
        return
        [
            versions.Find(Backdoored.Contains) is { } bad
                ? Diagnosis.Problem(
                    $"xz {bad} was released with a backdoor (CVE-2024-3094)",
                    "upgrade xz and liblzma now; if sshd was reachable, treat this machine as compromised"
                )
                : Diagnosis.Ok($"{Words.List(versions)} is not one of the backdoored releases"),
        ];
    }
}
