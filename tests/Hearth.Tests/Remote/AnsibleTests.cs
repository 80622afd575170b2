using Hearth.Host.Processes;

namespace Hearth.Tests.Remote;

/// <summary>The real ansible-playbook, over the real sshd.</summary>
public class AnsibleTests : SshSandbox
{
    public AnsibleTests()
    {
        Write(Home / "inventory", "[web]\nh[1:20]\n[other]\ndead\n");
        // Connections that outlive the test would keep its server's children alive.
        Env["ANSIBLE_SSH_ARGS"] = $"-F {SshConfig} -o ControlMaster=auto -o ControlPersist=3s";
        Env["ANSIBLE_SSH_CONTROL_PATH_DIR"] = Env["ANSIBLE_LOCAL_TEMP"] = (Root / "a").Value;
        Env["ANSIBLE_HOME"] = (Root / "ansible-home").Value;
        Env["ANSIBLE_SSH_CONTROL_PATH"] = "%(directory)s/%%n";
    }

    [Fact]
    public void An_inventory_of_twenty_applies_repeats_and_names_the_unreachable()
    {
        Write(Repo / "files/v/.who.tmpl", "{{ vars.who }}");
        string[] flags = ["-i", "inventory", "--var", "who={{ 7 * 7 }} é", "-o", "json"];
        var first = Statuses(Remote("apply", flags).Exits(1));
        Assert.Equal(("unreachable", 20), (first["dead"], first.Values.Count(status => status == "changed")));
        Assert.Equal("{{ 7 * 7 }} é", Read(HostHome("h20") / ".who"));
        Assert.Equal(Enumerable.Repeat("ok", 20), Statuses(Remote("apply", [.. flags, "--limit", "web"]).Ok()).Values);
        Remote("undo", "-i", "inventory", "--limit", "h1").Ok();
        Assert.Empty(Snapshot.Of(HostHome("h1")));
        Remote("apply", "-i", "inventory", "--limit", "nobody").Exits(2).Says("no host");
    }

    [Fact]
    public void The_module_has_check_mode_diff_and_a_truthful_changed()
    {
        Link(Home / "collections/ansible_collections/hearth/dotfiles", (Project / "ansible").Value);
        Write(
            Home / "play.yml",
            "- hosts: h1\n  gather_facts: false\n  tasks:\n    - hearth.dotfiles.hearth:\n        packages: false\n"
        );
        Env["PYTHONDONTWRITEBYTECODE"] = "1";
        Play("--check", "--diff").Ok().Says("changed=1", "+one");
        Assert.Empty(Snapshot.Of(HostHome("h1"), everything: true));
        Play().Ok().Says("changed=1");
        Play().Ok().Says("changed=0");
        Write(Repo / "files/v/.vimrc", "two\n");
        Play("--diff").Ok().Says("changed=1", "+two");
        Write(Repo / "files/v/.bad.tmpl", "{{ nope }}");
        Play().Exits(2).Says("failed=1", "unknown name 'nope'");
    }

    private Outcome Play(params IEnumerable<string> flags) =>
        Run("ansible-playbook", ["-i", "inventory", "play.yml", .. flags]);
}
