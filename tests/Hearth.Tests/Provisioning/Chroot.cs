using System.Diagnostics;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Tests.Provisioning;

/// <summary>A test that needs root, to make a <see cref="Chroot"/>.</summary>
public sealed class ChrootFactAttribute : FactAttribute
{
    private static readonly Lazy<bool> IsPossible = new(() =>
        Facts.IsRoot
        && Machine.Current() is var machine
        && machine.HasCommand("apt-get")
        && new Invocation(
            machine,
            "unshare",
            "--mount",
            "--uts",
            "--net",
            "sh",
            "-ec",
            "mount -t tmpfs none /mnt; cd /mnt; mkdir u w r; mount -t overlay none -o lowerdir=/,upperdir=u,workdir=w r"
        )
            .Capture()
            .Succeeded
    );

    public ChrootFactAttribute() =>
        Skip = IsPossible.Value ? null : "needs root on Debian or Ubuntu, with mount namespaces and overlayfs";
}

/// <summary>
/// A throwaway copy of this system, with its own host name and no network. Changes go to memory and end with the test.
/// It has a user, ada, whose sudo needs the password "secret", and no package sources.
/// </summary>
public class Chroot : Sandbox, IDisposable
{
    private const string Build = """
        mount -t tmpfs none "$1"; cd "$1"; mkdir upper work root
        mount -t overlay none -o lowerdir=/,upperdir=upper,workdir=work root
        mount --rbind /dev root/dev; mount -t proc none root/proc
        mkdir -p root/opt/hearth root/opt/dotnet
        mount -o bind,ro "$2" root/opt/hearth
        [ ! -d "$3" ] || mount -o bind,ro "$3" root/opt/dotnet
        hostname before
        echo ready; exec cat
        """;

    private const string Furnish = """
        ln -sf /opt/hearth/hearth /usr/local/bin/hearth
        rm -rf /etc/apt/sources.list /etc/apt/sources.list.d/* /var/lib/apt/lists/* /etc/apt/apt.conf.d/* /etc/sudoers.d/* /etc/yum.repos.d
        echo before > /etc/hostname; printf '127.0.0.1 localhost\n127.0.1.1 before\n' > /etc/hosts
        useradd -m -s /bin/sh ada; echo ada:secret | chpasswd
        echo 'ada ALL=(ALL) ALL' > /etc/sudoers
        install -d -o ada /srv/repo
        """;

    private readonly Process holder;
    private int offers;

    public Chroot()
    {
        Directory.CreateDirectory((Root / "system").Value);
        var dotnet = Env.GetValueOrDefault("DOTNET_ROOT") ?? "";
        holder = Command(
                "unshare",
                "--mount",
                "--uts",
                "--net",
                "sh",
                "-ec",
                Build,
                "sh",
                (Root / "system").Value,
                Binary.Parent.Value,
                dotnet
            )
            .Start(input: true, output: true, error: false);
        Assert.Equal("ready", holder.StandardOutput.ReadLine());
        AsRoot(Furnish).Ok();
    }

    public new void Dispose()
    {
        holder.StandardInput.Close();
        holder.WaitForExit();
        holder.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string[] Shell(string user, string script) =>
        [
            "nsenter",
            $"--target={holder.Id}",
            "--mount",
            "--uts",
            "--net",
            "chroot",
            (Root / "system/root").Value,
            "setpriv",
            $"--reuid={user}",
            $"--regid={user}",
            "--init-groups",
            "env",
            "-i",
            $"HOME={(user == "root" ? "/srv/admin" : "/home/" + user)}",
            "PATH=/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin",
            "HEARTH_REPO=/srv/repo",
            "TERM=dumb",
            .. Env.ContainsKey("DOTNET_ROOT") ? ["DOTNET_ROOT=/opt/dotnet"] : Array.Empty<string>(),
            "sh",
            "-ec",
            script,
        ];

    protected Outcome AsRoot(string script) => Run("setsid", ["--wait", .. Shell("root", "mkdir -p ~\n" + script)]);

    protected Outcome AsAda(string script) => Run("setsid", ["--wait", .. Shell("ada", script)]);

    protected void Put(string path, string text) =>
        (
            Command("env", Shell("root", $"mkdir -p \"$(dirname {path})\"; cat > {path}")) with
            {
                Input = System.Text.Encoding.UTF8.GetBytes(text),
            }
        )
            .Capture()
            .Ok();

    protected void Config(string toml) => Put("/srv/repo/hearth.toml", toml);

    protected void NeedNoPassword() => Put("/etc/sudoers", "ada ALL=(ALL) NOPASSWD: ALL\n");

    /// <summary>Adds packages to a local apt source. Each is "NAME VERSION [DEPENDENCY]" and holds one program.</summary>
    protected void OfferDebs(params string[] packages) =>
        AsRoot(
                $$"""
                deb() {
                  mkdir -p /tmp/$1/DEBIAN /tmp/$1/usr/bin /srv/apt
                  printf 'Package: %s\nVersion: %s\nArchitecture: all\nMaintainer: T <t@example.com>\nDescription: t\nProvides: virtual-%s\nDepends: %s\n' $1 $2 $1 ${3:-dpkg} > /tmp/$1/DEBIAN/control
                  printf '#!/bin/sh\necho %s\n' $2 > /tmp/$1/usr/bin/$1; chmod 755 /tmp/$1/usr/bin/$1
                  dpkg-deb -Znone -b /tmp/$1 /srv/apt/$1.deb
                }
                {{string.Concat(packages.Select(package => $"deb {package}\n"))}}
                cd /srv/apt; dpkg-scanpackages . | gzip > Packages.gz; touch -d "+{{offers++}} minutes" Packages.gz
                echo 'deb [trusted=yes] copy:/srv/apt ./' > /etc/apt/sources.list
                """
            )
            .Ok();
}
