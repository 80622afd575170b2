using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Resources;
using Hearth.Files;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Loading;
using Hearth.Tests.Config;

namespace Hearth.Tests.Layouts;

/// <summary>For tests of other tools' repositories.</summary>
public class Foreign : Loading
{
    protected AbsPath Migrated => Root / "migrated";

    protected static SortedDictionary<string, string> Files(params (string Path, string Text)[] files) =>
        new(files.ToDictionary(file => file.Path, file => file.Text), StringComparer.Ordinal);

    protected static string[] Skipped(Configuration configuration) =>
        [
            .. configuration
                .Notices.Where(notice => notice.Severity == Severity.Skipped)
                .Select(notice => $"{Path.GetFileName(notice.At?.File)}:{notice.At?.Line}: {notice.Message}"),
            .. configuration.Files.Select(file => file.Held).OfType<string>(),
        ];

    /// <summary>What the repository would put in a home on some machine, with each file's mode.</summary>
    protected string[] HomeOn(AbsPath repository, string os, string host, string? profile)
    {
        var machine = new Machine(Machine.Env) { Facts = Laptop.Facts with { Os = os, Host = host } };
        var configuration = Repositories.Load(machine, new([repository]) { Profile = profile });
        var files = new FileResources(configuration) { CopyAll = true }
            .Build()
            .Where(resource =>
                resource is not FolderResource folder
                || (folder.Mode ?? FileModes.NewFolder) != FileModes.NewFolder
                || !configuration.Files.Any(file => file.Target.IsBelow(folder.Target))
            )
            .Select(resource =>
                $"{machine.Places.Abbreviate(resource.Target)} "
                + resource switch
                {
                    FileResource file =>
                        $"{file.Mode ?? FileModes.WithExecutable(file.IsSecret ? FileModes.PrivateFile : FileModes.NewFile, file.IsExecutable)} {file.IsExecutable} {file.OnlyIfAbsent} {EncodedText.Decode(file.Content.Read()).Text}",
                    LinkResource link => link.To,
                    FolderResource folder => $"folder {folder.Mode ?? FileModes.NewFolder}",
                    _ => resource.GetType().Name,
                }
            );
        var scripts = ScriptKeys
            .Read(configuration.Root)
            .Select(script =>
                $"{script.Name} {script.Stage} {script.Repeat} {script.Run ?? Read(repository / script.File!)}"
            );
        return [.. files.Order(StringComparer.Ordinal), .. scripts, .. configuration.Root.Table("packages").Keys];
    }

    /// <summary>Migrates, and holds the result to the original on several machines.</summary>
    protected void MigratesAlike(params string[] profiles)
    {
        Cli("migrate", "--repo", Repo.Value, "--to", Migrated.Value, "-y").Ok();
        foreach (var (os, host) in new[] { ("linux", "laptop"), ("macos", "laptop"), ("linux", "server") })
        foreach (var profile in profiles.Append(null))
            Assert.Equal(HomeOn(Repo, os, host, profile), HomeOn(Migrated, os, host, profile));
    }
}
