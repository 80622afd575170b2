namespace Hearth.Tests.Layouts;

/// <summary>The places that an Ansible playbook, a Nix module, or another manager's config declares.</summary>
public class DeclaredPlacesTests : Foreign
{
    [Theory]
    [InlineData("- copy: { src: '{{ item }}', dest: '~/.{{ item }}' }\n  loop: [one, two]", "~/.one ~/.two")]
    [InlineData("- copy: src={{ item }} dest={{ ansible_env.HOME }}/.{{ item }}\n  with_items: '{{ own }}'", "~/.two")]
    [InlineData("- ansible.builtin.file: { src: '{{ role_path }}/files', path: ~/.own, state: link }", "~/.own")]
    [InlineData("- file: src={{ ansible_env.PWD }}/roles/own/files/one dest=~/.one state=link", "~/.one")]
    [InlineData("- block:\n  - synchronize: { src: sub/, dest: ~/.own }", "~/.own/three")]
    [InlineData("- copy: { src: one, dest: ~/.one }\n  when: ansible_os_family != 'Darwin'", "~/.one")]
    [InlineData("- copy: { src: one, dest: ~/.one }\n  when: not found.stat.exists", "~/.one")]
    [InlineData("- copy: { src: one, dest: ~/.one }\n  when: ansible_facts['system'] == 'Darwin'", "")]
    [InlineData("- copy: { src: one, dest: ~/.one }\n  when: asked | bool", "")]
    [InlineData("- copy: { src: one, dest: '~/.{{ asked }}' }", "")]
    [InlineData("- template: { src: one, dest: ~/.one }", "")]
    [InlineData("- include_tasks: main.yml", "")]
    [InlineData("- [unclosed", "")]
    public void A_roles_tasks_are_followed_as_far_as_reading_tells(string tasks, string targets)
    {
        Touch("roles/own/files/one", "roles/own/files/two", "roles/own/files/sub/three");
        Write(Repo / "site.yml", "- hosts: localhost\n  vars: { own: [two] }\n  roles: [own]\n");
        Write(Repo / "roles/own/tasks/main.yml", tasks);

        Assert.Equal(targets.Split(' ', StringSplitOptions.RemoveEmptyEntries), Targets(Load()));
    }

    [Theory]
    [InlineData("- hosts: all\n  roles: [{ role: one }]\n- hosts: servers\n  roles: [two]\n")]
    [InlineData("- hosts: all\n  tasks:\n  - include_role: { name: '{{ item }}' }\n    loop: '{{ chosen }}'\n")]
    [InlineData("- import_playbook: base.yml\n")]
    public void Only_the_roles_for_this_machine_count(string playbook)
    {
        Write(Repo / "base.yml", "- hosts: all\n  roles: [one]\n");
        Write(Repo / "main.yml", playbook);
        Write(Repo / "group_vars/all", "default_roles: [one]\n");
        foreach (var role in "one two".Split(' '))
        {
            Touch($"roles/{role}/files/rc");
            Write(Repo / $"roles/{role}/tasks/main.yml", $"- copy: src=rc dest=~/.{role}\n");
        }

        Assert.Equal(["~/.one"], Targets(Load()));
    }

    [Fact]
    public void Dotter_has_the_last_word()
    {
        Touch("own/rc", "kitty/kitty.conf", "desk", "lap");
        Write(Repo / "zshrc", "{{ prompt }}");
        Write(
            Repo / ".dotter/global.toml",
            """
            base.files = { own = "~/.config/own", zshrc = "~/.zshrc" }
            desk.files = { desk = "~/.screen" }
            lap.files = { lap = "~/.screen" }
            """
        );

        Assert.Equal(["~/.config/own/rc"], Targets(Load()));
    }

    [Fact]
    public void Dotdrop_gives_another_host_what_every_profile_has_and_no_raw_template()
    {
        Touch("dotfiles/.vimrc", "dotfiles/.xinitrc", "dotfiles/tool");
        Write(Repo / "dotfiles/.zshrc", "{{@@ profile @@}}");
        Write(
            Repo / "config.yaml",
            """
            config: { dotpath: dotfiles }
            dotfiles:
              vim: { src: .vimrc, dst: ~/.vimrc }
              x: { src: .xinitrc, dst: ~/.xinitrc }
              zsh: { src: .zshrc, dst: ~/.zshrc }
              tool: { src: tool, dst: ~/tools/one }
            profiles:
              tower: { dotfiles: [ALL] }
              rack: { dotfiles: [vim, zsh, tool] }
            """
        );

        Assert.Equal(["~/.vimrc", "~/tools/one"], Targets(Load()));
        Apply("--dry-run").Says("a template that only its manager renders: dotfiles/.zshrc");
    }

    [Theory]
    [InlineData("home.file.\".own/rc\".source = ./parts/one;", "~/.own/rc")]
    [InlineData("xdg.configFile.own = { recursive = true; source = ./parts; };", "~/.config/own/one")]
    [InlineData("xdg = { dataFile = { \"a/b\" = { source = ./parts/one; }; }; };", "~/.local/share/a/b")]
    [InlineData("home.file.own = { source = ./parts/one; target = \".other\"; };", "~/.other")]
    [InlineData("home.file.\".own\".source = link \"${clone}/parts/one\";", "~/.own")]
    [InlineData("home.file.\".own\".source = \"${kept}/one\";", "~/.own")]
    [InlineData("config = lib.mkIf cfg.enable { home.file.\".own\".source = ./parts/one; };", "~/.own")]
    [InlineData("home.file.\".vim/own\".source = ./misc/vimrc;", "~/.vim/own")]
    [InlineData("config = lib.mkIf pkgs.stdenv.isDarwin { home.file.\".own\".source = ./parts/one; };", "")]
    [InlineData("home.file.\".own\" = { enable = false; source = ./parts/one; };", "")]
    [InlineData("home.file.\".${name}\".source = ./parts/one;", "")]
    [InlineData("home.file.\"../out\".source = ./parts/one;", "")]
    [InlineData("# home.file.\".vimrc\".source = ./misc/vimrc;", "")]
    [InlineData("programs.vim.extraConfig = builtins.readFile ./misc/vimrc;", "")]
    [InlineData("} } ''unclosed \" {", "")]
    public void Home_Managers_plain_declarations_are_followed(string line, string targets)
    {
        Touch("parts/one", "misc/vimrc");
        Write(Repo / "home.nix", $"{{ lib, ... }}: let kept = ./parts; in {{\n{line}\n}}\n");

        Assert.Equal(targets.Split(' ', StringSplitOptions.RemoveEmptyEntries), Targets(Load()));
    }

    [Fact]
    public void Only_the_modules_that_this_system_imports_count()
    {
        Write(Repo / "home.nix", "{ imports = [ ./linux.nix ./darwin.nix ]; }");
        Write(Repo / "linux.nix", "{ imports = [ ./one ]; }");
        Write(Repo / "darwin.nix", "{ imports = [ ./two ]; }");
        foreach (var name in "one two three".Split(' '))
        {
            Touch($"{name}/rc");
            Write(Repo / name / "default.nix", $"{{ home.file.\".{name}\".source = ./rc; }}");
        }

        Assert.Equal(["~/.one"], Targets(Load()));
    }

    [Theory]
    [InlineData("mise.toml")]
    [InlineData("mise.own.toml")]
    public void Mises_table_has_the_last_word(string file)
    {
        Touch("home/.zshrc", "home/.vimrc", "home/.inputrc");
        Write(Repo / "home/.gitconfig", "{{ env.USER }}");
        Write(Repo / ".miserc.toml", "env = ['own']");
        Write(Repo / "mise.other.toml", "dotfiles.'~/.inputrc' = 'home/.inputrc'");
        Write(
            Repo / file,
            """
            [dotfiles]
            "~/.zshrc" = { source = "home/.zshrc" }
            "~/.gitconfig" = { source = "home/.gitconfig", mode = "template" }
            """
        );

        Assert.Equal(["~/.zshrc"], Targets(Load()));
    }
}
