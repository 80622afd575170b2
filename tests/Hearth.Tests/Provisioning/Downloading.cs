using System.Security.Cryptography;
using Hearth.Host.Storage;

namespace Hearth.Tests.Provisioning;

/// <summary>A sandbox with a web server, which also stands in for GitHub.</summary>
public class Downloading : Sandbox, IDisposable
{
    public Downloading() => Env["HEARTH_GITHUB_API"] = Server.Url + "/api";

    protected WebServer Server { get; } = new();

    protected string[] Programs => [.. FileSystem.List(Home / ".local/bin").Select(entry => entry.Name)];

    public new void Dispose()
    {
        Server.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Says(string text) => $"#!/bin/sh\necho {text}\n";

    protected static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    protected void Config(string toml) => Write(Repo / "hearth.toml", toml);

    protected string RunProgram(string name) => Run((Home / ".local/bin" / name).Value).Ok().Line;

    /// <summary>An archive made by the real tool that its ending calls for.</summary>
    protected byte[] Pack(string name, params (string Path, string Text)[] files)
    {
        var folder = Root / $"pack-{Guid.NewGuid()}";
        foreach (var (path, text) in files)
        {
            if (text.StartsWith("-> ", StringComparison.Ordinal))
                Link(folder / "in" / path, text[3..]);
            else
                Write(folder / "in" / path, text);
        }
        var pack = name.EndsWith(".zip", StringComparison.Ordinal)
            ? Command("zip", "-qry", $"../{name}", ".")
            : Command("tar", "-caf", $"../{name}", ".");
        (pack with { Folder = folder / "in" }).Capture().Ok();
        return File.ReadAllBytes((folder / name).Value);
    }
}
