using Hearth.Config.Sections;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Preferences;

/// <summary>Carries out preference steps. The earlier values are in the journal before the first is written.</summary>
public static class PreferenceWriter
{
    public static void Run(IReadOnlyList<PreferenceStep> steps, ProvisioningContext context)
    {
        if (steps.Count == 0)
            return;
        var (machine, names) = (context.Runner.Machine, steps.Select(step => step.Change.Name).ToList());
        var before = new LivePreferences(machine, names);
        context.Foretell([
            .. steps.Select(step => new RecordedAction(step.Action.Kind, step.Action.Verb, step.Action.Name)
            {
                Reversal = (step.Change with { Before = before.Stored(step.Change.Name) }).ForJournal(),
            }),
        ]);
        var failures = steps
            .Select(step => step.Change)
            .ToDictionary(
                change => change.Name,
                change =>
                    context.Runner.Try(
                        before.StoreOf(change.Name).Write(change.Name.Domain, change.Name.Key, change.After),
                        $"preference {change.Name}"
                    )
            );

        // Both programs can exit 0 and keep nothing.
        var after = new LivePreferences(machine, names);
        var written = new List<PreferenceName>();
        foreach (var ((name, _, value), action) in steps)
        {
            if (failures[name] is null && after.Holds(name, value))
            {
                context.Report(action);
                written.Add(name);
            }
            else
                context.Fail(
                    new(
                        ExitCode.Failed,
                        $"cannot set {name}: {failures[name] ?? "the value did not stay"}",
                        action.At,
                        failures[name] is null ? after.StoreOf(name).WhyWritesAreLost : null
                    )
                );
        }
        if (written.Exists(name => name.Store != PreferenceKeys.Gnome))
            context.Tell(RestartNote(written));
    }

    private static Notice RestartNote(List<PreferenceName> written)
    {
        var apps = written
            .Select(name =>
                name.Domain switch
                {
                    "com.apple.dock" => "Dock",
                    "com.apple.finder" => "Finder",
                    "com.apple.systemuiserver" => "SystemUIServer",
                    _ => null,
                }
            )
            .OfType<string>()
            .Distinct()
            .ToList();
        return new(
            Severity.Note,
            "an app sees new preferences when it starts again; some wait for your next login",
            Hint: apps.Count == 0 ? null : $"to see them now: killall {string.Join(' ', apps)}"
        );
    }
}
