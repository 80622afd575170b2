namespace Hearth.Tests.Provisioning;

public class SystemPackageTests : Chroot
{
    [ChrootFact]
    public void Apt_installs_in_one_call_updates_what_is_outdated_and_removes_only_its_own()
    {
        OfferDebs("one 1", "two 1", "three 1", "before 1", "dependent 1 two");
        AsRoot("dpkg -i /srv/apt/before.deb").Ok();
        Config("packages = { one = true, alias.apt = 'two', before = true, virtual-before = true }");

        AsRoot("hearth apply -y").Ok();
        Assert.Equal(["apt-get update", "apt-get install one two"], Commands());
        Assert.Equal(0, AsRoot("hearth apply -y -o json").Ok().Summary("changed"));

        OfferDebs("one 2", "three 2");
        AsRoot("hearth packages update -y").Ok().Says("1 to 2");
        Assert.Equal(("2", "apt-get install one"), (AsRoot("one").Line, Commands()[^1]));

        AsRoot("apt-get install -y dependent; hearth reset --hard -y").Exits(1).Says("apt would also remove dependent");
        Assert.Equal("before dependent two", AsRoot("cd /usr/bin; echo $(ls before dependent one two)").Line);
    }

    [ChrootFact]
    public void Capture_records_what_was_asked_of_apt_and_neither_the_base_nor_a_dependency()
    {
        OfferDebs("library 1", "wanted 1 library", "added 1", "dropped 1");
        Config("");
        AsRoot(
                "rm -f /var/log/apt/history.log*; apt-get update; apt-get install -y wanted dropped; apt-get remove -y dropped"
            )
            .Ok();

        AsRoot("hearth packages add added -y").Ok();
        Assert.Equal(["wanted"], Captured("apt"));

        Assert.Equal("1", AsRoot("hearth status --check -q; added").Ok().Line);
        Assert.Empty(Captured("apt"));
    }

    [ChrootFact]
    public void A_stale_index_is_refreshed_once_and_a_bad_name_holds_back_nothing()
    {
        OfferDebs("old 1");
        AsRoot("apt-get update").Ok();
        OfferDebs("new 1");
        Put("/srv/repo/files/a/.a", "a");
        Config("packages = { new = true, 'no.such' = true }");

        AsRoot("hearth apply -y").Exits(1).Says("cannot install no.such with apt");

        Assert.Single(Commands(), "apt-get update");
        Assert.Equal("1\na", AsRoot("new; cat ~/.a").Ok().Output);
    }

    [ChrootFact]
    public void Dnf_and_pacman_install_update_and_remove()
    {
        Put("/etc/yum.repos.d/t.repo", "[t]\nname=t\nbaseurl=file:///srv/rpm\ngpgcheck=0\n");
        Put("/etc/dnf/vars/releasever", "1\n");
        Put("/etc/rpm/macros", "%_dbpath /var/lib/rpm\n");
        Put("/etc/pacman.conf", "[options]\nArchitecture = auto\nSigLevel = Never\n[t]\nServer = file:///srv/pacman\n");
        Offer(1);
        Config("packages = { r.dnf = 'tiny-rpm', p.pacman = 'tiny-arch' }");

        AsRoot("hearth apply -y").Ok();
        Assert.Equal("1\n1\n", AsRoot("hearth status --check -q; cat /opt/tiny-rpm /opt/tiny-arch").Ok().Output);

        Config("");
        Assert.Equal(
            [
                ["tiny-rpm"],
                ["tiny-arch"],
            ],
            new[] { Captured("dnf", "-n"), Captured("pacman", "-n") }
        );
        Config("packages = { r.dnf = 'tiny-rpm', p.pacman = 'tiny-arch' }");

        Offer(2);
        AsRoot("hearth packages update -y").Ok().Says("1-1 to 2-1");
        Assert.Equal("2\n2\n", AsRoot("cat /opt/tiny-rpm /opt/tiny-arch").Output);

        AsRoot("hearth packages remove r p -y").Ok().Says("still listed");
        AsRoot("test ! -e /opt/tiny-rpm; test ! -e /opt/tiny-arch").Ok();

        void Offer(int version) =>
            AsRoot(
                    $$"""
                    mkdir -p /srv/rpm /srv/pacman /tmp/p/opt /var/lib/pacman; cd /tmp
                    printf 'Name: tiny-rpm\nVersion: {{version}}\nRelease: 1\nSummary: t\nLicense: MIT\nBuildArch: noarch\n%%description\n%%install\nmkdir -p %%{buildroot}/opt; echo {{version}} > %%{buildroot}/opt/tiny-rpm\n%%files\n/opt/tiny-rpm\n' > t.spec
                    rpmbuild -bb --define '_rpmdir /srv/rpm' t.spec; createrepo_c /srv/rpm
                    cd p; echo {{version}} > opt/tiny-arch; printf 'pkgname = tiny-arch\npkgver = {{version}}-1\narch = any\n' > .PKGINFO
                    tar -czf /srv/pacman/tiny-arch-{{version}}-1-any.pkg.tar.gz .PKGINFO opt
                    cd /srv/pacman; p=tiny-arch-{{version}}-1; mkdir $p
                    printf '%%%s%%\n%s\n\n' FILENAME $p-any.pkg.tar.gz NAME tiny-arch VERSION {{version}}-1 ARCH any CSIZE $(wc -c < $p-any.pkg.tar.gz) > $p/desc
                    tar -czf t.db $p; touch -d '+{{version}} minutes' t.db
                    """
                )
                .Ok();
    }

    private string[] Captured(string manager, string flag = "-y") =>
        [
            .. AsRoot($"hearth packages capture {flag} -o json")
                .Ok()
                .Events("proposal")
                .Where(proposal => proposal.Field("program") == $"{manager} packages")
                .Select(proposal => proposal.Field("target")!),
        ];

    private string[] Commands() =>
        [
            .. AsRoot("cat ~/.local/state/hearth/operations.log")
                .Lines.Select(line => line.Split(' '))
                .Where(words => words[1] == "run")
                .Select(words => string.Join(' ', words[2..].Where(word => word[0] != '-' && !word.Contains('=')))),
        ];
}
