namespace Hearth.Layouts.Translating;

internal static class Distros
{
    /// <summary>The ID in os-release of a distribution as <c>lsb_release</c> names it.</summary>
    public static string IdOf(string name) =>
        name.ToLowerInvariant() switch
        {
            "manjarolinux" => "manjaro",
            "archlinux" => "arch",
            "voidlinux" => "void",
            "rockylinux" => "rocky",
            "centosstream" => "centos",
            "amazon" => "amzn",
            "opensuse" => "opensuse*",
            "redhatenterprise" or "redhatenterpriseserver" or "redhatenterpriseworkstation" => "rhel",
            var same => same,
        };
}
