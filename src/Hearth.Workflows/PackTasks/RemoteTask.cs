using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Grammar;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Speaking;

namespace Hearth.Workflows.PackTasks;

public static class RemoteTask
{
    public static int Convert(Session session, TaskWords words) =>
        words.Operands is [_, ("ssh" or "https") and var way] ? Switch(session, way, words) : throw words.Misuse;

    /// <param name="way"><c>ssh</c>, <c>https</c> or <c>toggle</c>.</param>
    public static int Switch(Session session, string way, TaskWords words)
    {
        var repo = new CurrentCheckout(session, session.PathFrom("."));
        var remotes = repo.Command("remote").Capture().OrFail("list the remotes").Lines;
        var name = words.Operands.FirstOrDefault() ?? (remotes is [var only] ? only : "origin");
        if (!remotes.Contains(name))
            throw HearthException.Failed($"there is no remote '{name}'{Words.DidYouMean(name, remotes)}");
        var now = repo.Ask("config", $"remote.{name}.url") ?? "";
        var url = RemoteUrl.Parse(now) ?? throw HearthException.Failed($"the remote '{name}' is not on a forge");
        var wantsSsh = way == "ssh" || (way == "toggle" && !url.IsSsh);
        var next = now;
        if (url.Scheme != (wantsSsh ? "ssh" : "https"))
        {
            // A port or a user cannot be worked out from the other address, so the way back is kept.
            var memory = $"remote.{name}.hearth-previous-url";
            var earlier = repo.Ask("config", memory);
            var leadsHere =
                RemoteUrl.Parse(earlier ?? "") is { } back
                && back.Scheme == (wantsSsh ? "ssh" : "https")
                && (url.IsSsh ? back.Ssh : back.Https) == now;
            next =
                leadsHere ? earlier!
                : wantsSsh ? url.Ssh
                : url.Https;
            session.Print($"{name}: {Shown(now)}\n{new string(' ', Math.Max(0, name.Length - 1))}-> {Shown(next)}\n");
            if (session.IsInteractive && !words.Has('y') && !session.Ask.Confirm("Change the address?"))
                return (int)ExitCode.Failed;
            repo.Command("config", memory, now).Capture().OrFail("change the remote");
            repo.Command("remote", "set-url", "--", name, next).Capture().OrFail("change the remote");
        }
        session.Print($"{name}: {Shown(next)}\n");
        return 0;
    }

    // An HTTPS address may hold a token.
    private static string Shown(string address) =>
        RemoteUrl.Parse(address) is { IsSsh: false } url ? url.Https : address;
}
