using System.Text.RegularExpressions;
using Hearth.Host.Processes;

namespace Hearth.Tests.Sync;

/// <summary>Two machines, and words for what happens to their remote.</summary>
public class ChangingRemote : TwoMachines
{
    protected string Branches(AbsPath remote) =>
        string.Join(' ', Git(remote, "for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads").Lines);

    protected string History(AbsPath remote) => Git(remote, "log", "--all", "-p").Output;

    /// <summary>Another remote, with one commit of these files if any are given.</summary>
    protected AbsPath NewRemote(string name, string branch = "main", params (string Path, string Text)[] files)
    {
        var remote = Root / $"{name}.git";
        Git(Root, "init", "-q", "--bare", "-b", branch, remote.Value);
        if (files.Length == 0)
            return remote;
        Write(Root / name, files);
        Commit(Root / name);
        Git(Root / name, "push", "-q", remote.Value, $"HEAD:refs/heads/{branch}");
        return remote;
    }

    /// <summary>Runs, as printed, the commands of a hint that contain any of these words.</summary>
    protected void Obey(Outcome stopped, params string[] words)
    {
        var commands = Regex
            .Matches(stopped.Text(), "'(hearth [^']+)'")
            .Select(match => match.Groups[1].Value)
            .ToList();
        foreach (var word in words)
            Run("sh", "-c", Assert.Single(commands, command => command.Contains(word))).Ok();
    }
}
