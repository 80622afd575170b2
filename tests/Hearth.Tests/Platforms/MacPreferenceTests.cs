using Hearth.Config.Tree;
using Hearth.Host.Storage;
using Hearth.Provisioning.Preferences;

namespace Hearth.Tests.Platforms;

public class MacPreferenceTests : PretendMac
{
    private int Writes =>
        LinesOf(Home / "defaults.calls").Count(call => call.Contains("write ") || call.Contains("delete "));

    [Fact]
    public void Each_type_is_written_once_and_undone_to_the_earlier_value_or_absence()
    {
        Set("flag", "-int", "1");
        Set("blob", "<data>AAEC</data>");
        Set(
            "table",
            "<dict><key>mine</key><date>2020-01-02T03:04:05Z</date><key>deep</key><dict><key>a</key><real>0.1</real></dict></dict>"
        );
        var before = Domain("app");
        Config(
            """
            [preferences.macos.app]
            flag = true
            blob = "<b> & 'c' é"
            table = { deep = { b = 2 } }
            list = [1, 2.5, "3", [false], { k = "-v" }]
            mode = 0600
            big = 5_000_000_000
            [preferences.macos-current-host.NSGlobalDomain]
            "com.apple.tap" = false
            [preferences.gnome."org.example.elsewhere"]
            key = 1
            """
        );

        Cli("diff", "--repo", Repo.Value, "--check").Exits(3).Says("--- app flag", "-flag = 1", "+flag = true");
        Apply("-n").Ok().Says("1 to true");
        Assert.Equal(3, Writes);
        Assert.Equal(7, Apply("-o", "json").Ok().Summary("changed"));
        var after = Domain("app");
        Assert.Equal(
            "{'big': 5000000000, 'blob': \"<b> & 'c' é\", 'flag': True, 'list': [1, 2.5, '3', [False], {'k': '-v'}], 'mode': '0600', "
                + "'table': {'deep': {'a': 0.1, 'b': 2}, 'mine': datetime.datetime(2020, 1, 2, 3, 4, 5)}}",
            after
        );
        Assert.Equal("{'com.apple.tap': False}", Domain("ByHost/.GlobalPreferences"));
        Apply().Ok();
        Assert.Equal(10, Writes);

        Assert.DoesNotContain("does not reverse", Cli("undo", "-y").Ok().Text(), StringComparison.Ordinal);
        Assert.Equal((before, "{}"), (Domain("app"), Domain("ByHost/.GlobalPreferences")));
        Cli("undo", "2", "-y").Ok();
        Assert.Equal(after, Domain("app"));
    }

    [Fact]
    public void A_number_that_an_app_keeps_in_another_form_is_no_difference()
    {
        Set("size", "-float", "36");
        Set("delay", "-float", "0.1");
        Config("preferences.macos.app = { size = 36, delay = 0.1 }");
        Cli("status", "--check", "--repo", Repo.Value).Ok();
    }

    [Fact]
    public void A_write_that_does_not_stay_is_a_failure_and_holds_back_no_other()
    {
        Config("preferences.macos = { 'com.apple.Safari'.a = 1, 'com.apple.dock'.b = 2 }");
        Apply().Exits(1).Says("cannot set com.apple.Safari a", "Full Disk Access", "killall Dock");
        Assert.Equal("{'b': 2}", Domain("com.apple.dock"));
    }

    [Fact]
    public void A_kill_after_the_first_write_can_be_undone()
    {
        Set("a", "old");
        Write(Bin / "real-defaults", StandIn("defaults"));
        Write(Bin / "defaults", "#!/bin/sh\nreal-defaults \"$@\"\n[ \"$1 $5\" != 'write new' ] || kill -9 $PPID\n");
        Config("preferences.macos.app = { a = 'new', b = 'new' }");

        Apply().Exits(137);
        Assert.Equal("{'a': 'new'}", Domain("app"));
        Cli("undo", "-y").Ok();
        Assert.Equal("{'a': 'old'}", Domain("app"));
    }

    [Fact]
    public void A_domain_that_cannot_be_read_is_not_taken_for_empty()
    {
        Write(Home / "Library/Preferences/app.plist", "damaged");
        Config("preferences.macos.app.a = 1");
        Apply().Exits(3).Says("cannot read app");
        Assert.Equal(0, Writes);
    }

    [Fact]
    public void A_reset_restores_the_users_last_own_value_and_leaves_a_newer_one()
    {
        Set("twice", "first");
        Config("preferences.macos.app = { twice = 'a', added = 'a', changed = 'a', between = 'a' }");
        Apply().Ok();
        Set("between", "mine");
        Config("preferences.macos.app = { twice = 'b', between = 'b' }");
        Apply().Ok();
        Set("changed", "mine");

        Cli("reset", "--soft", "-y").Ok();

        Assert.Equal("{'between': 'mine', 'changed': 'mine', 'twice': 'first'}", Domain("app"));
    }

    [Fact]
    public void Conditions_layers_and_flags_decide_what_is_written()
    {
        Config(
            """
            preferences.macos = { off.a = 1, other = { when = { host = 'nowhere' }, a = 1 }, app = { a = true, b = true } }
            profiles.p.preferences.macos = { off = false, app.a = false }
            """
        );
        Apply("--no-system").Ok();
        Assert.False(FileSystem.Exists(Home / "defaults.calls"));
        Apply("--profile", "p").Ok();
        Assert.Equal(("{'a': False, 'b': True}", 2), (Domain("app"), Writes));

        Config("preferences.macos.'/Library/Preferences/x'.a = 1");
        Apply().Exits(2).Says("hearth.toml:1", "is a path");
    }

    [Fact]
    public void A_scripts_lines_are_offered_and_imported_and_it_never_runs()
    {
        Write(Repo / "files/a/.a", "a");
        Write(
            Repo / ".macos",
            """
            [ "$(uname)" = Darwin ] || exit
            touch ~/ran
            size=36
            defaults write com.apple.dock tilesize -int $size
            for key in a b; do defaults write -g "$key key" -bool YES; done
            defaults write app delay -float 0
            defaults write app untyped 1
            defaults write app keys -dict-add Send '"@\U21a9"'
            defaults write app keys -dict-add n -int 2 xml '<array><true/></array>'
            defaults write app items -array '{enabled = 1; name = (x, "y z");}' \
              -int 3
            defaults -currentHost write app here -string ""
            defaults write app folder "$HOME/Desktop"
            sudo defaults write com.apple.loginwindow a 1
            defaults write app blob -data 00
            defaults write app more -array-add x
            never() {
              defaults write app never 1
            }
            """
        );

        Apply().Ok().Says(".macos would set 8 preferences", "hearth preferences import");
        Assert.DoesNotContain("would set", Apply().Ok().Text(), StringComparison.Ordinal);
        Cli("preferences", "import", "-n").Ok();
        Assert.False(FileSystem.Exists(Repo / "hearth.toml"));
        Cli("preferences", "import", "-y")
            .Ok()
            .Says(
                ".macos:13",
                "only running",
                ".macos:14",
                "as root",
                "no data",
                "whatever list",
                ".macos:18",
                "does not get there"
            );
        Assert.Equal(0, Writes);
        Apply().Ok();

        Assert.Equal(
            "{'delay': 0.0, 'items': [{'enabled': '1', 'name': ['x', 'y z']}, 3], 'keys': {'Send': '@↩', 'n': 2, 'xml': [True]}, 'untyped': '1'}",
            Domain("app")
        );
        Assert.Equal(
            ["{'a key': True, 'b key': True}", "{'tilesize': 36}", "{'here': ''}"],
            new[] { ".GlobalPreferences", "com.apple.dock", "ByHost/app" }.Select(Domain)
        );
        Assert.Contains(
            "[preferences.macos.\"com.apple.dock\"]\ntilesize = 36\n",
            Read(Repo / "hearth.toml"),
            StringComparison.Ordinal
        );
        Cli("preferences", "import", "-y").Ok().Says("no preference that the config lacks");
        Assert.False(FileSystem.Exists(Home / "ran"));
    }

    [Fact]
    public void Any_value_comes_back_from_a_real_property_list_as_it_went_in()
    {
        var random = new Random(18);
        var values = new TableNode(Enumerable.Range(0, 300).Select(index => new Entry($"k{index}", Made(0))));

        Set("all", Plist.Of(values).ToString());

        var read = Plist.Parse(Run("defaults", "export", "app", "-").Ok().Output)!.Pairs.Single().Value;
        Assert.True(PreferenceValues.Same(values, read.ToNode()));
        Assert.Equal($"{read}", $"{Plist.Of(values, read)}");

        string Text() =>
            string.Concat(
                random.GetItems(
                    ["a", " ", "<", ">", "&", "&amp;", "\"", "'", "\n", "\t", "é", "😀", "]]>"],
                    random.Next(5)
                )
            );
        Node Made(int depth) =>
            random.Next(depth < 3 ? 6 : 4) switch
            {
                0 => ScalarNode.Of(random.Next(2) == 0),
                1 => PreferenceValues.Whole(random.NextInt64(long.MinValue, long.MaxValue)),
                2 => PreferenceValues.Fraction(Math.ScaleB(random.NextDouble() - 0.5, random.Next(-80, 80))),
                3 => new ScalarNode(Text()),
                4 => new ListNode([.. Enumerable.Range(0, random.Next(4)).Select(_ => Made(depth + 1))]),
                _ => new TableNode(Enumerable.Range(0, random.Next(4)).Select(_ => new Entry(Text(), Made(depth + 1)))),
            };
    }

    private void Set(params string[] words) => Run("defaults", ["write", "app", .. words]).Ok();
}
