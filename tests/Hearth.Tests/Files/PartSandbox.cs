namespace Hearth.Tests.Files;

/// <summary>A sandbox whose repository owns one part of one file.</summary>
public class PartSandbox : Sandbox
{
    protected void Want(string name, string mode, string body) =>
        Write(Repo, ("hearth.toml", $"[files.'~/{name}']\nsource = 'part'\nmode = '{mode}'\n"), ("part", body));

    protected void Own(string name, string mode, string body)
    {
        Want(name, mode, body);
        Apply().Ok();
    }

    protected void Disown()
    {
        Write(Repo / "hearth.toml", "");
        Apply().Ok();
    }
}
