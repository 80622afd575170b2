using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host.Text;
using Hearth.Provisioning.Managers;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Preferences;
using Hearth.Workflows.Recording;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Applying;

/// <summary>Once a repository has been applied for the first time, offers the Brewfile and the preferences that it has.</summary>
internal sealed class FirstApplyOffers(CommandTransaction transaction, DesiredState desired)
{
    private const int MostEntries = 2000;

    private readonly Session session = desired.Workspace.Session;
    private readonly RepositorySearch search = new(desired.Workspace.Root, MostEntries);

    private bool IsMac => session.Machine.Facts.Os == "macos";

    public void Make()
    {
        if (
            desired.Options is { NoSystem: true } or { Only.Count: > 0 }
            || desired.Workspace.InPlace is not null
            || ProvisioningPlan.IsTrial(session)
        )
            return;
        bool[] taken = [OfferBrewfile(), OfferPreferences()];
        if (taken.Contains(true))
            PlanRunner.Run(transaction, desired.Reload() with { Notices = [] });
    }

    private bool OfferBrewfile()
    {
        var isWanted =
            !desired.Options.NoPackages
            && !Mentions(PackageKeys.Brewfile)
            && (IsMac || Homebrew.IsInstalled(session.Machine));
        if (!isWanted || AScriptHas("brew bundle") || search.Brewfiles.Take(1).ToList() is not [var file])
            return false;
        var path = file.RelativeTo(desired.Workspace.Root);
        if (
            !Agrees(
                $"{path} lists {Words.Count(Brewfile.Entries(file).Count, "package")}",
                "Install them with brew bundle?",
                $"to install them, put brewfile = \"{path}\" at the top of hearth.toml"
            )
        )
            return false;
        ConfigRecord.Write(transaction, desired.Workspace, (changes, repository) =>
            changes.Set(repository, [PackageKeys.Brewfile], new ScalarNode(path))
        );
        return true;
    }

    private bool OfferPreferences()
    {
        if (Mentions(PreferenceKeys.Section) || !(IsMac || session.Machine.HasCommand("gsettings")))
            return false;
        var scripted = new ScriptedPreferences(
            session.Machine,
            search.LikelyScripts.Where(script => !AScriptHas(script.RelativeTo(desired.Workspace.Root)))
        );
        var fresh = scripted.NewTo(desired.Configuration);
        if (!fresh.Exists(each => IsMac != (each.Name.Store == PreferenceKeys.Gnome)))
            return false;
        var scripts = fresh.Select(each => Path.GetFileName(each.At.File)).Distinct();
        if (
            !Agrees(
                $"{Words.List(scripts, most: 3)} would set {Words.Count(fresh.Count, "preference")}",
                "Let hearth set them, with diff and undo?",
                "'hearth preferences import' puts them in the config, and runs nothing"
            )
        )
            return false;
        ConfigRecord.Write(transaction, desired.Workspace, (changes, repository) =>
            scripted.WriteTo(changes, repository, desired.Configuration)
        );
        if (scripted.Left.Count() is > 0 and var count)
            session.Warn(
                $"{Words.Count(count, "line")} cannot be a preference",
                "'hearth preferences import' says why"
            );
        return true;
    }

    // Even 'false', or under a condition: the user has decided.
    private bool Mentions(string key) =>
        desired.Configuration.Settings.Layers.Any(layer => layer.Find(key) is not null);

    private bool AScriptHas(string text) =>
        ScriptKeys
            .Read(desired.Configuration.Root)
            .Any(script => (script.Run ?? script.File)?.Contains(text, StringComparison.Ordinal) == true);

    /// <summary><c>--yes</c> agrees to the plan that was shown, and so not to this.</summary>
    private bool Agrees(string finding, string question, string later)
    {
        var asks = session is { IsInteractive: true, DryRun: false };
        if (asks && session.Ask.Confirm($"{finding}. {question}"))
            return true;
        session.Note(asks ? later : finding, asks ? null : later);
        return false;
    }
}
