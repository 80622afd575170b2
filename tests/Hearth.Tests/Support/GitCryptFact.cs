using Hearth.Host.Machines;

namespace Hearth.Tests.Support;

public sealed class GitCryptFactAttribute : FactAttribute
{
    public GitCryptFactAttribute() =>
        Skip = Machine.Current().HasCommand("git-crypt")
            ? null
            : "needs git-crypt: 'apt install git-crypt' or 'brew install git-crypt'";
}
