using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Inspecting;

public sealed record RenderRequest(string Path, bool ShowSecrets = false);

/// <summary>Works out what a target would hold after an apply.</summary>
public static class RenderWorkflow
{
    public static Content Run(Session session, RenderRequest request)
    {
        var (workspace, path) = (Workspace.Find(session), session.TargetFrom(request.Path));
        if (workspace.InPlace is not null)
            throw HearthException.Invalid(
                "an in-place repository holds files as they are, so there is nothing to render"
            );
        // A source stands for its target.
        var target = workspace
            .Require()
            .Load()
            .Files.FirstOrDefault(entry => entry.Source == path && entry.Target != path)
            ?.Target
            ?? path;
        var desired = DesiredState.Load(
            workspace,
            ApplyOptions.FilesOnly with
            {
                NoSystem = false,
                Limit = (each, _) => target.IsWithin(each),
            }
        );
        var resources = desired.Resources.Where(each => each.Target == target && each is not ModeResource).ToList();
        var (whole, parts) = (
            resources.Find(each => each is not PartResource),
            resources.OfType<PartResource>().ToList()
        );
        if (((whole as HeldResource)?.Reason ?? parts.Find(part => part.Held is not null)?.Held) is { } reason)
            throw HearthException.NeedsUser($"{session.Show(target)} cannot be rendered: {reason}");
        if (!request.ShowSecrets && (whole is FileResource { IsSecret: true } || parts.Exists(part => part.IsSecret)))
            throw HearthException.Invalid($"{session.Show(target)} holds a secret", hint: "--show-secrets prints it");

        var linked = desired
            .Resources.OfType<LinkResource>()
            .Where(link => target.IsWithin(link.Target))
            .Select(link => link.Target.Parent / link.To / target.RelativeTo(link.Target));
        var content = (whole as FileResource)?.Content
            ?? linked.Where(FileSystem.IsFile).Select(Content.OfFile).FirstOrDefault()
            ?? (
                parts.Count > 0 ? Content.Of(FileSystem.TryRead(target) ?? []) : throw NoFile(session, desired, target)
            );
        return parts.Count == 0 ? content : Planner.Compose(content, parts);
    }

    private static HearthException NoFile(Session session, DesiredState desired, AbsPath target) =>
        desired.Configuration.Files.Any(entry => entry.Target.IsWithin(target))
            ? HearthException.Invalid(
                $"{session.Show(target)} would not be a file",
                hint: "'hearth list' shows the files"
            )
            : HearthException.Invalid(
                $"hearth does not manage {session.Show(target)}",
                hint: "'hearth list' shows what it does"
            );
}
