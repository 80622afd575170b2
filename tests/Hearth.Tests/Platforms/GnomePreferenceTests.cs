using Hearth.Host.Storage;

namespace Hearth.Tests.Platforms;

/// <summary>The real gsettings and dconf, with a schema of the test's own and no session bus to begin with.</summary>
public class GnomePreferenceTests : Sandbox
{
    private const string Schema = "org.example.app";

    public GnomePreferenceTests()
    {
        Env["GSETTINGS_SCHEMA_DIR"] = (Root / "schemas").Value;
        Write(
            Root / "schemas/test.gschema.xml",
            """
            <schemalist>
              <enum id="org.example.shade"><value nick="light" value="0"/><value nick="dark" value="1"/></enum>
              <schema id="org.example.app" path="/org/example/app/">
                <key name="flag" type="b"><default>true</default></key>
                <key name="delay" type="u"><default>300</default><range min="0" max="900"/></key>
                <key name="scale" type="d"><default>1.0</default></key>
                <key name="font" type="s"><default>'Sans'</default></key>
                <key name="label" type="s"><default>''</default></key>
                <key name="shade" enum="org.example.shade"><default>'light'</default></key>
                <key name="apps" type="as"><default>['a']</default></key>
                <key name="sources" type="a(ss)"><default>[]</default></key>
                <key name="options" type="a{sv}"><default>{}</default></key>
              </schema>
              <schema id="org.example.binding"><key name="name" type="s"><default>''</default></key></schema>
            </schemalist>
            """
        );
        Run("glib-compile-schemas", (Root / "schemas").Value).Ok();
    }

    [Fact]
    public void Each_type_is_written_once_and_undone_to_the_earlier_value_or_absence()
    {
        Run("dbus-run-session", "gsettings", "set", Schema, "delay", "60").Ok();
        var before = Stored();
        Write(
            Repo / "hearth.toml",
            """
            [preferences.gnome."org.example.app"]
            flag = false
            delay = 0
            scale = 2
            font = "it's \\ \"é\"\n$(x)"
            label = 3.10
            shade = "dark"
            apps = []
            sources = [["xkb", "us"], ["xkb", "de"]]
            options = { size = 3, names = ["a"], on = true }
            [preferences.gnome."org.example.binding:/org/example/one/"]
            name = "-x"
            """
        );

        Cli("diff", "--repo", Repo.Value).Ok().Says("-delay = 60", "+delay = 0");
        Assert.Equal(10, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(
            [
                "[org/example/app]",
                "apps=@as []",
                "delay=uint32 0",
                "flag=false",
                "font=\"it's \\\\ \\\"é\\\"\\n$(x)\"",
                "label='3.10'",
                "options={'size': <3>, 'names': <['a']>, 'on': <true>}",
                "scale=2.0",
                "shade='dark'",
                "sources=[('xkb', 'us'), ('xkb', 'de')]",
                "[org/example/one]",
                "name='-x'",
            ],
            Stored()
        );
        Cli("status", "--check").Ok();

        Cli("undo", "-y").Ok();
        Assert.Equal(before, Stored());
        Apply().Ok();
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal(before, Stored());
    }

    [Fact]
    public void What_a_schema_does_not_allow_is_skipped_with_the_cause_and_a_plan_writes_nothing()
    {
        Write(
            Repo / "hearth.toml",
            """
            preferences.gnome."org.example.app" = { flga = true, delay = 901, shade = "drak", apps = "a", sources = [["x"]], scale = 2 }
            preferences.gnome."org.example.absent".a = 1
            preferences.macos.app.a = 1
            """
        );
        string[] causes =
        [
            "did you mean 'flag'?",
            "0 to 900, not 901",
            "light or dark, not 'drak'",
            "a list, not \"a\"",
            "a list of 2",
            "no program here has this schema",
        ];

        Apply("-n").Exits(3).Says(causes);
        Assert.Empty(FileSystem.List(Home));
        Apply().Exits(3).Says(causes);
        Assert.Equal(["[org/example/app]", "scale=2.0"], Stored());
    }

    [Fact]
    public void A_write_that_reaches_no_dconf_is_a_failure()
    {
        Env["DBUS_SESSION_BUS_ADDRESS"] = $"unix:path={Root}/no-bus";
        Write(Repo / "hearth.toml", "preferences.gnome.'org.example.app'.flag = false");
        Apply().Exits(1).Says("the value did not stay", "dconf");
    }

    [Fact]
    public void Imported_lines_set_what_the_script_itself_sets()
    {
        Write(Repo / "hearth.toml", "");
        Write(
            Root / "gnome.sh",
            """
            gsettings set org.example.app sources "[('xkb', 'us')]"
            gsettings set org.example.app delay "uint32 5"
            gsettings set org.example.app font 'Fira Code 11'
            gsettings set org.example.app apps "@as []"
            gsettings set org.example.binding:/org/example/one/ name "'<Super>t'"
            """
        );
        Cli("preferences", "import", (Root / "gnome.sh").Value, "--repo", Repo.Value, "-y").Ok();
        Apply().Ok();
        var imported = Stored();

        Env["HOME"] = (Root / "second").Value;
        Run("dbus-run-session", "sh", "-e", (Root / "gnome.sh").Value).Ok();
        Assert.Equal(7, imported.Length);
        Assert.Equal(Stored(), imported);
    }

    private string[] Stored() => Run("dconf", "dump", "/").Ok().Lines;
}
