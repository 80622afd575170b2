using Hearth.Remote.Hosts;

namespace Hearth.Tests.Remote;

/// <summary>Runs only where HEARTH_TEST_IMAGE names an image that Docker or Podman can start.</summary>
public sealed class RealEngineFactAttribute : FactAttribute
{
    public RealEngineFactAttribute() =>
        Skip = Environment.GetEnvironmentVariable("HEARTH_TEST_IMAGE") is null
            ? "set HEARTH_TEST_IMAGE to run a real container"
            : null;
}

public class DevTests : Sandbox
{
    // A stand-in written from the manuals of Docker and Podman. It records each call, refuses flags that either
    // lacks, and runs a container's commands here with a home of its own.
    private const string Engine = """
        #!/usr/bin/env python3
        import argparse, csv, json, os, sys
        root = os.environ["ENGINE_ROOT"]
        with open(f"{root}/calls", "a") as log: print(json.dumps(sys.argv[1:]), file=log)
        containers = json.load(open(f"{root}/containers"))
        words = sys.argv[1:][sys.argv[1] == "container":]
        parser = argparse.ArgumentParser(allow_abbrev=False)
        flags, values = {"run": ("detach", "name hostname label mount workdir security-opt entrypoint"), "exec": ("interactive tty", ""),
                         "ps": ("all quiet no-trunc", "filter"), "rm": ("force", "")}.get(words[0], ("", ""))
        for name in flags.split(): parser.add_argument(f"--{name}", action="store_true")
        for name in values.split(): parser.add_argument(f"--{name}", action="append", default=[])
        parser.add_argument("rest", nargs=argparse.REMAINDER)
        given = parser.parse_args(words[1:])
        if words[0] == "ps":
            print(*(id for id, c in containers.items() if given.filter[0].split("=")[1] in c["Config"]["Labels"]), sep="\n")
        elif words[0] == "inspect":
            print(json.dumps([containers[id] for id in given.rest]))
        elif words[0] == "run":
            id = os.urandom(32).hex()
            mount = dict(field.split("=", 1) for field in next(csv.reader(given.mount), []))
            containers[id] = {"Id": id, "Name": ("/" if sys.argv[0].endswith("docker") else "") + given.name[0], "State": {"Running": True},
                              "Config": {"Labels": dict(label.split("=", 1) for label in given.label)}, "Source": mount.get("source")}
            os.mkdir(f"{root}/{id}")
            print(id)
        elif words[0] == "exec":
            assert containers[given.rest[0]]["State"]["Running"]
            os.chdir(containers[given.rest[0]]["Source"] or "/")
            os.execvpe(given.rest[1], given.rest[1:], {**os.environ, "HOME": f"{root}/{given.rest[0]}"})
        elif words[0] == "rm":
            del containers[given.rest[0]]
        else:
            containers[given.rest[0]]["State"]["Running"] = {"start": True, "stop": False}[words[0]]
        json.dump(containers, open(f"{root}/containers", "w"))
        """;

    private const string Folder = "my, \"odd\"; project";

    public DevTests()
    {
        Write(Repo, ("hearth.toml", ""), ("files/v/.vimrc", "inside"));
        Write(Home / Folder / "main.c", "code");
        Write(
            Root / "binaries" / $"hearth-{HostGreeting.OwnPlatform(Machine)}",
            $"#!/bin/sh\nexec '{Binary}' \"$@\"\n"
        );
        Env["HEARTH_REPO"] = Repo.Value;
    }

    [Theory]
    [InlineData("docker")]
    [InlineData("podman")]
    public void A_container_lives_from_create_to_remove(string engine)
    {
        UseStandIn(engine);
        Lifecycle("debian");
        Assert.Contains("\"registry.example/team/debian:12\"", Read(Root / "engine/calls"));
    }

    [RealEngineFact]
    public void The_same_holds_on_a_real_engine() =>
        Lifecycle(Environment.GetEnvironmentVariable("HEARTH_TEST_IMAGE")!);

    [Fact]
    public void Only_containers_that_hearth_made_are_touched()
    {
        UseStandIn("docker");
        Write(
            Root / "engine/containers",
            """
            {"1": {"Id": "1", "Name": "/hearth-db", "State": {"Running": true}, "Config": {"Labels": {}}},
             "2": {"Id": "2", "Name": "/copy", "State": {"Running": true}, "Config": {"Labels": {"hearth.dev": "db"}}}}
            """
        );
        Assert.All(["stop", "remove", "respawn"], action =>
            Cli("dev", action, "db", "-y").Exits(2).Says("no container named 'db'")
        );
        Assert.DoesNotMatch("\"(rm|stop)\"", Read(Root / "engine/calls"));
    }

    [Theory]
    [InlineData("--privileged", "debian", "cannot name a container")]
    [InlineData("a;b", "debian", "cannot name a container")]
    [InlineData("a", "--privileged", "not the name of an image")]
    [InlineData("a", "x y", "not the name of an image")]
    public void Names_stay_data(string name, string image, string message)
    {
        UseStandIn("docker");
        Cli("dev", "create", $"--image={image}", "--", name).Exits(2).Says(message);
    }

    [Theory]
    [InlineData("ghcr.example/x", "ghcr.example/x:12")]
    [InlineData("localhost:5000/x", "localhost:5000/x:12")]
    [InlineData("me/x:1", "registry.example/team/me/x:1")]
    public void The_defaults_fill_in_only_what_an_image_lacks(string image, string expected)
    {
        UseStandIn("podman");
        Cli("dev", "create", "a", "-i", image, "-n").Ok().Says($" {expected} ");
        Assert.DoesNotContain("\"run\"", Read(Root / "engine/calls"));
    }

    private void UseStandIn(string engine)
    {
        Write(Bin / engine, Engine);
        Write(Root / "engine/containers", "{}");
        Env["ENGINE_ROOT"] = (Root / "engine").Value;
        Write(
            Home / ".config/hearth/local.toml",
            $"remote.binaries = '{Root}/binaries'\n[dev]\nengine = '{engine}'\nregistry = 'registry.example/team'\ntag = '12'\n"
        );
    }

    private void Lifecycle(string image)
    {
        var name = $"test-{Guid.NewGuid().ToString()[..8]}";
        Cli("dev", "create", name, "-i", image, "-p", Folder).Ok();
        Cli("dev", "create", name, "-i", image).Exits(2).Says("already");
        Assert.Equal(
            "insidecode",
            Cli("dev", "exec", name, "--", "sh", "-c", "cat ~/.vimrc main.c; touch ~/mark; exit 5").Exits(5).Output
        );
        Cli("dev", "stop", name).Ok();
        Assert.Equal("False", Listed().Single().Field("running"));
        using (var terminal = new Terminal(this, "hearth", "dev", "connect", name))
            terminal
                .Type("ls ~/mark >/dev/null && echo \"$(cat ~/.vimrc)-ok\"; exit")
                .Await("inside-ok")
                .Await("[exit 0]");

        Cli("dev", "respawn", name).Exits(2).Says("--yes");
        Cli("dev", "respawn", name, "-y").Ok();
        Cli("dev", "exec", name, "--", "sh", "-c", "test ! -e ~/mark && cat ~/.vimrc main.c").Ok();
        Cli("dev", "remove", name, "-y").Ok();
        Assert.Empty(Listed());
        Assert.Equal("code", Read($"{Folder}/main.c"));

        IEnumerable<System.Text.Json.JsonElement> Listed() =>
            Cli("dev", "list", "-o", "json")
                .Ok()
                .Events("container")
                .Where(container => container.Field("name") == name);
    }
}
