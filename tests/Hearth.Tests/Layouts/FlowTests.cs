using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Layouts.Loading;

namespace Hearth.Tests.Layouts;

public class FlowTests : Foreign
{
    private const string Folder = "_shared/flow/.config/flow/";

    [Fact]
    public void Profiles_win_and_skip_and_root_goes_to_the_system()
    {
        Touch(
            "_shared/git/.gitconfig",
            "_shared/vim/.vimrc",
            "_shared/_root/etc/a",
            "_shared/_root/dns/etc/b",
            "work/git/.gitconfig",
            "work/dns/_root/etc/c",
            "bare/x/.x",
            "own/x/.x",
            "README.md"
        );
        Write(
            Repo / Folder / "p.yaml",
            "profiles:\n  work: {configs: {skip: [vim, flow]}}\n  bare: {configs: {skip: [_shared]}}\n  own: {configs: {skip: [_profile, _root, flow]}}"
        );
        string[] With(string profile) => Sources(Load(Options with { Profile = profile }));

        Assert.Equal(
            [
                "/etc/a < _shared/_root/etc/a",
                "/etc/b < _shared/_root/dns/etc/b",
                "/etc/c < work/dns/_root/etc/c",
                "~/.gitconfig < work/git/.gitconfig",
            ],
            With("work")
        );
        Assert.Equal(["~/.x < bare/x/.x"], With("bare"));
        Assert.Equal(["~/.gitconfig < _shared/git/.gitconfig", "~/.vimrc < _shared/vim/.vimrc"], With("own"));
        MigratesAlike("work", "bare", "own");
    }

    [Fact]
    public void Packages_settings_and_targets_become_hearth_s()
    {
        Env["BOX"] = "atlas";
        Write(
            Repo,
            (Folder + "0.yaml", "packages: {dropped: {}}\npaths: {projects_dir: ~/old}"),
            (
                Folder + "1.yaml",
                """
                packages:
                  - {name: fd, type: pkg, sources: {apt: fd-find, brew: fd}}
                  - {name: term, type: cask, sources: {brew: wezterm}}
                  - name: nvim
                    type: binary
                    source: github:neovim/neovim
                    version: "0.10"
                    asset-pattern: "nvim-{{os}}-{{ arch }}-{{ version }}.tar.gz"
                    platform-map: {linux-x64: {os: linux, arch: x86_64}}
                    assets: {darwin-arm64: mac.zip}
                    extract-dir: "nvim-{{ os }}"
                    install: {bin: [bin/nvim], share: [share/nvim]}
                profiles:
                  box:
                    os: linux
                    package-manager: apt
                    requires: [BOX]
                    hostname: "{{ env.BOX }}-1"
                    locale: en_GB.UTF-8
                    shell: zsh
                    ssh-keygen: [{type: ed25519, comment: "ada@{{ env.BOX }}"}]
                    packages: [git, fd, cask/term, binary/nvim, {name: docker, allow_sudo: true, post-install: sudo true}, {name: odd, post-install: sudo true}]
                targets: {work@ec2: {host: work.example, identity: ~/.ssh/work}, home: orb home.orb}
                paths: {projects-dir: ~/code}
                defaults: {container-registry: registry.example, container-tag: v1}
                """
            )
        );
        Cli("migrate", "--repo", Repo.Value, "--to", Migrated.Value, "-y").Exits(3).Says("1.yaml:22");

        foreach (var repository in new[] { Repo, Migrated })
        {
            var root = Load(new LoadOptions([repository]) { Profile = "box" }).Root;
            var expected = Documents.Parse(
                """
                hostname = "atlas-1"
                locale = "en_GB.UTF-8"
                login-shell = "zsh"
                requires = ["BOX"]
                vars.BOX = "atlas"
                ssh-keys.id_ed25519 = { type = "ed25519", comment = "ada@atlas" }
                targets = { "work@ec2" = { host = "work.example", identity = "~/.ssh/work" }, "home@orb" = { host = "home.orb" } }
                projects.dir = "~/code"
                dev = { registry = "registry.example", tag = "v1" }
                [packages]
                git.apt = "git"
                fd.apt = "fd-find"
                term.cask = "wezterm"
                docker = { apt = "docker", post-install.run = "sudo true" }
                odd.apt = "odd"
                [packages.nvim]
                github = "neovim/neovim"
                version = "v0.10"
                asset = "nvim-{os}-{arch}-0.10.tar.gz"
                platforms = { linux-x64 = { os = "linux", arch = "x86_64" }, darwin-arm64 = { asset = "mac.zip" } }
                extract-dir = "nvim-{os}"
                bin = ["bin/nvim"]
                share = ["share/nvim"]
                """,
                "expected.toml"
            );
            Assert.True(expected.SameAs(root.Without("generated", "layout", "files")), TomlWriter.Write(root));
        }
    }

    [Fact]
    public void A_value_reaches_a_script_as_data_in_any_quoting()
    {
        const string value = "a  b'\"; $(echo no) `echo no` *";
        Write(
            Repo / Folder / "p.yaml",
            """
            profiles:
              box:
                requires: [NAME]
                runcmd:
                  - |
                    # it's a comment
                    show {{ env.NAME }} "{{ env.NAME }}" '{{env.NAME}}' "$(show '{{ os }}')" > ~/out
                    cat >> ~/out <<END
                    it's {{ env.NAME }}
                    END
                    show {{ env.NAME }} >> ~/out
                post-link: [test -e ~/.config/flow/p.yaml]
            """
        );

        Apply("--profile", "box").Exits(2).Says("NAME must be given");
        Apply("--profile", "box", "--var", "NAME=" + value).Ok();

        Assert.Equal($"[{value}][{value}][{value}][[linux]]\nit's {value}\n[{value}]\n", Read("out"));
    }
}
