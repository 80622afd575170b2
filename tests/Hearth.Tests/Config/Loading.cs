using Hearth.Config.Model;
using Hearth.Host.Machines;
using Hearth.Layouts.Loading;

namespace Hearth.Tests.Config;

/// <summary>Loads the sandbox's repository in this process, as a Debian machine named laptop.</summary>
public class Loading : Sandbox
{
    protected string Os { get; set; } = "linux";

    protected Machine Laptop =>
        new(Machine.Env)
        {
            Facts = new(Os, "x64", "laptop", "ada", new Dictionary<string, string> { ["ID"] = "debian" }),
        };

    protected LoadOptions Options => new([Repo]);

    protected Configuration Load(LoadOptions? options = null) => Repositories.Load(Laptop, options ?? Options);

    protected Configuration Load(string toml, string? profile = null)
    {
        Write(Repo / "hearth.toml", toml);
        return Load(Options with { Profile = profile });
    }

    protected void Local(string toml) => Write(Home / ".config/hearth/local.toml", toml);

    /// <summary>Makes files in the repository, each holding its own path.</summary>
    protected void Touch(params string[] paths) => Write(Repo, paths.Select(path => (path, path)));

    /// <summary>"target &lt; source" for each file, in order.</summary>
    protected static string[] Sources(Configuration configuration) =>
        [
            .. configuration
                .Files.Select(file =>
                    $"{configuration.Machine.Places.Abbreviate(file.Target)} < {file.Source.RelativeTo(file.Repository)}"
                )
                .Order(StringComparer.Ordinal),
        ];

    protected static string[] Targets(Configuration configuration) =>
        [.. Sources(configuration).Select(line => line.Split(" < ")[0])];

    protected static HearthException Refused(Func<object> load, params string[] words)
    {
        var error = Assert.Throws<HearthException>(load);
        Assert.Equal(ExitCode.Invalid, error.Code);
        foreach (var word in words)
            Assert.Contains(word, $"{error.At}: {error.Message}\n{error.Hint}", StringComparison.Ordinal);
        return error;
    }
}
