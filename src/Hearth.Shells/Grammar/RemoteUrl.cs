using System.Text.RegularExpressions;

namespace Hearth.Shells.Grammar;

/// <summary>Where a git remote is, whichever way it is reached.</summary>
/// <param name="Host">With its port, if it is reached over the web.</param>
public sealed partial record RemoteUrl(string Scheme, string Host, string Path)
{
    public bool IsSsh => Scheme == "ssh";

    public string Ssh =>
        Host == "dev.azure.com"
            ? $"git@ssh.dev.azure.com:v3/{Path.Replace("/_git/", "/")}"
            : $"git@{Host.Split(':')[0]}:{Path}";

    public string Https =>
        Host == "ssh.dev.azure.com" && Path.Split('/') is ["v3", var owner, var project, var name]
            ? $"https://dev.azure.com/{owner}/{project}/_git/{name}"
            : $"https://{Host switch { "ssh.github.com" => "github.com", "altssh.gitlab.com" => "gitlab.com", _ => Host }}/{Path}";

    /// <summary>The repository's own page.</summary>
    public string Page =>
        (Scheme == "http" ? "http" + Https["https".Length..] : Https) is var url
        && url.EndsWith(".git", StringComparison.Ordinal)
            ? url[..^4]
            : url;

    /// <summary>Null for a remote on this machine. A user's name and password are dropped.</summary>
    public static RemoteUrl? Parse(string url) =>
        WithScheme().Match(url) is { Success: true } full
            ? full.Groups["scheme"].Value is "http" or "https"
                ? new(
                    full.Groups["scheme"].Value,
                    full.Groups["host"].Value + full.Groups["port"].Value,
                    full.Groups["path"].Value
                )
                : new(
                    full.Groups["scheme"].Value == "git" ? "git" : "ssh",
                    full.Groups["host"].Value,
                    full.Groups["path"].Value
                )
            : LikeScp().Match(url) is { Success: true } brief
                ? new("ssh", brief.Groups["host"].Value, brief.Groups["path"].Value)
                : null;

    /// <summary>The page of a branch, a commit or a version. A forge that is not recognised by its host is taken to be like GitHub.</summary>
    public string PageOf(string kind, string name)
    {
        var way = (Forge, kind) switch
        {
            ("azure", "commit") => "/commit/",
            ("azure", _) => kind == "branch" ? "?version=GB" : "?version=GT",
            ("gitlab", _) => kind == "commit" ? "/-/commit/"
            : kind == "branch" ? "/-/tree/"
            : "/-/tags/",
            ("bitbucket", _) => kind == "commit" ? "/commits/" : "/src/",
            (_, "commit") => "/commit/",
            ("sourcehut", "version") => "/refs/",
            (_, "version") => "/releases/tag/",
            ("gitea", _) => "/src/branch/",
            _ => "/tree/",
        };
        return Page + way + Escape(name);
    }

    /// <param name="path">From the top of the repository.</param>
    public string PageOfPath(string revision, bool isBranch, string path, bool isFolder, int line)
    {
        var (at, file) = (Escape(revision), Escape(path));
        var page =
            Page
            + Forge switch
            {
                "azure" => $"?path=/{file}&version={(isBranch ? "GB" : "GC")}{at}",
                "bitbucket" => $"/src/{at}/{file}",
                "gitea" => $"/src/{(isBranch ? "branch" : "commit")}/{at}/{file}",
                "sourcehut" => $"/tree/{at}/item/{file}",
                _ => $"{(Forge == "gitlab" ? "/-" : "")}/{(isFolder ? "tree" : "blob")}/{at}/{file}",
            };
        return page.TrimEnd('/')
            + (
                line == 0
                    ? ""
                    : Forge switch
                    {
                        "azure" => "&line=",
                        "bitbucket" => "#lines-",
                        _ => "#L",
                    } + line
            );
    }

    private string Forge =>
        Host.Contains("gitlab") ? "gitlab"
        : Host.Contains("bitbucket") ? "bitbucket"
        : Host.Contains("gitea") || Host.Contains("codeberg") || Host.Contains("forgejo") ? "gitea"
        : Host.EndsWith("sr.ht", StringComparison.Ordinal) ? "sourcehut"
        : Host.EndsWith("dev.azure.com", StringComparison.Ordinal) ? "azure"
        : "github";

    private static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    [GeneratedRegex(@"^(?<scheme>https?|git|ssh|git\+ssh)://([^/]*@)?(?<host>[^/:@]+)(?<port>:\d+)?/(?<path>.+?)/*$")]
    private static partial Regex WithScheme();

    [GeneratedRegex(@"^([^/:]*@)?(?<host>[^/:@]{2,}):(?!//)/?(?<path>.+?)/*$")]
    private static partial Regex LikeScp();
}
